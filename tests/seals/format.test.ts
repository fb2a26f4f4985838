import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { verifyAnything } from "../../domain/seals/bundle.ts";
import { extract } from "../../domain/seals/xmp.ts";
import { shippedPath } from "../../paths.ts";
import { entity } from "../fixtures/mail.ts";
import { vips } from "../fixtures/photos.ts";
import {
  checkOf,
  exiftool,
  gist,
  picture,
  run,
  taggedPicture,
  verifyWith,
  WITH_OPENSSL,
  withFiles,
} from "../fixtures/seals.ts";
import { sharedApp } from "../harness/app.ts";
import { claimflow } from "../harness/server.ts";

const KEPT = shippedPath("tests/fixtures/sealed-v1");

function pixelsOf(bytes) {
  using image = vips.Image.newFromBuffer(bytes);
  return image.writeToMemory();
}

describe("the seal's format", () => {
  const app = sharedApp();
  let api, files, evidence;
  const download = async (name, form) =>
    (await api.call("GET", `/evidence/${evidence.find((one) => one.name === name).id}/${form}`)).bytes;
  const tagsOf = (bytes) =>
    withFiles(
      { file: bytes },
      async (folder) => JSON.parse(await exiftool("-j", "-n", "-b", "-G1", "--System:all", `${folder}/file`))[0],
    );

  before(async () => {
    api = await app.workspace();
    files = {
      "a.jpg": await taggedPicture(),
      "a.png": await taggedPicture(".png"),
      "bare.jpg": picture(),
      "bare.png": picture(".png"),
      "a.webp": await taggedPicture(".webp"),
    };
    ({ evidence } = await api.report({ files }));
  });

  for (const name of ["a.jpg", "a.png", "bare.jpg", "bare.png"]) {
    it(`puts a seal that exiftool reads in ${name}, and keeps its pixels and metadata`, async () => {
      const sealed = await download(name, "sealed");
      const [{ SourceFile: _, ...before }, after] = [await tagsOf(files[name]), await tagsOf(sealed)];
      assert.equal(after["XMP-claimflow:Seal"], extract(sealed).token);
      assert.deepEqual({ ...after, ...before }, after);
      assert.equal(after["ExifTool:Warning"], undefined);
      assert.deepEqual(pixelsOf(sealed), pixelsOf(files[name]));
      assert.deepEqual([extract(sealed).content, await download(name, "original")], [
        new Uint8Array(files[name]),
        new Uint8Array(files[name]),
      ]);
    });
  }

  it("calls a sealed photo altered once an editor has changed its metadata", async () => {
    const edited = await withFiles({ "a.jpg": await download("a.jpg", "sealed") }, async (folder) => {
      await exiftool("-XMP-dc:Creator=Someone else", `${folder}/a.jpg`);
      return await Deno.readFile(`${folder}/a.jpg`);
    });
    assert.equal(gist(await verifyWith(app.send, edited)), "failed altered");
  });

  it("leaves no position in a coarse or verdict-only copy, which still verifies and stands upright", async () => {
    for (const name of ["a.jpg", "a.png"]) {
      for (const [location, told] of [["coarse", /about a kilometre of 39.96, -83\./], ["verdict", /withheld/]]) {
        const copy = await download(name, `sealed?location=${location}`);
        const [tags, proof] = [await tagsOf(copy), await verifyWith(app.send, copy)];
        assert.deepEqual([Object.keys(tags).filter((tag) => /GPS/.test(tag)), tags["IFD0:Orientation"], gist(proof)], [
          [],
          6,
          "verified",
        ]);
        assert.match(checkOf(proof, "place").message, told);
        assert.doesNotMatch(
          atob(extract(copy).token.split(".")[1].replaceAll("-", "+").replaceAll("_", "/")),
          /39\.961/,
        );
        assert.deepEqual(pixelsOf(copy), pixelsOf(files[name]));
      }
    }
  });

  it("redraws a photo whose metadata cannot be taken out, and refuses to share an email without its position", async () => {
    const plain = await withFiles({ "a.jpg": picture() }, async (folder) => {
      await exiftool("-XMP:GPSLatitude=39.961234", `${folder}/a.jpg`);
      return await Deno.readFile(`${folder}/a.jpg`);
    });
    const lateComment = Uint8Array.from([...plain.subarray(0, -2), 0xff, 0xfe, 0, 3, 65, 0xff, 0xd9]);
    const { evidence: [mail, ...photos] } = await api.report({
      files: {
        "a.eml": entity(["From: a@example.com", "To: b@example.com", "Subject: Hail", "MIME-Version: 1.0"], "Hail."),
        "late.jpg": lateComment,
        "b.webp": files["a.webp"],
      },
    });
    for (const { id } of photos) {
      const { bytes } = await api.call("GET", `/evidence/${id}/sealed?location=verdict`);
      const proof = await verifyWith(app.send, bytes);
      assert.deepEqual([
        gist(proof),
        proof.checks[0].code,
        Object.keys(await tagsOf(bytes)).filter((tag) => /GPS/.test(tag)),
      ], ["verified", "converted", []]);
    }
    assert.match(
      (await api.call("GET", `/evidence/${mail.id}/sealed?location=coarse`)).body.detail,
      /a\.eml may hold a position/,
    );
  });

  it("takes a sealed copy with its original's sidecar, and flags one that comes back altered", async () => {
    const sealed = await download("a.jpg", "sealed");
    assert.equal(gist(await verifyWith(app.send, sealed, await download("a.jpg", "sidecar"))), "verified");
    const back = await api.report({ files: { "same.jpg": sealed, "edited.jpg": Uint8Array.from([...sealed, 0]) } });
    const verdicts = await Promise.all(
      back.evidence.map(async ({ id }) =>
        gist(await verifyWith(app.send, (await api.call("GET", `/evidence/${id}/sealed`)).bytes))
      ),
    );
    assert.deepEqual(verdicts, ["verified", "warning arrived_altered"]);
  });

  it("verifies with openssl alone, by the recipe in docs/seals.md", WITH_OPENSSL, async () => {
    const [, recipe] = (await Deno.readTextFile(shippedPath("docs/seals.md"))).match(/```sh\n([^]*?)```/);
    const [{ x }] = (await api.get("/signing-keys")).keys;
    const [{ x: stranger }] = (await (await app.workspace()).get("/signing-keys")).keys;
    await withFiles({
      "verify.sh": recipe,
      good: files["a.webp"],
      other: files["a.jpg"],
      seal: await download("a.webp", "sidecar"),
    }, async (cwd) => {
      const verify = (file, key) =>
        run("sh", ["verify.sh", file, "seal", key], { cwd, env: { PATH: Deno.env.get("PATH"), TMPDIR: cwd } });
      assert.match((await verify("good", x)).stdout, /Unaltered, and sealed at 20/);
      await assert.rejects(verify("other", x), { stdout: /Altered/ });
      await assert.rejects(verify("good", stranger));
    });
  });

  it("goes on verifying what version 1 sealed", async () => {
    const keys = JSON.parse(await Deno.readTextFile(`${KEPT}/keys.json`));
    const codes = async (name) => {
      const { status, checks } = await verifyAnything(
        await Deno.readFile(`${KEPT}/${name}`),
        undefined,
        () => Promise.resolve(keys),
      );
      return [status, ...checks.map(({ code }) => code)].join(" ");
    };
    assert.equal(await codes("capture.jpg"), "verified unaltered known_signer timestamped device_valid inside");
    assert.equal(await codes("coarse.png"), "verified metadata_removed known_signer timestamped no_device inside");
    assert.equal(await codes("note.zip"), "verified unaltered known_signer timestamped no_device no_position included");
    assert.equal(await codes("note.receipt"), "verified known_signer deleted");
  });

  it("checks files from the command line, with given keys, with the data folder's, and with none", async () => {
    const given = {
      "a.jpg": await download("a.jpg", "sealed"),
      "a.webp": files["a.webp"],
      "a.webp.seal": await download("a.webp", "sidecar"),
      "bare.jpg": files["bare.jpg"],
      "keys.json": JSON.stringify(await api.get("/signing-keys")),
    };
    await withFiles(given, async (folder) => {
      async function verify(data, flags, ...names) {
        const { code = 0, stdout } = await claimflow(
          data,
          "verify",
          "--json",
          ...flags,
          ...names.map((name) => `${folder}/${name}`),
        ).catch((error) => error);
        return [code, ...stdout.trim().split("\n").map(JSON.parse).map((line) => line.error?.code ?? gist(line))];
      }
      assert.deepEqual(await verify(folder, ["--keys", `${folder}/keys.json`], "a.jpg", "a.webp"), [
        0,
        "verified",
        "verified",
      ]);
      assert.deepEqual(await verify(app.dataFolder, [], "missing", "bare.jpg", "a.jpg"), [
        1,
        "unreadable",
        "unsealed",
        "verified",
      ]);
      await Deno.writeFile(
        `${folder}/latin.json`,
        Uint8Array.from('{"name":"Zoë","keys":[]}', (letter) => letter.charCodeAt(0)),
      );
      await assert.rejects(claimflow(folder, "verify", "--keys", `${folder}/latin.json`, "a.jpg"), /in UTF-8/);
      assert.deepEqual(await verify(folder, [], "a.jpg"), [1, "warning could_not_check"]);
      assert.deepEqual(await verify(folder, ["--keys", `${KEPT}/keys.json`], "a.jpg"), [1, "failed unknown_signer"]);
    });
  });
});
