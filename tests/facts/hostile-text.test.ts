import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { candidatesOf, US_TENANT } from "../fixtures/facts.ts";

describe("hostile text", () => {
  // Work that grew with the square of this length would take minutes.
  const LENGTH = 300_000;
  for (
    const unit of [
      " ",
      "\n",
      "1,",
      "a",
      "a@a.",
      "at A ",
      "Name: A\n",
      "From: a\n",
      "my policy 1234 ",
      "Total\t1.00\t",
      "Name\tPhone\tPlate\n",
      "Ann: what is your name?\n",
      "Ann Lowe, ",
      "car hit a ",
      "12 Elm Road, ",
      "no fire ",
      "my old claim. ",
      "oops, the estimate is $5. ",
    ]
  ) {
    it(`is quick on a flood of ${JSON.stringify(unit)}`, () => {
      const started = performance.now();
      const found = candidatesOf(`Policy number: HX-40417\n\n${unit.repeat(LENGTH / unit.length)}`, US_TENANT);
      assert.ok(performance.now() - started < 10_000);
      assert.equal(found.find(({ field }) => field === "policyNumber")?.value, "HX-40417");
    });
  }

  it("gives well-formed candidates for any jumble of a form's words", () => {
    const pieces = fc.constantFrom(
      ...[
        "Policy",
        "Insured",
        "Date of loss",
        "Total",
        "From",
        "Subject",
        "VIN",
        "Phone",
        "Location",
        "Invoice",
        "my car",
      ],
      ...[
        ": ",
        "\n",
        "\n\n",
        "\t",
        " ",
        " - ",
        "|",
        "(",
        "$",
        "31/02/2026",
        "03/04/26",
        "9".repeat(20),
        "1.234",
        "Ann Lowe",
      ],
      ...["stolen", "yesterday", "on Elm Street", "a@b.example", "Thanks,", "😀", "constructor"],
    );
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 40, size: "max" }), (parts) => {
        const text = parts.join("");
        for (const { value, confidence, anchor } of candidatesOf(text, US_TENANT)) {
          assert.ok(value !== "" && confidence > 0 && confidence < 1);
          assert.ok(
            anchor && "start" in anchor && anchor.start >= 0 && anchor.start < anchor.end && anchor.end <= text.length,
          );
        }
      }),
      { seed: 3, numRuns: 500 },
    );
  });
});
