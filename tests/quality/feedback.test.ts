import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { describe, it } from "node:test";
import { purgeFeedback } from "../../services/quality/feedback.ts";
import { letteredPdf } from "../fixtures/photos.ts";
import { notice, VIN } from "../fixtures/reports.ts";
import { BAD_VIN, setRules, unrelatedNotice } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";
import { factOf } from "../harness/client.ts";

const DAY = 86_400_000;
const decide = (who, claim, field, body = {}) => who.ok("PUT", `/claims/${claim.id}/facts/${field}`, body);
const textOf = async (who, body) => new TextDecoder().decode((await who.call("POST", "/feedback/exports", body)).bytes);
const recordsOf = async (who, body = {}) =>
  (await textOf(who, body)).split("\n").filter(Boolean).map((line) => JSON.parse(line));

describe("corrections as feedback", () => {
  const app = sharedApp();
  const stored = (admin) =>
    app.query("SELECT * FROM feedback WHERE tenant_id = (SELECT tenant_id FROM members WHERE id = ?)", admin.id);
  async function optedIn(rules) {
    const admin = await app.workspace();
    await setRules(admin, "feedback", { enabled: true, ...rules });
    return admin;
  }

  it("keeps nothing until the workspace opts in, and shows nothing once it opts out", async () => {
    const admin = await app.workspace();
    const claim = await admin.report(notice());
    await decide(admin, claim, "phone");
    assert.equal((await stored(admin)).length, 0);
    await setRules(admin, "feedback", { enabled: true });
    await decide(admin, claim, "amount");
    assert.equal((await admin.get("/reading-quality")).overall.checked, 1);
    await setRules(admin, "feedback", { enabled: false });
    assert.equal((await admin.get("/reading-quality")).overall.checked, 0);
    assert.equal((await admin.call("POST", "/feedback/exports", {})).status, 409);
  });

  it("keeps what was misread, and no value, claim, person or typed reason", async () => {
    const admin = await optedIn();
    const claim = await admin.report(notice({ VIN: BAD_VIN }));
    await decide(admin, claim, "vin", { value: VIN, reason: "Misread" });
    await decide(admin, claim, "insuredName", { value: "Nadya Brightwater", reason: "Her sister Petra rang" });
    await decide(admin, claim, "policyNumber", { value: "HO-9987654" });
    await decide(admin, claim, "causeOfLoss", { value: "hail" });
    await decide(admin, claim, "injuries", { value: "yes" });
    await decide(admin, claim, "phone", { value: null, lowerLevel: true });
    await decide(admin, claim, "lossLocation");
    await decide(admin, claim, "serialNumber", { value: "SN-40012" });

    const of = Object.fromEntries((await recordsOf(admin)).map((record) => [record.field, record]));
    const { confidence, model, anchor } = factOf(claim, "vin");
    assert.partialDeepStrictEqual(of.vin, {
      ...{ outcome: "corrected", reason: "misread", wasAccepted: false, confidence, model, region: anchor },
      ...{ readShape: "9AAAA9A99AA999999", distance: 1, slips: [{ at: 16, read: "7", right: "6" }] },
    });
    assert.deepEqual([of.insuredName.distance, of.insuredName.slips, of.insuredName.readShape], [1, [], null]);
    assert.deepEqual([of.policyNumber.slips, of.policyNumber.rightShape], [[], "AA-9999999"]);
    assert.deepEqual([of.causeOfLoss.readCause, of.causeOfLoss.rightCause], ["collision", "hail"]);
    assert.deepEqual([of.phone.outcome, of.lossLocation.outcome, of.serialNumber], ["removed", "confirmed", undefined]);

    const everything = JSON.stringify(await stored(admin)) + await textOf(admin, {}) +
      await textOf(admin, { format: "csv" });
    const secrets = ["Nad", "Brightwater", "Petra", "Harbor", "1HGCV", "1002003", "9987654", "555-0101", "yes", "cnd_"];
    for (const secret of [...secrets, admin.id, claim.id, claim.evidence[0].id, claim.evidence[0].sha256]) {
      assert.ok(!everything.includes(secret), secret);
    }
  });

  it("gives a box as shares of its page", async () => {
    const admin = await optedIn();
    const pdf = await letteredPdf(600, 800, [{ text: "Policy number: AU-1002003", x: 60, y: 400, size: 12 }]);
    await decide(admin, await admin.report({ files: { "notice.pdf": pdf } }), "policyNumber");
    const [{ region: { page, box: [left, top] }, fileKind }] = await recordsOf(admin);
    assert.deepEqual([page, fileKind], [1, "pdf"]);
    assert.ok(left > 0.2 && left < 0.3 && top > 0.47 && top < 0.5, `${left}, ${top}`);
  });

  it("counts a reading once, by its latest decision, and undo takes that back", async () => {
    const admin = await optedIn();
    const claim = await admin.report(notice());
    const verdicts = async () => (await recordsOf(admin)).map(({ outcome, decisions }) => [outcome, decisions]);
    await decide(admin, claim, "amount", { value: 2450 });
    await decide(admin, claim, "amount", { value: 2400 });
    assert.deepEqual(await verdicts(), [["confirmed", 2]]);
    await admin.ok("POST", `/claims/${claim.id}/facts/amount/undo`);
    assert.deepEqual(await verdicts(), [["corrected", 1]]);
    await admin.ok("POST", `/claims/${claim.id}/facts/amount/undo`);
    assert.equal((await stored(admin)).length, 0);

    assert.equal((await admin.call("PUT", `/claims/${claim.id}/facts/amount`, { value: -1 })).status, 422);
    const copy = await admin.report(notice());
    assert.notEqual(copy.id, claim.id);
    for (const one of [claim, copy]) await decide(admin, one, "amount");
    assert.deepEqual(await verdicts(), [["confirmed", 2]]);
  });

  it("keeps about the share asked for", async () => {
    const admin = await optedIn({ samplingRate: 0.3 });
    let decided = 0;
    for (let n = 0; n < 12; n++) {
      const claim = await admin.report(unrelatedNotice(n % 4, { "Date of loss": `2025-0${1 + n % 9}-2${n % 7}` }));
      for (const { field } of claim.facts) await decide(admin, claim, field);
      decided += claim.facts.length;
    }
    // With 100 or more draws at 0.3, these bounds are over four standard deviations away.
    const share = (await stored(admin)).length / decided;
    assert.ok(decided >= 100 && share > 0.1 && share < 0.5, `${share} of ${decided}`);
  });

  it("exports CSV that runs no formula, and puts the export in the ledger", async () => {
    const admin = await optedIn();
    await decide(admin, await admin.report(notice({ Phone: "+1 614 555 0101" })), "phone");
    const csv = await textOf(await admin.as("auditor"), { format: "csv" });
    const [names, cells] = csv.split("\r\n").map((line) => line.split(","));
    assert.equal(cells[names.indexOf("readShape")], "'+9 999 999 9999");
    const [entry] = (await admin.get("/audit/workspace/events?order=newest")).data;
    assert.deepEqual([entry.summary, entry.actor.name, entry.payload.sha256], [
      "Exported 1 feedback record as CSV",
      "auditor key",
      createHash("sha256").update(csv).digest("hex"),
    ]);
    assert.equal((await (await admin.as("adjuster")).call("POST", "/feedback/exports", {})).status, 403);
    assert.deepEqual(await recordsOf(await optedIn()), []);
  });

  it("purges each workspace by its own retention", async () => {
    const [brief, long] = [await optedIn({ retentionDays: 30 }), await optedIn({ retentionDays: 90 })];
    for (const admin of [brief, long]) await decide(admin, await admin.report(notice()), "phone");
    app.clock.skip(31 * DAY);
    assert.deepEqual(await recordsOf(brief), []);
    await purgeFeedback(app.platform);
    assert.deepEqual([(await stored(brief)).length, (await stored(long)).length], [0, 1]);
  });
});
