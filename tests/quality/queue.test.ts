import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { BAD_VIN, doubtPhonesAndAmounts, itemOf, setRules, unrelatedNotice } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";
import { factOf, openTasks } from "../harness/client.ts";

const codes = ({ results }) => results.map(({ error }) => error?.code ?? "ok");
const waiting = async (who, query = "") =>
  (await who.get(`/review-items?${query}`)).data.map(({ fact }) => fact.field).filter((field) =>
    /phone|amount/.test(field)
  );

describe("the QA queue", () => {
  const app = sharedApp();
  async function desk(overrides) {
    const admin = await app.workspace();
    await doubtPhonesAndAmounts(admin);
    const [holder, reviewer] = [await admin.person("adjuster", "Hollis"), await admin.person("adjuster", "Renske")];
    const { id } = await admin.report(unrelatedNotice(0, overrides));
    const claim = await admin.ok("PATCH", `/claims/${id}`, { assigneeId: holder.id });
    const assign = (who, assigneeId, ...fields) =>
      who.ok("POST", "/review-items/assign", { assigneeId, items: fields.map((field) => ({ claimId: id, field })) });
    return { admin, holder, reviewer, claim, assign };
  }

  it("gives one value to someone, who gets a task and access until it is settled", async () => {
    const { admin, holder, reviewer, claim, assign } = await desk();
    assert.equal((await reviewer.call("GET", `/claims/${claim.id}`)).status, 403);
    assert.deepEqual(codes(await assign(admin, reviewer.id, "phone", "policyNumber")), ["ok", "wrong_state"]);

    assert.deepEqual((await reviewer.get("/tasks?assignee=me")).data.map(({ title }) => title), ["Review phone"]);
    assert.deepEqual([await waiting(reviewer, "assignee=me"), await waiting(admin, `assignee=${holder.id}`)], [[
      "phone",
    ], ["amount"]]);
    assert.equal((await admin.get("/review-items?field=phone")).data[0].assignee.name, "Renske");
    const shared = openTasks(await admin.get(`/claims/${claim.id}`)).find(({ title }) =>
      title === "Review unsure values"
    );
    assert.doesNotMatch(shared.detail, /phone/);

    await reviewer.ok("PUT", `/claims/${claim.id}/facts/phone`, {});
    assert.deepEqual((await reviewer.get("/tasks?assignee=me")).data, []);
    assert.equal((await reviewer.call("GET", `/claims/${claim.id}`)).status, 403);
  });

  it("lets an adjuster let go of a value and take a free one, but give none away", async () => {
    const { admin, holder, reviewer, assign } = await desk();
    assert.deepEqual(codes(await assign(holder, reviewer.id, "phone")), ["forbidden"]);
    assert.deepEqual(codes(await assign(holder, null, "phone", "amount")), ["ok", "ok"]);
    assert.deepEqual(await waiting(admin, "assignee=none"), ["amount", "phone"]);
    assert.deepEqual(codes(await assign(holder, holder.id, "amount")), ["ok"]);
    assert.deepEqual(await waiting(admin, "assignee=none"), ["phone"]);
    assert.deepEqual(codes(await assign(admin, (await admin.person("auditor")).id, "phone")), ["invalid"]);
  });

  it("hands a value back if its task is closed while it is still unsure, and can give it out again", async () => {
    const { admin, holder, reviewer, assign } = await desk();
    await assign(admin, reviewer.id, "phone");
    const [task] = (await reviewer.get("/tasks?assignee=me")).data;
    await reviewer.ok("PATCH", `/tasks/${task.id}`, { status: "done" });
    assert.deepEqual(await waiting(holder, "assignee=me"), ["amount", "phone"]);
    await assign(admin, reviewer.id, "phone");
    assert.deepEqual(await waiting(reviewer, "assignee=me"), ["phone"]);
  });

  it("does not accept in bulk a value whose sources disagree", async () => {
    const api = await app.workspace();
    const { id } = await api.report("Estimated damage: $7,150.00");
    const claim = await api.report({ message: "Estimated damage: $6,900.00", claimId: id });
    const items = [{
      claimId: id,
      field: "amount",
      revision: claim.facts.find(({ field }) => field === "amount").revision,
    }];
    assert.equal((await api.ok("POST", "/review-items/accept", { items })).results[0].error.code, "needs_confirmation");
  });

  it("accepts each value on its own, and links the decisions in the ledger", async () => {
    const { admin, holder, claim } = await desk({ VIN: BAD_VIN });
    await setRules(admin, "feedback", { enabled: true });
    const own = await holder.report(unrelatedNotice(1));
    const foreign = await (await app.workspace()).report(unrelatedNotice(2));
    await admin.ok("PUT", `/claims/${claim.id}/facts/amount`, { value: 99 });

    const items = [[claim, "vin"], [claim, "phone"], [claim, "amount"], [foreign, "phone"], [own, "amount"]]
      .map(([one, field]) => itemOf(one, field));
    const result = await holder.ok("POST", "/review-items/accept", { items });
    assert.deepEqual(codes(result), ["needs_confirmation", "ok", "stale_version", "not_found", "ok"]);
    assert.deepEqual([result.succeeded, result.failed], [2, 3]);
    assert.match(result.results[0].error.message, /check digit/);

    const after = await admin.get(`/claims/${claim.id}`);
    assert.deepEqual(["vin", "phone", "amount"].map((field) => factOf(after, field).status), [
      "review",
      "verified",
      "corrected",
    ]);
    for (const [{ id }, field] of [[claim, "phone"], [own, "amount"]]) {
      const { data } = await admin.get(`/claims/${id}/events?q=${result.operationId}`);
      assert.deepEqual(data.map(({ payload, actor }) => [payload.field, actor.name]), [[field, "Hollis"]]);
    }
    assert.equal((await admin.get("/reading-quality")).inBulk, 2);
  });

  it("finishes every item under one idempotency key, even if the first answer was lost", async () => {
    const { admin, claim } = await desk();
    const body = { items: [itemOf(claim, "phone"), itemOf(claim, "amount")] };
    const send = () => admin.ok("POST", "/review-items/accept", body, { "Idempotency-Key": "once" });
    const first = await send();
    await app.query("UPDATE idempotent_requests SET response = NULL");
    assert.deepEqual([first.succeeded, await send(), await waiting(admin)], [2, first, []]);
  });

  it("refuses an auditor, an empty list, and a value with no revision", async () => {
    const { admin, claim } = await desk();
    const status = async (who, items) => (await who.call("POST", "/review-items/accept", { items })).status;
    assert.equal(await status(await admin.as("auditor"), [itemOf(claim, "phone")]), 403);
    assert.deepEqual([await status(admin, []), await status(admin, [{ claimId: claim.id, field: "phone" }])], [
      422,
      422,
    ]);
  });
});
