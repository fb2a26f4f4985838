import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { notice, POLICY } from "../fixtures/reports.ts";
import { sharedApp } from "../harness/app.ts";
import { factOf, openTasks } from "../harness/client.ts";

describe("policies and validation levels", () => {
  const app = sharedApp();
  async function matchOf(overrides, ...policies) {
    const api = await app.workspace();
    for (const policy of policies.length ? policies : [POLICY]) await api.ok("POST", "/policies", policy);
    const claim = await api.report(notice(overrides));
    return { api, claim, ...claim.policyMatch };
  }

  it("takes a claim on an unknown policy, blocks payment, and lifts the block when the policy arrives", async () => {
    const api = await app.workspace();
    const { id, policyMatch, ...claim } = await api.report(notice());
    assert.deepEqual([policyMatch.status, claim.queue], ["unknown", "standard"]);
    assert.deepEqual(await api.ok("POST", `/claims/${id}/validate`), {
      validationLevelReached: { code: "external", name: "Send to external systems" },
      allValidationLevelsReached: [
        { code: "loadsave", name: "Load and save" },
        { code: "newloss", name: "New loss completion" },
        { code: "iso", name: "Valid for ISO" },
        { code: "external", name: "Send to external systems" },
      ],
      hasErrors: true,
      validationIssues: [{
        field: "policy",
        message: "No policy with the number AU-1002003 is on file.",
        severity: { code: "error", name: "Error" },
        validationLevel: { code: "payment", name: "Ability to pay" },
      }],
    });
    assert.equal((await api.ok("POST", `/claims/${id}/validate?level=iso`)).hasErrors, false);

    await api.ok("POST", "/policies", { ...POLICY, number: "au 1002003" });
    const matched = await api.claimWhen(id, ({ queue }) => queue === "fast_track");
    assert.equal(matched.validationLevel.code, "payment");
    assert.ok(!openTasks(matched).some(({ kind }) => kind === "policy"));
  });

  for (
    const [missing, level, field] of [
      [{ "Date of loss": null }, "loadsave", "lossDate"],
      [{ "Location of loss": null }, "newloss", "lossLocation"],
      [{ VIN: null }, "newloss", "vin"],
      [{ Phone: null }, "iso", "phone"],
      [{ "Estimated damage": null }, "external", "amount"],
      [{ "Estimated damage": "$60,000.01" }, "external", "amount"],
      [{ Description: "My car was stolen from the driveway." }, "external", "policeReportNumber"],
    ]
  ) {
    it(`stops at ${level} for ${JSON.stringify(missing)}`, async () => {
      const { claim } = await matchOf(missing);
      assert.deepEqual([claim.validationLevel.code, claim.gaps.map((gap) => gap.field)], [level, [field]]);
    });
  }

  it("finds the policy by VIN, and takes its number from it", async () => {
    const { status, claim } = await matchOf({ "Policy number": null });
    assert.deepEqual([status, factOf(claim, "policyNumber").value, factOf(claim, "policyNumber").origin], [
      "matched",
      "AU-1002003",
      "policy",
    ]);
  });

  it("only suggests a policy by name, until a person chooses it", async () => {
    const { api, claim, status, policy } = await matchOf({
      "Policy number": null,
      VIN: null,
      "Insured name": "Brightwater, Nadia K.",
    });
    assert.deepEqual([status, factOf(claim, "policyNumber")], ["suggested", undefined]);
    const chosen = await api.ok("PATCH", `/claims/${claim.id}`, { policyId: policy.id });
    assert.deepEqual([chosen.policyMatch.status, factOf(chosen, "policyNumber").value], ["matched", "AU-1002003"]);
    assert.equal((await api.ok("PATCH", `/claims/${claim.id}`, { policyId: null })).policyMatch.status, "suggested");
  });

  it("sends a claim in another name to coverage review, but knows a joint holder", async () => {
    const { status, reason, claim } = await matchOf({ "Insured name": "Oswin Tull" });
    assert.deepEqual([status, reason, claim.queue], [
      "mismatch",
      "Policy AU-1002003 has a different insured.",
      "coverage_review",
    ]);
    assert.equal((await matchOf({}, { ...POLICY, holderName: "Nadia & Piet Brightwater" })).status, "matched");
  });

  it("picks the term in force on the day of loss, and counts its first and last days", async () => {
    const renewal = { ...POLICY, effectiveFrom: "2024-01-01", effectiveTo: "2024-12-31" };
    assert.equal(
      (await matchOf({ "Date of loss": "December 31, 2024" }, POLICY, renewal)).policy.effectiveFrom,
      "2024-01-01",
    );
    assert.equal((await matchOf({ "Date of loss": "January 1, 2025" })).status, "matched");
    assert.equal((await matchOf({ "Date of loss": "December 31, 2024" })).status, "not_in_force");
    assert.equal((await matchOf({}, { ...POLICY, cancelledOn: "2025-06-14" })).status, "not_in_force");
  });

  it("checks what is entered, and guards an update by version", async () => {
    const api = await app.workspace();
    const bad = await api.call("POST", "/policies", { ...POLICY, holderName: " ", vins: ["1HGCV1F32LA51827O"] });
    assert.deepEqual([bad.status, bad.body.errors.map(({ field }) => field)], [422, ["holderName", "vins.0"]]);
    const { id } = await api.ok("POST", "/policies", POLICY);
    assert.equal((await api.call("POST", "/policies", POLICY)).body.code, "already_exists");
    assert.equal(
      (await api.ok("PUT", `/policies/${id}`, { ...POLICY, limit: 1234.56 }, { "If-Match": '"1"' })).limit,
      1234.56,
    );
    assert.equal((await api.call("PUT", `/policies/${id}`, POLICY, { "If-Match": '"1"' })).status, 412);
    for (const [q, found] of [["bright", 1], ["1002", 1], ["518276", 1], ["tull", 0]]) {
      assert.equal((await api.get(`/policies?q=${q}`)).data.length, found, q);
    }
  });

  it("does not take a policy number alone, or a home policy for a car crash, as a match", async () => {
    const stranger = await matchOf({ "Insured name": null, VIN: null });
    assert.deepEqual([stranger.status, factOf(stranger.claim, "insuredName")], ["suggested", undefined]);
    const { reason, claim } = await matchOf({}, { ...POLICY, line: "property", vins: [] });
    assert.deepEqual([reason, claim.queue], [
      "Policy AU-1002003 is for property, and this loss looks like auto.",
      "coverage_review",
    ]);
  });

  it("holds payment for an unreadable file until someone has looked at it", async () => {
    const { api, claim: { id } } = await matchOf({});
    const held = await api.report({ claimId: id, files: { "empty.jpg": new Uint8Array() } });
    assert.deepEqual(held.gaps.map(({ code }) => code), ["files_read"]);
    await api.ok("PATCH", `/tasks/${openTasks(held).find(({ kind }) => kind === "unreadable").id}`, { status: "done" });
    assert.equal((await api.get(`/claims/${id}`)).validationLevel.code, "payment");
  });

  it("refuses a key that it does not know, but takes back what it gave", async () => {
    const api = await app.workspace();
    assert.match((await api.call("POST", "/policies", { ...POLICY, coverageLimit: 5 })).body.detail, /coverageLimit/);
    const policy = await api.ok("POST", "/policies", POLICY);
    assert.equal((await api.ok("PUT", `/policies/${policy.id}`, { ...policy, limit: 9 })).limit, 9);
    assert.equal(
      (await api.call("PUT", `/policies/${policy.id}`, { ...policy, effectiveTo: "2020-01-01" })).status,
      422,
    );
  });
});
