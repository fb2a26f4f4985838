import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { soundClaim, workSteps } from "../fixtures/desk.ts";
import { setRules, unrelatedNotice } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";
import { openSteps } from "../harness/client.ts";

const titles = (claim) => openSteps(claim).map(({ title }) => title);

describe("workflows and the inbox", () => {
  const app = sharedApp();

  it("opens steps by their dependencies, conditions and outcomes, and checks their forms", async () => {
    const { api, claim } = await soundClaim(app);
    assert.deepEqual(titles(claim), ["Contact the insured", "Confirm coverage"]);
    const coverage = `/tasks/${openSteps(claim)[1].id}`;
    assert.equal((await api.call("PATCH", coverage, { status: "done" })).body.errors[0].field, "outcome");

    const endings = { "Appraise the damage": { outcome: "total_loss" } };
    await assert.rejects(workSteps(api, claim, endings), /Value before the loss: Give an answer/);
    assert.deepEqual(await workSteps(api, claim, { "Value the vehicle": { answers: { value: 2400 } } }), [
      "Value the vehicle",
    ]);
  });

  it("bars approval after an outcome that rules it out", async () => {
    const { api, claim, move } = await soundClaim(app);
    const done = await workSteps(api, claim, { "Confirm coverage": { outcome: "not_covered" } });
    assert.ok(!done.includes("Appraise the damage"));
    assert.match((await move({ to: "approved" })).body.detail, /“Confirm coverage” ended as “Not covered”/);
    assert.equal((await move({ to: "rejected", reason: "Excluded" })).body.status, "rejected");
  });

  it("holds a type's own fields to its schema, and lets them open steps", async () => {
    const { api, path } = await soundClaim(app);
    await api.ok("PATCH", path, { type: "property" });
    for (const details of [{ habitable: "perhaps" }, { occupancy: "Ghost" }, { odometer: 5 }]) {
      assert.equal((await api.call("PATCH", path, { details })).status, 422, JSON.stringify(details));
    }
    const changed = await api.ok("PATCH", path, { details: { habitable: false } });
    assert.ok(titles(changed).includes("Arrange somewhere to stay"));
  });

  it("keeps a claim in flight on its version, until a manager moves it on", async () => {
    const { api, claim, path } = await soundClaim(app);
    await setRules(api, "workflows", { types: [{ key: "all", name: "All", steps: [{ key: "look", title: "Look" }] }] });
    assert.deepEqual(titles(await api.report(unrelatedNotice(0))), ["Look"]);
    await api.ok("PUT", `${path}/facts/phone`, {});
    assert.deepEqual(titles(await api.get(path)), titles(claim));
    assert.partialDeepStrictEqual(await api.get(`${path}/workflow`), { version: 1, newerVersion: 2 });
    assert.deepEqual(titles(await api.ok("PATCH", path, { newestWorkflow: true })), ["Look"]);
  });

  it("refuses steps that wait for each other, or for a step or outcome that is not there", async () => {
    const api = await app.workspace();
    for (const after of [{ step: "b" }, { step: "gone" }, { step: "c", outcomes: ["gone"] }]) {
      const steps = [
        { key: "a", title: "A", after: [after] },
        { key: "b", title: "B", after: [{ step: "a" }] },
        { key: "c", title: "C" },
      ];
      const document = { types: [{ key: "all", name: "All", steps }] };
      const { errors } = await api.ok("POST", "/rulesets/workflows/validate", { document });
      assert.match(errors[0].field, /^types\.0\.steps/, JSON.stringify(after));
    }
  });

  it("lets a task be taken, drafted, handed on and escalated, and tells whoever gets it", async () => {
    const { api, claim } = await soundClaim(app);
    const [ana, ben] = [await api.person("adjuster", "Ana"), await api.person("adjuster", "Ben")];
    const manager = await api.person("manager", "Mara");
    const [{ id, version }] = openSteps(claim);
    const [path, loaded] = [`/tasks/${id}`, { "If-Match": `"${version}"` }];

    await ana.ok("PATCH", path, { assigneeId: ana.id }, loaded);
    assert.match(
      (await api.call("PATCH", path, { assigneeId: ben.id }, loaded)).body.detail,
      /^Ana gave “Contact the insured” to Ana since/,
    );
    await ana.ok("PATCH", path, { answers: { notes: "Left a message" } });
    await ana.ok("PATCH", path, { assigneeId: ben.id });
    assert.partialDeepStrictEqual(await ben.get(path), { status: "open", answers: { notes: "Left a message" } });

    const raised = await ben.ok("POST", `${path}/escalate`, { reason: "They want a manager" });
    assert.deepEqual([raised.assignee.name, raised.priority], ["Mara", "urgent"]);
    await app.idle();
    assert.match(JSON.stringify(await manager.get("/notifications")), /Ben escalated a task to you/);
    assert.match((await api.get("/activity?limit=1")).data[0].summary, /They want a manager/);
  });

  it("finds claims by their notes and parties, and takes a search as plain words", async () => {
    const { api, claim, path } = await soundClaim(app);
    await api.ok("POST", `${path}/notes`, { text: "The towbar is bent." });
    await api.ok("POST", `${path}/parties`, { role: "witness", name: "Zoë O'Quill" });
    const found = async (q) => (await api.get(`/claims?q=${encodeURIComponent(q)}`)).data.map(({ id }) => id);
    for (const q of ["towbar", "zoe o'quill", 'towbar"', "(towbar*"]) assert.deepEqual(await found(q), [claim.id], q);
    assert.deepEqual(await found("towbar OR unicorn"), []);
  });
});
