import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { detect } from "../../domain/privacy/detect/detect.ts";
import { dotted, labelled, replaced } from "../../domain/privacy/replace.ts";
import { notice } from "../fixtures/reports.ts";
import { PROTECTED } from "../../domain/privacy/kinds.ts";
import { masker } from "../../domain/privacy/mask.ts";
import { claimflow } from "../harness/server.ts";

const masked = (text, sought) => labelled(text, detect(text, sought));

describe("the detector", () => {
  it("finds each kind, in English and Spanish", () => {
    for (
      const [text, expected] of Object.entries({
        "My SSN is 512-44-7093.": "My SSN is [SSN].",
        "social security no. 512447093": "social security no. [SSN]",
        "Mi número de seguro social es ５１２ ４４ ７０９３": "Mi número de seguro social es [SSN]",
        "Pay with 4111 1111 1111 1111 please": "Pay with [CARD] please",
        "IBAN GB82 WEST 1234 5698 7654 32": "IBAN [BANK ACCOUNT]",
        "driver's license D4471902": "driver's license [LICENCE]",
        "Fecha de nacimiento: 4 de marzo de 1981": "Fecha de nacimiento: [BIRTH DATE]",
        "Routing/account: 021000021 / 4839201175": "Routing/account: [BANK ACCOUNT] / [BANK ACCOUNT]",
        "She gave me 512447093 as her social.": "She gave me [SSN] as her social.",
        "the owner (b. 03/04/1985)": "the owner (b. [BIRTH DATE])",
        "Amex 378282246310005 exp 04/28 cvv 1234": "Amex [CARD] exp [CARD] cvv [CARD]",
        "Date of birth\tSocial Security number\tAccount number\n03/04/1985\t512447093\t483920117556":
          "Date of birth\tSocial Security number\tAccount number\n[BIRTH DATE]\t[SSN]\t[BANK ACCOUNT]",
        'note,date_of_birth,ssn,total\n"a, b",1985-03-04,512447093,20\n,,512447094,7':
          'note,date_of_birth,ssn,total\n"a, b",[BIRTH DATE],[SSN],20\n,,[SSN],7',
        "She has whiplash.": "She has [MEDICAL].",
        "Ask Teresa Okafor on (614) 555-0142": "Ask [NAME] on [PHONE]",
        "Write to t.okafor@mail.example today": "Write to [EMAIL] today",
        "It was at 18 Alder Street when it hailed": "It was at [ADDRESS] when it hailed",
      })
    ) {
      assert.equal(masked(text), expected);
      assert.equal(masker(PROTECTED)(text), replaced(text, detect(text, { kinds: PROTECTED }), () => "••••••"));
    }
  });

  it("leaves what a claim needs, and numbers that fail their checksum", () => {
    for (
      const text of [
        notice(),
        "Order 4111 1111 1111 1112",
        "Send your date of birth by 12/28/2026.",
        "She was born last week; the loss was on 12/01/2026",
        "Policy number: 512-44-7093",
        "Serial number 4111111111111111",
      ]
    ) {
      assert.deepEqual(detect(text, { kinds: PROTECTED }), [], text);
    }
  });

  it("finds a known party however they are written", () => {
    assert.equal(masked("ask brightwater again", { people: ["Nadia Brightwater"] }), "ask [NAME] again");
  });

  it("gives spans that are in order, apart and within any text", () => {
    const piece = fc.oneof(
      fc.string({ unit: "grapheme" }),
      fc.constantFrom("SSN 512-44-7093", " Mr Lee ", "12 Elm St", "a@b.co", "\n", "4111111111111111"),
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
        const [text, spans] = [pieces.join(""), detect(pieces.join(""))];
        assert.ok(
          spans.every(({ start, end }, at) => start >= (spans[at - 1]?.end ?? 0) && start < end && end <= text.length),
        );
        assert.equal(dotted(text, spans).length, text.length);
      }),
      { seed: 8, numRuns: 300 },
    );
  });

  it("is `claimflow redact`, which goes on after a file that it cannot read", async () => {
    const folder = await Deno.makeTempDir();
    await Deno.writeTextFile(`${folder}/a.txt`, "SSN 512-44-7093");
    const { code, stdout } = await claimflow(folder, "redact", "--json", `${folder}/none.txt`, `${folder}/a.txt`).catch(
      (failure) => failure,
    );
    await Deno.remove(folder, { recursive: true });
    assert.equal(code, 1);
    assert.partialDeepStrictEqual(stdout.trim().split("\n").map((line) => JSON.parse(line)), [
      { error: { code: "file_not_found" } },
      { text: "SSN [SSN]", spans: [{ type: "ssn", start: 4, end: 15 }] },
    ]);
  });
});
