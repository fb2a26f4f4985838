import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { notice, POLICY, utf8 } from "../fixtures/reports.ts";
import { sharedApp } from "../harness/app.ts";
import { factOf, openTasks } from "../harness/client.ts";

describe("confirming and correcting facts", () => {
  const app = sharedApp();
  async function open(report = notice()) {
    const api = await app.workspace();
    await api.ok("POST", "/policies", POLICY);
    const claim = await api.report(report);
    const put = (field, body, headers) => api.call("PUT", `/claims/${claim.id}/facts/${field}`, body, headers);
    return { api, claim, put };
  }
  const conflicting = { message: notice(), files: { "quote.txt": utf8("Estimated damage: $2,950.00") } };

  it("queues a conflict for review with its source, and closes the task when a person chooses", async () => {
    const { api, claim, put } = await open(conflicting);
    assert.deepEqual([claim.validationLevel.code, claim.gaps[0].kind], ["external", "unsure"]);
    const [item, ...others] = (await api.get("/review-items")).data;
    assert.deepEqual([item.fact.field, others], ["amount", []]);
    assert.match(item.excerpt.text, /2,(400|950)\.00/);

    const [rival] = item.fact.alternatives;
    const { body } = await put("amount", { candidateId: rival.id });
    assert.deepEqual([factOf(body, "amount").value, factOf(body, "amount").evidenceId], [
      rival.value,
      rival.evidenceId,
    ]);
    assert.deepEqual([body.queue, openTasks(body).map(({ kind }) => kind)], ["fast_track", ["step"]]);
    assert.deepEqual((await api.get("/review-items")).data, []);
  });

  it("keeps a correction over later readings, routes by it, and records before and after", async () => {
    const { api, claim, put } = await open();
    const { body } = await put("amount", { value: 55_000.5, reason: "Supplement" });
    assert.deepEqual([factOf(body, "amount").status, body.queue], ["corrected", "large_loss"]);
    const later = await api.report({ claimId: claim.id, message: "Estimated damage: $2,400.00" });
    assert.equal(factOf(later, "amount").value, 55_000.5);

    const { summary, actor } = (await api.get(`/claims/${claim.id}/events`)).data.find(({ type }) =>
      type === "fact.decided"
    );
    assert.deepEqual([summary, actor.name], [
      "Corrected amount from “$2,400.00” to “$55,000.50”. Reason: Supplement",
      "admin key",
    ]);
  });

  it("undoes one decision at a time, back to what was read", async () => {
    const { api, claim, put } = await open();
    await put("phone", {});
    await put("phone", { value: "614 555 0199" });
    assert.equal(factOf((await put("phone", { value: null, lowerLevel: true })).body, "phone"), undefined);
    const undo = () => api.call("POST", `/claims/${claim.id}/facts/phone/undo`);
    for (const status of ["corrected", "verified", "accepted"]) {
      assert.equal(factOf((await undo()).body, "phone").status, status);
    }
    assert.equal((await undo()).status, 409);
  });

  it("refuses an edit that is based on an old value, but not one beside it", async () => {
    const { claim, put } = await open();
    const revision = (field) => ({ "If-Match": `"${factOf(claim, field).revision}"` });
    assert.equal((await put("phone", { value: "614 555 0199" }, revision("phone"))).status, 200);
    assert.equal((await put("phone", { value: "614 555 0188" }, revision("phone"))).body.code, "stale_version");
    assert.equal((await put("amount", { value: 10 }, { "If-Match": `"${claim.version}"` })).status, 412);
    assert.equal((await put("amount", { value: 10 }, revision("amount"))).status, 200);
  });

  it("refuses impossible values, and asks before saving doubtful ones", async () => {
    const { put } = await open();
    for (
      const [field, value, code] of [
        ["lossDate", "2999-01-01", "invalid"],
        ["lossDate", "2025-02-30", "invalid"],
        ["amount", -5, "invalid"],
        ["amount", 1.005, "invalid"],
        ["vin", "1HGCV1F32LA51827O", "invalid"],
        ["causeOfLoss", "constructor", "invalid"],
        ["email", "nadia at home", "invalid"],
        ["documentType", "fnol", "invalid"],
        ["vin", "1HGCV1F32LA518277", "needs_confirmation"],
        ["vin", "124379N500001", "needs_confirmation"],
        ["amount", 60_001, "needs_confirmation"],
        ["lossDate", "2024-06-14", "needs_confirmation"],
      ]
    ) assert.equal((await put(field, { value })).body.code, code, `${field} ${value}`);
    assert.equal(
      factOf((await put("vin", { value: "124379n 500001", override: true, lowerLevel: true })).body, "vin").value,
      "124379N500001",
    );
  });

  it("stores money in whole minor units of its currency", async () => {
    const { claim, put } = await open();
    await put("amount", { value: "19.99" });
    const stored = () => app.query("SELECT value_key FROM facts WHERE claim_id = ? AND field = 'amount'", claim.id);
    assert.equal((await stored())[0].value_key, "USD 1999");
    await put("amount", { value: 5000, currency: "JPY", lowerLevel: true });
    assert.equal((await stored())[0].value_key, "JPY 5000");
  });

  it("keeps a decision that new evidence contradicts, and holds payment until someone looks again", async () => {
    const { api, claim, put } = await open();
    await put("amount", {});
    const later = await api.report({ claimId: claim.id, message: "Estimated damage: $9,000.00" });
    assert.deepEqual([factOf(later, "amount").value, factOf(later, "amount").status, later.queue], [
      2400,
      "verified",
      "standard",
    ]);
    assert.deepEqual((await api.get("/review-items")).data.map(({ fact }) => fact.alternatives[0].value), [9000]);
    assert.equal((await put("amount", {})).body.queue, "fast_track");
  });

  it("reads an amount as people type it, or refuses it", async () => {
    const { put } = await open();
    for (
      const [typed, value] of [
        ["1250,50", 1250.5],
        ["1,250.50", 1250.5],
        ["1.250,50", 1250.5],
        ["1,250", 1250],
        ["1 250", 1250],
        ["1.250", undefined],
        ["1,2,3", undefined],
      ]
    ) {
      const { status, body } = await put("amount", { value: typed });
      assert.equal(status === 200 ? factOf(body, "amount").value : undefined, value, typed);
    }
    assert.equal((await put("amount", { amount: 77 })).status, 422);
  });
});
