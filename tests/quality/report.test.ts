import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { toCsv } from "../../domain/csv.ts";
import { summarize } from "../../domain/quality/report.ts";
import { scrubbedDifference } from "../../domain/quality/scrub.ts";
import { VIN } from "../fixtures/reports.ts";
import { BAD_VIN, setRules, unrelatedNotice } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";

describe("the reading-quality report", () => {
  const app = sharedApp();
  const today = () => app.platform.now().toISOString().slice(0, 10);
  let admin, laterDay;

  before(async () => {
    admin = await app.workspace();
    await setRules(admin, "feedback", { enabled: true });
    const decide = (claim, field, body = {}) => admin.ok("PUT", `/claims/${claim.id}/facts/${field}`, body);
    const first = await admin.report(unrelatedNotice(0, { VIN: BAD_VIN }));
    await decide(first, "vin", { value: VIN });
    await decide(first, "policyNumber");
    await decide(first, "insuredName");
    app.clock.skip(2 * 86_400_000);
    laterDay = today();
    app.clock.skip(2 * 86_400_000);
    await decide(await admin.report(unrelatedNotice(1)), "policyNumber", { value: null });
  });

  it("gives rates overall, by field, and apart for accepted and unsure values", async () => {
    const { overall, fields, accepted, inReview } = await admin.get("/reading-quality");
    assert.partialDeepStrictEqual(overall, {
      checked: 4,
      confirmed: 2,
      corrected: 1,
      removed: 1,
      acceptRate: 0.5,
      few: true,
    });
    assert.deepEqual(fields.map(({ field, correctionRate }) => [field, correctionRate]), [
      ["policyNumber", 0.5],
      ["insuredName", 0],
      ["vin", 1],
    ]);
    assert.deepEqual([accepted.checked, inReview.checked, inReview.acceptRate], [3, 1, 0]);
  });

  it("filters by day and field, in its CSV too", async () => {
    const checked = async (query) => (await admin.get(`/reading-quality?${query}`)).overall.checked;
    assert.deepEqual([await checked(`from=${laterDay}`), await checked(`to=${laterDay}`), await checked("field=vin")], [
      1,
      3,
      1,
    ]);
    assert.equal((await admin.call("GET", `/reading-quality?from=${today()}&to=${laterDay}`)).status, 422);
    const { bytes } = await admin.call("GET", "/reading-quality/calibration.csv?field=vin");
    // With no hit in one try, Wilson's upper bound is 1.96² / (1 + 1.96²).
    assert.match(new TextDecoder().decode(bytes), /^confidenceFrom,.*\r\n[\d.]+,[\d.]+,1,0,[\d.]+,0,0,0\.7935\r\n$/);
  });

  it("is for managers, admins and auditors", async () => {
    const allowed = { manager: 200, auditor: 200, adjuster: 403, investigator: 403, claimant: 403 };
    for (const [role, status] of Object.entries(allowed)) {
      assert.equal((await (await admin.as(role)).call("GET", "/reading-quality")).status, status, role);
    }
  });
});

describe("the arithmetic of reading quality", () => {
  const checks = (confidence, outcome, count) => ({ field: "vin", confidence, outcome, count });

  it("puts each confidence in one band, and gives the textbook interval for 90 of 100", () => {
    const { calibration } = summarize([
      checks(0.9, "confirmed", 90),
      checks(0.9, "corrected", 10),
      checks(1, "confirmed", 2),
    ]);
    assert.deepEqual(calibration.map(({ from, checked, few }) => [from, checked, few]), [[0.9, 100, false], [
      0.95,
      2,
      true,
    ]]);
    assert.deepEqual(calibration[0].interval, { low: 0.8256, high: 0.9448 });
  });

  it("tells a missed character from a made-up one, and takes punctuation for no mistake", () => {
    const between = (read, right) => scrubbedDifference("serialNumber", { value: read }, { value: right });
    assert.deepEqual(between("KX480127", "KX48B0127").slips, [{ at: 4, read: "", right: "B" }]);
    assert.deepEqual(between("ZKX480127", "KX480127").slips, [{ at: 0, read: "Z", right: "" }]);
    assert.deepEqual([between("AB1", "AB2").slips, between("KX-480", "kx 480").outcome], [[], "confirmed"]);
  });

  it("writes no cell that a spreadsheet would run", () => {
    const csv = toCsv({ cell: (cell) => cell }, ["=1+1", " @SUM(A1)", "-2", -2, 'a,"b"', "x;=1"]);
    assert.deepEqual(csv.split("\r\n").slice(1, -1), ["'=1+1", "' @SUM(A1)", "'-2", "-2", '"a,""b"""', '"x;=1"']);
  });
});
