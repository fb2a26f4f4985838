import fc from "fast-check";
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { describe, it } from "node:test";
import { chain, GENESIS, verifyChain } from "../../domain/ledger/chain.ts";
import { verifyCheckpoints } from "../../domain/ledger/checkpoints.ts";
import { inclusionPath, merkleRoot, merkleTree, rootFromPath } from "../../domain/ledger/merkle.ts";
import { keyIdOf, sign } from "../../domain/seals/jws.ts";
import { checkpointAll } from "../../services/ledger/checkpoints.ts";
import { notice } from "../fixtures/reports.ts";
import { newSigner } from "../fixtures/seals.ts";
import { sharedApp } from "../harness/app.ts";

const AT = "2026-01-01T00:00:00.000Z";

function chained(payloads) {
  let head = GENESIS;
  return payloads.map((
    payload,
  ) => (head = chain(head, {
    tenantId: "t",
    stream: "s",
    type: "claim.opened",
    actorId: "a",
    at: AT,
    payload,
    salt: "00",
  })));
}

/** The tree hash as RFC 9162 defines it, by recursion. */
function definedRoot(hashes) {
  const hash = (hex) => createHash("sha256").update(hex, "hex").digest("hex");
  if (hashes.length === 1) return hash(`00${hashes[0]}`);
  const split = 2 ** Math.ceil(Math.log2(hashes.length) - 1);
  return hash(`01${definedRoot(hashes.slice(0, split))}${definedRoot(hashes.slice(split))}`);
}

const TAMPERINGS = {
  edit: (list, at, other) => list.with(at, other),
  drop: (list, at) => list.toSpliced(at, 1),
  reorder: (list, at) => list.with(at, list.at(at - 1)).with(at - 1, list[at]),
  cut: (list, at) => list.slice(0, at),
};

describe("signed checkpoints", () => {
  const app = sharedApp();

  it("builds RFC 9162's tree, in which a path proves one entry at one place", () => {
    for (let size = 1; size <= 33; size++) {
      const hashes = chained(Array.from({ length: size }, String)).map(({ hash }) => hash);
      const [tree, root] = [merkleTree(hashes), definedRoot(hashes)];
      for (const [at, hash] of hashes.entries()) {
        assert.equal(rootFromPath(hash, at, size, inclusionPath(tree, at)), root);
        assert.notEqual(rootFromPath(hash, at + 1, size, inclusionPath(tree, at)), root);
      }
    }
  });

  it("detects any edit, drop, reordering or cut, even when the chain is then hashed and signed again", async () => {
    const [signer, forger] = [await newSigner("Ed25519"), await newSigner("Ed25519")];
    const keyIds = new Set([await keyIdOf(signer.jwk)]);
    const checkpoint = (run, key) =>
      sign("claimflow-checkpoint", {
        v: 1,
        issuer: "t",
        stream: "s",
        first: run[0].sequence,
        last: run.at(-1).sequence,
        root: merkleRoot(run.map(({ hash }) => hash)),
        at: AT,
      }, key);
    const faults = async (
      entries,
      tokens,
    ) => [
      ...verifyChain(entries),
      ...await verifyCheckpoints("s", new Map(entries.map(({ sequence, hash }) => [sequence, hash])), tokens, keyIds),
    ];

    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 2, max: 40 }),
        fc.nat(),
        fc.nat(),
        fc.constantFrom(...Object.values(TAMPERINGS)),
        async (size, seed, cut, tamper) => {
          const [payloads, at, split] = [
            Array.from({ length: size }, (_, index) => String(index)),
            seed % size,
            1 + cut % (size - 1),
          ];
          const entries = chained(payloads);
          const tokens = [
            await checkpoint(entries.slice(0, split), signer),
            await checkpoint(entries.slice(split), signer),
          ];
          assert.deepEqual(await faults(entries, tokens), []);
          assert.notDeepEqual(await faults(tamper(entries, at, { ...entries[at], payload: "other" }), tokens), []);
          const rewritten = chained(tamper(payloads, at, "other"));
          assert.deepEqual(verifyChain(rewritten), []);
          assert.notDeepEqual(await faults(rewritten, tokens), []);
          if (rewritten.length > 0) {
            assert.notDeepEqual(
              await faults(rewritten, [await checkpoint(rewritten, forger)]),
              [],
            );
          }
        },
      ),
      { seed: 5, numRuns: 200 },
    );
  });

  it("catches a tail that was cut off in the database, with the claim's own head set back to match", async () => {
    const api = await app.workspace();
    const { id } = await api.report(notice());
    await app.idle();
    await checkpointAll(app.platform);
    const verify = (path) => api.ok("POST", `${path}/events/verify`);
    const { valid, entries, signed } = await verify(`/claims/${id}`);
    assert.deepEqual([valid, signed], [true, entries]);
    await assert.rejects(app.query("DELETE FROM checkpoints"), /cannot be deleted/);

    await app.query("DROP TRIGGER events_are_kept");
    await app.query("DELETE FROM events WHERE sequence > 2");
    await app.query(
      "UPDATE claims SET version = 2, head_hash = (SELECT hash FROM events WHERE stream = claims.id AND sequence = 2)",
    );
    for (const path of [`/claims/${id}`, "/audit/workspace"]) {
      assert.deepEqual((await verify(path)).errors.map(({ code }) => code), ["cut_off"]);
    }
  });
});
