import fc from "fast-check";
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { sameName } from "../../domain/facts/agreement.ts";
import { resolveField } from "../../domain/facts/resolve.ts";
import { DEFAULT_THRESHOLDS } from "../../domain/facts/thresholds.ts";

const read = (value, confidence, source, more) => ({
  field: "policyNumber",
  value,
  confidence,
  source,
  model: "test",
  ...more,
});
const resolve = (...candidates) => resolveField("policyNumber", candidates, DEFAULT_THRESHOLDS);

describe("the resolver", () => {
  it("accepts at the threshold, and reviews below it", () => {
    assert.deepEqual([resolve(read("A1", 0.9, "a")).status, resolve(read("A1", 0.899, "a")).status], [
      "accepted",
      "review",
    ]);
  });

  it("raises confidence when two sources agree, however they spell it, but not when one repeats itself", () => {
    const agreed = resolve(read("A-1", 0.8, "a"), read("a 1", 0.75, "b"));
    assert.deepEqual([agreed.confidence, agreed.status], [0.92, "accepted"]); // 1 - 0.2 * (1 - 0.75 * 0.8)
    assert.equal(resolve(read("A1", 0.8, "a"), read("A1", 0.8, "a")).confidence, 0.8);
  });

  it("reviews a close conflict, and lists a distant rival as an alternative", () => {
    assert.equal(resolve(read("A1", 0.97, "a"), read("B2", 0.9, "b")).status, "review");
    const clear = resolve(read("A1", 0.97, "a"), read("B2", 0.5, "b"));
    assert.deepEqual([clear.status, clear.alternatives.map(({ value }) => value)], ["accepted", ["B2"]]);
  });

  it("never accepts a doubted value alone", () => {
    assert.equal(resolve(read("A1", 0.99, "a", { doubt: "Smudged." })).doubt, "Smudged.");
  });

  it("gives a person's latest decision, whatever was read before or since", () => {
    const readings = fc.array(
      fc.tuple(
        fc.constantFrom("A1", "B2", "C3"),
        fc.double({ min: 0, max: 1, noNaN: true }),
        fc.constantFrom("a", "b"),
      ),
    )
      .map((all) => all.map((one) => read(...one)));
    fc.assert(
      fc.property(readings, readings, (before, since) => {
        const decisions = [
          read("Y8", 1, undefined, { decision: "corrected" }),
          read("Z9", 1, undefined, { decision: "corrected" }),
        ];
        const { chosen, status } = resolve(...before, ...decisions, ...since);
        return chosen.value === "Z9" && status === "corrected";
      }),
      { seed: 2 },
    );
  });

  it("tells one person's names from two people's", () => {
    const pairs = [["Dr. Ana M. Vega", "VEGA, Ana"], ["A. Vega", "Ana Vega"], ["Ana Vega", "Luis Vega"], [
      "Ana",
      "Ana Vega",
    ]];
    assert.deepEqual(pairs.map(([a, b]) => sameName(a, b)), [true, true, false, false]);
  });
});
