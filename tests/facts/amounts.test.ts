import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import type { Candidate } from "../../domain/facts/fact.ts";
import { candidatesOf, US_TENANT } from "../fixtures/facts.ts";

function amount(written: string): Candidate | undefined {
  return candidatesOf(`Estimated damage: ${written}`, US_TENANT).find(({ field }) => field === "amount");
}

describe("amounts", () => {
  const cases: [string, number, string][] = [
    ["1200", 120_000, "USD"],
    ["about $4.5k", 450_000, "USD"],
    ["1.234,56 €", 123_456, "EUR"],
    ["Rs. 2,80,000/-", 28_000_000, "INR"],
    ["₹1.5 lakh", 15_000_000, "INR"],
    ["CHF 12'400.50", 1_240_050, "CHF"],
    ["$900 CAD", 90_000, "CAD"],
    ["¥30,000", 30_000, "JPY"],
  ];
  for (const [written, value, currency] of cases) {
    it(`reads ${written}`, () =>
      assert.deepEqual([amount(written)?.value, amount(written)?.currency], [value, currency]));
  }

  it("doubts a range, and a point that may mark thousands", () => {
    assert.match(amount("$2,000 - $3,000")?.doubt ?? "", /range/);
    assert.match(amount("1.250")?.doubt ?? "", /thousands/);
  });

  it("reads any sum as each country writes it", () => {
    const styles = fc.constantFrom(["en-US", "USD"], ["en-GB", "GBP"], ["de-DE", "EUR"], ["fr-FR", "EUR"], [
      "en-IN",
      "INR",
    ]);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 99_999_999_999 }), styles, (cents, [locale, currency]) => {
        const found = amount(new Intl.NumberFormat(locale, { style: "currency", currency }).format(cents / 100));
        assert.deepEqual([found?.value, found?.currency], [cents, currency]);
      }),
      { seed: 5, numRuns: 200 },
    );
  });
});
