import assert from "node:assert/strict";
import { describe, it } from "node:test";
import type { TextRun } from "../../domain/evidence/reading.ts";
import { factsFromRuns } from "../../readers/page-facts.ts";
import { decide, US_TENANT } from "../fixtures/facts.ts";

/** A line of OCR whose characters are 10 wide and 20 high. */
function run(text: string, x: number, y: number, confidence = 0.99): TextRun {
  return { text, page: 1, box: [x, y, text.length * 10, 20], confidence };
}

describe("facts from positioned text", () => {
  const notice = [
    run("HX-40417", 300, 42, 0.7),
    run("LOSS NOTICE", 0, 10),
    run("Policy number", 0, 40),
    run("Description: A van reversed into", 0, 70),
    run("my parked car.", 0, 95),
    run("Insured: Ann Lowe", 0, 120),
  ];

  it("lays runs out in reading order", () => {
    assert.match(factsFromRuns(notice, US_TENANT).text, /^LOSS NOTICE\nPolicy number\tHX-40417\nDescription/);
  });

  it("gives a box for each line of a value that wraps", () => {
    const { anchor } = factsFromRuns(notice, US_TENANT).candidates.find(({ field }) => field === "lossDescription") ??
      {};
    assert.deepEqual(anchor, { page: 1, box: [0, 70, 320, 45], lines: [[130, 70, 190, 20], [0, 95, 140, 20]] });
  });

  it("reviews a value that was hard to read, and accepts its clear neighbour", () => {
    const { values, accepted } = decide(factsFromRuns(notice, US_TENANT).candidates);
    assert.deepEqual([values.policyNumber, accepted.policyNumber, accepted.insuredName], [
      "HX-40417",
      undefined,
      "Ann Lowe",
    ]);
  });

  it("finds nothing on the signs of a street", () => {
    const signs = [
      "FIRE SALE",
      "We fix hail damage",
      "Call us 415-555-0101",
      "Open since 03/04/2011",
      "Repairs from $99",
    ];
    assert.deepEqual(factsFromRuns(signs.map((sign, row) => run(sign, 0, row * 60)), US_TENANT).candidates, []);
  });
});
