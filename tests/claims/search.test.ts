import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { notice, utf8 } from "../fixtures/reports.ts";
import { sharedApp } from "../harness/app.ts";

describe("the claim list", () => {
  const app = sharedApp();
  let api, claims;
  const found = async (query) =>
    (await api.get(`/claims?${new URLSearchParams(query)}`)).data.map(({ id }) =>
      claims.findIndex((claim) => claim.id === id)
    );

  before(async () => {
    api = await app.workspace();
    claims = [
      await api.report(notice()),
      await api.report({ files: { "toiture.txt": utf8("Insured name: Zoë Lefèvre\nThe gazebo was flattened.") } }),
      await api.report("Insured name: Bo Ng"),
    ];
  });

  for (
    const [q, expected] of [
      ["brightwater", [0]],
      ["NADIA harbor", [0]],
      ["nadia gazebo", []],
      ["518276", [0]],
      ["au1002003", [0]],
      ["AU-1002003", [0]],
      ["6145550101", [0]],
      ["collision", [0]],
      ["zoe lefevre", [1]],
      ["gazebo", [1]],
      ["toiture.txt", [1]],
      ["Ng", [2]],
      ["000002", [1]],
      ['"', []],
      ["gazebo OR nadia*", []],
      ["'; DROP TABLE claims; --", []],
      ["%", []],
    ]
  ) it(`finds ${JSON.stringify(expected)} for ${q}`, async () => assert.deepEqual(await found({ q }), expected));

  it("finds a claim by its number, and by a corrected value", async () => {
    assert.deepEqual(await found({ q: claims[2].number }), [2]);
    await api.ok("PUT", `/claims/${claims[2].id}/facts/lossLocation`, { value: "Quayside" });
    assert.deepEqual(await found({ q: "quayside" }), [2]);
  });

  it("filters, and pages without repeats", async () => {
    assert.deepEqual(await found({ queue: "information_needed", order: "oldest" }), [1, 2]);
    const { nextCursor } = await api.get("/claims?limit=2");
    assert.deepEqual([await found({ limit: 2 }), await found({ limit: 2, cursor: nextCursor })], [[2, 1], [0]]);
    assert.equal((await api.call("GET", "/claims?cursor=nonsense")).status, 400);
    assert.equal((await api.call("GET", "/claims?limit=0")).status, 422);
  });
});
