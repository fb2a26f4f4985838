import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { resolveField } from "../../domain/facts/resolve.ts";
import { DEFAULT_THRESHOLDS } from "../../domain/facts/thresholds.ts";
import { candidatesOf, factsOf, only, type Values } from "../fixtures/facts.ts";

const FORM =
  "Policy number: HO-1122334\nInsured: Helen Brandt\nPhone: 614-555-0101\nDate of loss: 10/02/2026\nCause of loss: Fire\n";
const ESTIMATED = `${FORM}Estimated amount: $4,500\n\n`;

/** The wanted values are offered, and none of their fields is accepted. */
function reviews(text: string, wanted: Values): void {
  const { values, accepted } = factsOf(text);
  assert.deepEqual(only(values, wanted), wanted);
  assert.deepEqual(Object.keys(wanted).filter((field) => field in accepted), []);
}

describe("a correction", () => {
  const corrections: [string, Values][] = [
    [
      "CORRECTION: sorry, the date of loss was actually 10/12/2026 and the estimate is now $14,500. The policy number above is my old one, the current one is HO-9988776.",
      { lossDate: "2026-10-12", amount: 14500, policyNumber: "HO-9988776" },
    ],
    ["PS the date should be October 3, 2026, not October 2, 2026.", { lossDate: "2026-10-03" }],
    ["Actually it was October 4.", { lossDate: "2026-10-04" }],
    ["The quote has gone up to $6,100.", { amount: 6100 }],
    ["The estimate was revised from $4,500 to $5,200.", { amount: 5200 }],
    ["Sorry, typo. My phone is 614-555-0110.", { phone: "614-555-0110" }],
    ["Oops, I meant HO-1122343.", { policyNumber: "HO-1122343" }],
    ["Correction: the cause was lightning.", { causeOfLoss: "lightning" }],
    ["My name is actually Helena Brand.", { insuredName: "Helena Brand" }],
    ["The policy number above is wrong, I will look for it.", { policyNumber: "HO-1122334" }],
  ];
  for (const [words, wanted] of corrections) {
    it(`goes to review: ${words}`, () => reviews(ESTIMATED + words, wanted));
  }

  it("leaves the other fields accepted", () => {
    const wanted = { policyNumber: "HO-1122334", lossDate: "2026-10-02", amount: 4500 };
    for (
      const words of [
        "Sorry, typo. My phone is 614-555-0110.",
        "The house is now boarded up and the deductible is actually $500.",
      ]
    ) {
      assert.deepEqual(only(factsOf(ESTIMATED + words).accepted, wanted), wanted);
    }
  });

  it("is heard in a chat and within a sentence", () => {
    const chat = [
      "Tom: someone smashed my window",
      "Agent: Policy number?",
      "Tom: AU-3300219",
      "Tom: oops typo, AU-3300291",
    ];
    reviews(chat.map((line) => `[10/12/2026, 08:14] ${line}`).join("\n"), { policyNumber: "AU-3300291" });
    reviews("My car was stolen. My policy is AU-3300219, sorry I mean AU-3300291.", { policyNumber: "AU-3300291" });
  });
});

describe("a bill's total", () => {
  const bill = (lines: string): string => `INVOICE\nAce Body Shop\nBill to: Nora Kim\nSubtotal $2,000.00\n${lines}`;

  it("goes to review if it does not add up, and says so", () => {
    for (
      const lines of ["Tax $160.00\nTotal $7,160.00", "Total $7,160.00", "Tax $160.00\nTotal $7,160.00\nPaid $7,160.00"]
    ) {
      reviews(bill(lines), { amount: 7160 });
      assert.match(candidatesOf(bill(lines)).find(({ field }) => field === "amount")?.doubt ?? "", /does not add up/);
    }
  });

  it("is accepted with discounts, deposits, shipping and tax included", () => {
    const bills: [string, number][] = [
      ["Discount -$200.00\nShipping $35.00\nTax $144.00\nTotal $1,979.00", 1979],
      ["Tax $160.00\nDeposit ($500.00)\nTotal $1,660.00", 1660],
      ["Less 10%\nTotal $1,800.00", 1800],
      ["Tax included $148.15\nTotal $2,000.00", 2000],
    ];
    for (const [lines, total] of bills) assert.equal(factsOf(bill(lines)).accepted.amount, total);
  });
});

describe("what only looks like a value", () => {
  it("accepts no phone number or address typed to fill the box", () => {
    for (const filler of ["000-000-0000", "(999) 999-9999", "123-456-7890"]) {
      const { accepted } = factsOf(`${FORM.replace("614-555-0101", filler)}Email: none@none.com`);
      assert.deepEqual([accepted.phone, accepted.email], [undefined, undefined]);
    }
  });

  it("does not take a building's worth for the loss", () => {
    for (
      const words of [
        "House is worth $350,000.",
        "The property was valued at $350,000.",
        "Our home's value is $350,000.",
      ]
    ) {
      assert.equal(factsOf(`My basement flooded yesterday. ${words}`).values.amount, undefined);
    }
  });

  it("accepts a bare amount among the particulars of a loss, but not after a deductible", () => {
    assert.equal(factsOf(`${FORM}Amount: $9,000`).accepted.amount, 9000);
    assert.equal(factsOf(`${FORM}Deductible: yes\nAmount: $500`).accepted.amount, undefined);
  });
});

it("sends a sure value to review when a language model reads another, until a person decides", () => {
  const sure = { field: "policyNumber", value: "HO-1", confidence: 0.99, model: "labels/1" } as const;
  const other = { ...sure, value: "HO-2", confidence: 0.8, origin: "llm" };
  const fact = resolveField("policyNumber", [sure, other], DEFAULT_THRESHOLDS);
  assert.deepEqual([fact?.chosen.value, fact?.status], ["HO-1", "review"]);
  const decided = resolveField("policyNumber", [sure, other, { ...sure, decision: "verified" }], DEFAULT_THRESHOLDS);
  assert.equal(decided?.status, "verified");
});
