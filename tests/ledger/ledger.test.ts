import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { notice } from "../fixtures/reports.ts";
import { sharedApp } from "../harness/app.ts";

describe("the ledger", () => {
  const app = sharedApp();
  async function open() {
    const api = await app.workspace();
    const { id, version } = await api.report(notice());
    await app.idle();
    const faults = async () =>
      (await api.ok("POST", `/claims/${id}/events/verify`)).errors.map(({ sequence, code }) => `${sequence} ${code}`);
    return { api, id, version, faults };
  }

  it("tells a claim's story in order, each entry chained to the last", async () => {
    const { api, id, version } = await open();
    const { data } = await api.get(`/claims/${id}/events`);
    assert.deepEqual(data.slice(0, 8).map(({ type }) => type), [
      "claim.opened",
      "evidence.added",
      "evidence.sealed",
      "evidence.read",
      "claim.policy_matched",
      "claim.level_changed",
      "claim.typed",
      "claim.routed",
    ]);
    assert.equal(data[7].payload.rulesetVersion, 1);
    data.slice(1).forEach((event, at) => assert.equal(event.previousHash, data[at].hash));
    assert.deepEqual(await api.ok("POST", `/claims/${id}/events/verify`), {
      valid: true,
      entries: version,
      signed: 0,
      errors: [],
    });
  });

  it("logs looking in a stream of its own, which leaves the claim's version alone", async () => {
    const { api, id, version } = await open();
    const { evidence } = await api.get(`/claims/${id}`);
    await api.call("GET", `/evidence/${evidence[0].id}/original`);
    await api.ok("POST", `/claims/${id}/facts/vin/views`);
    assert.deepEqual((await api.get("/audit/access/events")).data.map(({ type }) => type), [
      "access.claim",
      "access.evidence",
      "access.fact",
    ]);
    assert.equal((await api.get(`/claims/${id}`)).version, version);
    for (const stream of ["access", "workspace"]) {
      assert.equal((await api.ok("POST", `/audit/${stream}/events/verify`)).valid, true);
    }
  });

  it("refuses edits and deletions, but lets a payload be erased and still verifies", async () => {
    const { id, faults } = await open();
    await assert.rejects(app.query("UPDATE events SET payload = '{}' WHERE stream = ?", id), /cannot be changed/);
    await assert.rejects(
      app.query("UPDATE events SET payload = NULL, salt = NULL, at = '' WHERE stream = ?", id),
      /cannot be changed/,
    );
    await assert.rejects(app.query("DELETE FROM events WHERE stream = ?", id), /cannot be deleted/);
    await app.query("UPDATE events SET payload = NULL, salt = NULL WHERE stream = ? AND sequence = 2", id);
    assert.deepEqual(await faults(), []);
  });

  for (
    const [what, change, expected] of [
      [
        "an edited payload",
        "UPDATE events SET payload = replace(payload, 'standard', 'fast_track') WHERE sequence = 8",
        () => ["8 altered_payload"],
      ],
      [
        "a payload that is not JSON",
        "UPDATE events SET payload = 'oops' WHERE sequence = 2",
        () => ["2 altered_payload"],
      ],
      ["a changed actor", "UPDATE events SET actor_id = 'system' WHERE sequence = 1", () => ["1 altered_entry"]],
      [
        "a changed time",
        "UPDATE events SET at = '2020-01-01T00:00:00.000Z' WHERE sequence = 3",
        () => ["3 altered_entry"],
      ],
      ["a dropped entry", "DELETE FROM events WHERE sequence = 3", () => ["3 missing_entry"]],
      ["a cut-off tail", "DELETE FROM events WHERE sequence > 4", (version) => [`${version} wrong_head`]],
    ]
  ) {
    it(`detects ${what}, made by someone who removed the guards`, async () => {
      const { api, id, version, faults } = await open();
      for (const trigger of ["events_are_final", "events_are_kept"]) {
        await app.query(`DROP TRIGGER IF EXISTS ${trigger}`);
      }
      await app.query(`${change} AND stream = ?`, id);
      assert.deepEqual(await faults(), expected(version));
      assert.equal((await api.call("GET", `/claims/${id}/events`)).status, 200);
      await api.ok("PUT", `/claims/${id}/facts/phone`, {});
      assert.notDeepEqual(await faults(), [], "later entries must not hide it");
    });
  }
});
