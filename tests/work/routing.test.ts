import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { notice, POLICY } from "../fixtures/reports.ts";
import { sharedApp } from "../harness/app.ts";
import { factOf, openTasks } from "../harness/client.ts";

describe("routing, rules and tasks", () => {
  const app = sharedApp();

  for (
    const [overrides, queue] of [
      [{ "Estimated damage": "$10,000.00" }, "fast_track"],
      [{ "Estimated damage": "$10,000.01" }, "standard"],
      [{ "Estimated damage": "$50,000.01" }, "large_loss"],
      [{ "Estimated damage": "EUR 900.00" }, "standard"],
      [{ Injuries: "Driver has whiplash" }, "injury"],
      [{ Description: "Rear-ended at a light. The crash looks staged." }, "investigation"],
      [{ Description: "Rear-ended at a light. There is no sign of fraud." }, "fast_track"],
      [{ "Date of loss": null }, "information_needed"],
    ]
  ) {
    it(`sends ${JSON.stringify(overrides)} to ${queue}`, async () => {
      const api = await app.workspace();
      await api.ok("POST", "/policies", POLICY);
      assert.equal((await api.report(notice(overrides))).queue, queue);
    });
  }

  it("routes open claims anew under a published version, except those that a person placed", async () => {
    const api = await app.workspace();
    const [free, placed] = [await api.report(notice()), await api.report(notice({ "Date of loss": "May 2, 2025" }))];
    await api.ok("PATCH", `/claims/${placed.id}`, { queue: "injury" });

    const { document } = await api.get("/rulesets/routing");
    document.queues.push({ key: "motor", name: "Motor desk", assignTo: null });
    document.rules.unshift({
      name: "Crashes",
      when: [{ on: "cause", anyOf: ["collision"] }],
      queue: "motor",
      tasks: ["Book a repairer"],
    });
    assert.equal((await api.ok("PUT", "/rulesets/routing", { document }, { "If-Match": '"1"' })).version, 2);
    assert.equal((await api.call("PUT", "/rulesets/routing", { document }, { "If-Match": '"1"' })).status, 412);
    await app.idle();

    const moved = await api.get(`/claims/${free.id}`);
    assert.deepEqual(moved.routing, {
      queueName: "Motor desk",
      reason: "Crashes: the cause is collision.",
      rulesetVersion: 2,
    });
    assert.deepEqual(openTasks(moved).map(({ title, queue }) => [title, queue]), [["Confirm the policy", "motor"], [
      "Book a repairer",
      "motor",
    ]]);
    assert.equal((await api.get(`/claims/${placed.id}`)).queue, "injury");
    assert.equal((await api.ok("PATCH", `/claims/${placed.id}`, { queue: null })).queue, "motor");
    assert.equal((await api.get("/rulesets/routing?version=1")).document.rules.length, 7);
  });

  it("refuses rules that make no sense, naming the place", async () => {
    const api = await app.workspace();
    const faultIn = async (kind, edit) => {
      const { document } = await api.get(`/rulesets/${kind}`);
      edit(document);
      return (await api.call("PUT", `/rulesets/${kind}`, { document })).body.errors[0].field;
    };
    assert.equal(await faultIn("routing", ({ rules }) => (rules[1].queue = "nowhere")), "rules.1.queue");
    assert.equal(await faultIn("thresholds", (levels) => (levels.low = 0.95)), "low");
    assert.equal(await faultIn("requirements", ({ items }) => (items[0].needs = "luck")), "items.0.needs");
  });

  it("applies new thresholds and requirements to open claims, but never waives the policy", async () => {
    const api = await app.workspace();
    const { id } = await api.report(notice());
    const { document } = await api.get("/rulesets/thresholds");
    await api.ok("PUT", "/rulesets/thresholds", { document: { ...document, acceptByField: { lossDate: 1 } } });
    assert.equal(
      (await api.claimWhen(id, (claim) => factOf(claim, "lossDate").status === "review")).validationLevel.code,
      "iso",
    );
    await api.ok("PUT", "/rulesets/requirements", { document: { items: [] } });
    assert.deepEqual((await api.claimWhen(id, ({ gaps }) => gaps.length === 1)).gaps[0].code, "policy");
  });

  it("gives each claim to the least busy person with the queue's role", async () => {
    const api = await app.workspace();
    for (const [role, name] of [["adjuster", "A"], ["adjuster", "B"], ["manager", "M"]]) await api.person(role, name);
    const names = [];
    for (const [day, amount] of [[1, "$20"], [5, "$20"], [9, "$90,000"], [13, "$20"]]) {
      names.push(
        (await api.report(notice({ "Date of loss": `May ${day}, 2025`, "Estimated damage": amount }))).assignee.name,
      );
    }
    assert.deepEqual(names, ["A", "B", "M", "A"]);
  });

  it("lets an adjuster take and complete a task, but not hand it to another", async () => {
    const api = await app.workspace();
    const [me, colleague] = [await api.person("adjuster"), await api.person("adjuster")];
    const claim = await api.report("Hail broke a skylight.");
    const task = (await me.get("/tasks?assignee=none&kind=missing")).data[0];
    const change = (edit, headers) => me.call("PATCH", `/tasks/${task.id}`, edit, headers);
    assert.equal((await change({ assigneeId: colleague.id })).status, 403);
    assert.equal((await change({ assigneeId: me.id })).body.assignee.id, me.id);
    assert.deepEqual((await me.get("/tasks?assignee=me")).data.map(({ claimNumber }) => claimNumber), [claim.number]);
    assert.equal((await change({ status: "done" }, { "If-Match": `"${task.version}"` })).status, 412);
    assert.equal((await change({ status: "done" })).body.status, "done");
    const later = await me.ok("PUT", `/claims/${claim.id}/facts/serialNumber`, { value: "SK-1" });
    assert.equal(later.tasks.find(({ id }) => id === task.id).status, "done");
  });

  it("keeps a suspicious claim in investigation and its injury tasks open, whatever is said later", async () => {
    const api = await app.workspace();
    const { id } = await api.report(notice({ Injuries: "Driver has whiplash" }));
    await api.report({ claimId: id, message: "Description: The crash looks staged." });
    const claim = await api.report({ claimId: id, message: "Description of loss: I was rear-ended at a light." });
    const steps = openTasks(claim).filter(({ kind }) => kind === "step").map(({ title }) => title);
    assert.deepEqual([claim.queue, steps], ["investigation", [
      "Contact the injured person",
      "Ask for medical records",
      "Screen the report for fraud",
    ]]);
  });

  it("lets an adjuster refer a claim to investigators, but not move it elsewhere", async () => {
    const api = await app.workspace();
    const [me, investigator] = [await api.person("adjuster"), await api.person("investigator")];
    const { id } = await api.report(notice());
    assert.equal((await me.call("PATCH", `/claims/${id}`, { queue: "fast_track" })).status, 403);
    const claim = await me.ok("PATCH", `/claims/${id}`, { queue: "investigation" });
    assert.deepEqual([claim.assignee.id, claim.can.edit], [investigator.id, false]);
    assert.ok(openTasks(claim).some(({ title }) => title === "Screen the report for fraud"));
  });
});
