import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { decodeJwt } from "jose";
import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { openBundle, packBundle, verifyAnything } from "../../domain/seals/bundle.ts";
import { sign } from "../../domain/seals/jws.ts";
import { embed, extract } from "../../domain/seals/xmp.ts";
import { sha256 } from "../fixtures/items.ts";
import { utf8 } from "../fixtures/reports.ts";
import { gist, newSigner, picture, taggedPicture } from "../fixtures/seals.ts";
import { sharedApp } from "../harness/app.ts";

const holds = (numRuns, ...property) => fc.assert(fc.asyncProperty(...property), { seed: 5, numRuns });
const flipped = (bytes, at, mask) => bytes.with(at % bytes.length, bytes[at % bytes.length] ^ mask);
const [place, mask] = [fc.noBias(fc.nat()), fc.integer({ min: 1, max: 255 })];

describe("tampering with a sealed file", () => {
  const app = sharedApp();
  let sealed, note, keys, otherCustody;
  const verdict = async (bytes, sidecar) => gist(await verifyAnything(bytes, sidecar, () => Promise.resolve(keys)));
  const refused = async (bytes, sidecar) => assert.match(await verdict(bytes, sidecar), /^(failed|unsealed)/);

  before(async () => {
    const api = await app.workspace();
    const files = {
      "a.jpg": picture(),
      "b.jpg": await taggedPicture(),
      "c.png": picture(".png"),
      "d.png": await taggedPicture(".png"),
    };
    const { evidence } = await api.report({ files: { ...files, "note.txt": utf8("The roof leaks.") } });
    const download = async ({ id }, form) => (await api.call("GET", `/evidence/${id}/${form}`)).bytes;
    sealed = await Promise.all(evidence.slice(0, 4).map((one) => download(one, "sealed")));
    const [bytes, sidecar, bundle] = await Promise.all(
      ["original", "sidecar", "sealed"].map((form) => download(evidence[4], form)),
    );
    otherCustody = openBundle(await download(evidence[0], "bundle")).custody;
    [note, keys] = [{ bytes, sidecar, bundle }, await api.get("/signing-keys")];
  });
  const text = (bytes) => new TextDecoder().decode(bytes);

  it("starts from files that verify", async () => {
    for (const bytes of [...sealed, note.bundle]) assert.equal(await verdict(bytes), "verified");
    assert.equal(await verdict(note.bytes, text(note.sidecar)), "verified");
  });

  it("never verifies with any one byte changed", async () => {
    for (const bytes of sealed) await holds(250, place, mask, (at, bits) => refused(flipped(bytes, at, bits)));
  });

  it("never verifies with a change to any byte around the token", async () => {
    for (const bytes of sealed) {
      const { token } = extract(bytes);
      const start = new TextDecoder("latin1").decode(bytes).indexOf(token);
      for (let away = -2; away < 150; away++) {
        for (const at of [start - away, start + token.length + away]) await refused(flipped(bytes, at, 1));
      }
    }
  });

  it("never verifies with a byte added or dropped", async () => {
    await holds(300, fc.constantFrom(...sealed), place, fc.boolean(), (bytes, seed, adds) => {
      const at = seed % bytes.length;
      return refused(Uint8Array.from([...bytes].toSpliced(at, adds ? 0 : 1, ...(adds ? [32] : []))));
    });
    for (const bytes of sealed) await refused(Uint8Array.from([...bytes, 0]));
  });

  it("never verifies a changed file, or a changed sidecar", async () => {
    await holds(50, place, mask, (at, bits) => refused(flipped(note.bytes, at, bits), text(note.sidecar)));
    await holds(300, place, mask, (at, bits) => refused(note.bytes, text(flipped(note.sidecar, at, bits))));
  });

  it("never verifies a bundle whose file or custody was changed, even with its sums made again", async () => {
    const parts = openBundle(note.bundle);
    await holds(30, place, mask, (at, bits) => refused(packBundle({ ...parts, file: flipped(parts.file, at, bits) })));
    await refused(packBundle({ ...parts, custody: parts.custody.replace(/"at": "\d{4}/, '"at": "1999') }));
    await refused(packBundle({ ...parts, custody: otherCustody }));
  });

  it("takes a bundle that was zipped again by a file manager, and names one that was cut off", async () => {
    const entries = Object.entries({ ...unzipSync(note.bundle), ".DS_Store": utf8("x") }).map((
      [path, bytes],
    ) => [`note/${path}`, bytes]);
    assert.equal(await verdict(zipSync(Object.fromEntries(entries))), "verified");
    assert.equal(await verdict(note.bundle.subarray(0, 900)), "failed bundle_changed");
  });

  it("never verifies with another file's seal", async () => {
    await holds(
      60,
      fc.shuffledSubarray(sealed.map(extract), { minLength: 2, maxLength: 2 }),
      async ([mine, theirs]) => {
        assert.equal(await verdict(embed(mine.content, theirs.token)), "failed altered");
        assert.equal(await verdict(mine.content, theirs.token), "failed altered");
      },
    );
  });

  it("never verifies when another key signs the seal, the copy or both", async () => {
    await holds(
      60,
      fc.constantFrom(...sealed.map(extract)),
      fc.boolean(),
      fc.boolean(),
      async ({ content, token }, reseals, edits) => {
        const [forger, copy] = [await newSigner("Ed25519"), decodeJwt(token)];
        const file = edits ? flipped(content, content.length - 20, 1) : content;
        const seal = reseals
          ? await sign("claimflow-seal", { ...decodeJwt(copy.seal), sha256: sha256(file) }, forger)
          : copy.seal;
        const forged = embed(file, await sign("claimflow-copy", { ...copy, seal, sha256: sha256(file) }, forger));
        assert.equal(await verdict(forged), "failed unknown_signer");
        const withOwnKeys = packBundle({ name: "a", file: forged, keys: { keys: [forger.jwk] } });
        assert.equal(await verdict(withOwnKeys), "failed unknown_signer");
      },
    );
  });

  it("says that it could not check when there are no keys to be had", async () => {
    assert.equal(
      gist(await verifyAnything(sealed[0], undefined, () => Promise.resolve(undefined))),
      "warning could_not_check",
    );
  });
});
