import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { PAID, soundClaim, workSteps } from "../fixtures/desk.ts";
import { notice, POLICY } from "../fixtures/reports.ts";
import { setRules } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";
import { factOf, openSteps, reportForm } from "../harness/client.ts";

describe("a claim's life cycle", () => {
  const app = sharedApp();
  const obstacles = async (api, path, query = "") =>
    (await api.get(`${path}/approval${query}`)).obstacles.map(({ code }) => code);

  it("runs from review through approval and payment to closing, and reopens", async () => {
    const { api, claim, path, move } = await soundClaim(app);
    assert.match((await move({ to: "approved" })).body.detail, /“Confirm coverage” is not done/);
    assert.match((await move({ to: "closed" })).body.detail, /cannot go from “under review” to “closed”/);
    await workSteps(api, claim);

    assert.equal((await move({ to: "approved" })).body.status, "approved");
    assert.deepEqual((await api.get(`${path}/progress`)).approved, { amount: 1900, deductible: 500, currency: "USD" });
    assert.equal((await api.call("PUT", `${path}/facts/amount`, { value: 9000 })).body.code, "wrong_state");
    assert.match((await move({ to: "closed" })).body.detail, /“Issue the payment” is not done/);
    assert.deepEqual(await workSteps(api, claim, PAID), ["Issue the payment"]);
    assert.equal((await move({ to: "closed" })).body.status, "closed");

    assert.equal((await move({ to: "under_review" })).body.errors[0].field, "reason");
    assert.equal((await move({ to: "under_review", reason: "More damage" }, await api.as("adjuster"))).status, 403);
    await move({ to: "under_review", reason: "More damage" });
    assert.match((await move({ to: "approved", amount: 1000 })).body.detail, /\$1,900.00 has been paid already/);
    assert.equal((await api.ok("POST", `${path}/events/verify`)).valid, true);
  });

  it("approves nothing without evidence, above the limit, or above the approver's authority", async () => {
    const api = await app.workspace();
    await api.ok("POST", "/policies", POLICY);
    const adjuster = await api.as("adjuster");
    const claim = await adjuster.report(notice({ "Estimated damage": "$30,000" }));
    const path = `/claims/${claim.id}`;
    await workSteps(api, claim);
    assert.deepEqual(await obstacles(api, path), ["no_evidence"]);
    await api.report({ claimId: claim.id, files: { "note.txt": "The bumper is off." } });

    const approve = (by, body) => by.call("POST", `${path}/transitions`, { to: "approved", ...body });
    assert.match((await approve(adjuster)).body.detail, /\$29,500.00 is above your authority of \$25,000.00/);
    assert.match(
      (await approve(api, { amount: 60_000.01, reason: "Goodwill" })).body.detail,
      /above the policy's limit/,
    );
    assert.equal((await approve(api, { amount: 30_000 })).body.errors[0].field, "reason");
    await setRules(api, "approvals", { byMember: { [adjuster.id]: 29_500 } });
    assert.equal((await approve(adjuster)).status, 200);
  });

  it("works the guard on payment out afresh, when the policy has changed since approval", async () => {
    const { api, claim, path, move } = await soundClaim(app);
    await workSteps(api, claim);
    const [payment] = openSteps((await move({ to: "approved" })).body);
    const [policy] = (await api.get("/policies")).data;
    await api.ok("PUT", `/policies/${policy.id}`, { ...POLICY, limit: 1000 });
    const refused = await api.call("PATCH", `/tasks/${payment.id}`, { status: "done", ...PAID[payment.title] });
    assert.match(refused.body.detail, /\$1,900.00 is above the policy's limit of \$1,000.00/);
    assert.equal((await api.get(`${path}/approval`)).paid, 0);
  });

  it("refuses an edit that would lower the level reached, unless a manager insists", async () => {
    const { api, claim, path } = await soundClaim(app);
    const adjuster = await api.as("adjuster");

    const own = await adjuster.report(notice({ "Date of loss": "March 2, 2025" }));
    const edit = { value: null, lowerLevel: true };
    const refused = await adjuster.call("PUT", `/claims/${own.id}/facts/lossDate`, edit);
    assert.match(refused.body.detail, /would take the claim below .*date of loss.*a manager can save it/i);

    assert.equal((await api.call("PUT", `${path}/facts/lossDate`, { value: null })).body.code, "would_lower_level");
    assert.deepEqual(factOf(await api.get(path), "lossDate"), factOf(claim, "lossDate"));
    assert.equal((await api.ok("PUT", `${path}/facts/lossDate`, edit)).validationLevel.code, "loadsave");
  });

  it("holds a draft back until it is submitted, which needs a new loss's details", async () => {
    const api = await app.workspace();
    const { id } = await api.ok("POST", "/claims", { draft: true, facts: { insuredName: "Nadia Brightwater" } });
    const submit = () => api.call("POST", `/claims/${id}/transitions`, { to: "submitted" });
    await app.idle();
    assert.partialDeepStrictEqual(await api.get(`/claims/${id}`), { status: "draft", queue: null });
    assert.match((await submit()).body.detail, /A draft must reach/);
    await api.ok("POST", "/intake", reportForm({ claimId: id, message: notice() }));
    await app.idle();
    assert.partialDeepStrictEqual((await submit()).body, { status: "under_review", queue: "standard" });
  });

  it("pays by the chosen estimate, less depreciation and the deductible", async () => {
    const { api, path } = await soundClaim(app);
    const lines = [
      { description: "Bumper", unitPrice: 1000, depreciationPercent: 25 },
      { description: "Labour", quantity: 2.5, unitPrice: 80.1 },
    ];
    const add = (chosen) =>
      api.ok("POST", `${path}/estimates`, { source: "repairer", author: "Harbor Body", lines, chosen });
    assert.deepEqual((await add(true)).totals, { tax: 0, rcv: 1200.25, depreciation: 250, acv: 950.25 });
    await add(true);
    assert.equal((await api.get(`${path}/estimates`)).data.filter(({ chosen }) => chosen).length, 1);
    assert.equal((await api.get(`${path}/approval`)).payable, 450.25);
    await api.ok("PATCH", path, { deductible: 100, reserves: { indemnity: 2000 } });
    assert.equal((await api.get(`${path}/approval`)).payable, 850.25);
    assert.equal((await api.call("PATCH", path, { reserves: { indemnity: -1 } })).status, 422);
  });

  it("keeps a policy excerpt unapproved until someone who decides claims approves it", async () => {
    const api = await app.workspace();
    const adjuster = await api.as("adjuster");
    const path = `/claims/${(await adjuster.report(notice())).id}/excerpts`;
    const { id, approvedBy } = await adjuster.ok("POST", path, { section: "D.1", text: "We pay for collision." });
    assert.equal(approvedBy, null);
    assert.equal((await (await api.as("auditor")).call("POST", `${path}/${id}/approve`)).status, 403);
    assert.equal((await api.ok("POST", `${path}/${id}/approve`)).approvedBy, "admin key");
  });

  it("says who changed what when two edits conflict", async () => {
    const { api, claim, path } = await soundClaim(app);
    await (await api.person("manager", "Mara Lindqvist")).ok("PATCH", path, { queue: "injury" });
    const late = await api.call("PATCH", path, { queue: "standard" }, { "If-Match": `"${claim.version}"` });
    assert.equal(late.status, 412);
    assert.match(late.body.detail, /^Mara Lindqvist changed this claim since you loaded it: .*Injury/);
  });
});
