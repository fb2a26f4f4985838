import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { checkVin } from "../../domain/facts/vin.ts";
import { type Folded, foldLattice, likelihoodOf } from "../../models/ocr/beam.ts";
import { VIN_ALPHABET } from "../../readers/photo/vin/alphabet.ts";
import { vinsInBarcode } from "../../readers/photo/vin/barcode.ts";
import { judgeVin, type VinJudgement, voteOnVin } from "../../readers/photo/vin/vote.ts";
import { loadVehicleCatalog } from "../../readers/vehicle/catalog.ts";
import { vinCheckDigit } from "../../wasm/vin.ts";

// 2 T 1 B U R H E _ F C 3 0 4 1 5 7 is worth 2 3 1 2 4 9 8 5 _ 6 3 3 0 4 1 5 7. Weighted, that is
// 16 + 21 + 6 + 10 + 16 + 27 + 16 + 50 + 54 + 24 + 21 + 0 + 20 + 4 + 15 + 14 = 314 = 28 * 11 + 6.
const COROLLA = "2T1BURHE6FC304157";
const catalog = await loadVehicleCatalog();

describe("the VIN checksum kernel", () => {
  it("gives the digit that the weighted sum leaves", () => {
    assert.equal(vinCheckDigit("2T1BURHE0FC304157"), "6");
    // The weights add up to 89 = 8 * 11 + 1.
    assert.equal(vinCheckDigit("1".repeat(17)), "1");
  });

  it("writes a remainder of ten as X", () => {
    // 5 * 2 = 10.
    assert.equal(vinCheckDigit("00000000000000005"), "X");
  });

  it("gives each letter the worth that the regulation lists", () => {
    for (const [index, letters] of ["AJ", "BKS", "CLT", "DMU", "ENV", "FW", "GPX", "HY", "RZ"].entries()) {
      // Position 8 weighs 10, which is -1 modulo 11.
      const expected = "X98765432"[index];
      for (const letter of letters) assert.equal(vinCheckDigit(`0000000${letter}000000000`), expected, letter);
    }
  });

  it("refuses other lengths and characters", () => {
    const texts = [COROLLA.slice(1), `${COROLLA}1`, ...["I", "O", "Q", "a", "Ł"].map((c) => c + COROLLA.slice(1))];
    for (const text of texts) assert.equal(vinCheckDigit(text), null, text);
  });

  it("holds a wrong digit against a VIN only where the digit is compulsory", () => {
    assert.deepEqual([COROLLA, "2T1BURHE7FC304157", "WVWZZZAUZHW204816"].map(checkVin), [
      "valid",
      "mismatch",
      "unchecked",
    ]);
  });
});

describe("VINs in barcodes", () => {
  it("drops Code 39's leading I, padding and other fields", () => {
    for (
      const text of [`I${COROLLA}`, `${COROLLA}AB`, `VAD${COROLLA}\nVAL2015`, `https://example.com/?vin=${COROLLA}`]
    ) {
      assert.deepEqual(vinsInBarcode(text, catalog.knowsMaker), [COROLLA], text);
    }
  });

  it("finds none in other codes", () => {
    for (const text of ["12345678901234567", "1Z84A7E20391827364", "PO-2291"]) {
      assert.deepEqual(vinsInBarcode(text, catalog.knowsMaker), []);
    }
  });
});

/** A look at `text` that is sure of every character but those in `unsure`, which gives chances by position. */
function lookAt(text: string, unsure: Record<number, Record<string, number>> = {}): Folded {
  const classes = ["", ..."0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ*"];
  const steps = [...text].flatMap((character, at) => [unsure[at] ?? { [character]: 1 }, { "": 1 }]);
  const chances = Float32Array.from(steps.flatMap((step) => classes.map((each) => step[each] ?? 0)));
  return foldLattice({ chances, steps: steps.length, classes }, VIN_ALPHABET);
}

function decide(...looks: Folded[]): VinJudgement & { vin: string } {
  const [best, ...rivals] = voteOnVin(looks, { knowsMaker: () => false, latestYear: 2028 });
  assert.ok(best);
  return { vin: best.vin, ...judgeVin(best, rivals) };
}

describe("the vote on a VIN", () => {
  it("reads O and I as digits, and passes over stars", () => {
    assert.equal(likelihoodOf(COROLLA, lookAt("*2TIBURHE6FC3O4157*")), 1);
  });

  it("accepts a clear VIN that has no check digit, as it stands", () => {
    assert.deepEqual(decide(lookAt("WVWZZZAUZHW204816")), { vin: "WVWZZZAUZHW204816", confidence: 0.98 });
  });

  it("says so when the check digit chose the reading", () => {
    const { vin, confidence, doubt } = decide(lookAt(COROLLA, { 3: { 8: 0.7, B: 0.3 } }));
    assert.equal(vin, COROLLA);
    assert.ok(confidence < 0.9);
    assert.match(doubt ?? "", /reads as 2T18URHE6FC304157/);
  });

  it("reports a clear VIN that fails its check, and does not mend it", () => {
    const { vin, doubt } = decide(lookAt(COROLLA, { 3: { 8: 0.999, B: 0.001 } }));
    assert.equal(vin, "2T18URHE6FC304157");
    assert.match(doubt ?? "", /check digit/);
  });

  it("prefers a year code that exists where no check digit can decide, and says so", () => {
    const { vin, doubt } = decide(lookAt("WVWZZZAUZ2W204816", { 9: { Z: 0.6, 2: 0.4 } }));
    assert.equal(vin, "WVWZZZAUZ2W204816");
    assert.match(doubt ?? "", /reads as WVWZZZAUZZW204816/);
  });

  it("prefers a model year that has come, where the check digit fits both", () => {
    // F and 6 are worth the same. After a letter in seventh place, F is 2015 and 6 is 2036.
    const { vin, doubt } = decide(lookAt(COROLLA, { 9: { 6: 0.6, F: 0.4 } }));
    assert.equal(vin, COROLLA);
    assert.match(doubt ?? "", /reads as 2T1BURHE66C304157/);
  });

  it("names the character on which looks disagree", () => {
    const looks = [0.9, 0.3].map((chance) => lookAt("WVWZZZAUZHW204816", { 14: { 8: chance, 3: 1 - chance } }));
    assert.equal(decide(...looks).doubt, "Character 15 may be 8 or 3.");
  });
});

describe("the vehicle catalog", () => {
  it("names make, model and year", () => {
    assert.deepEqual(catalog.decode(COROLLA), { make: "Toyota", model: "Corolla", year: 2015 });
  });

  it("gives only the make of a car built for Europe", () => {
    assert.deepEqual(catalog.decode("WVWZZZAUZHW204816"), { make: "Volkswagen" });
  });

  it("gives nothing for text that is not a VIN", () => {
    assert.deepEqual(catalog.decode("2T1"), {});
  });
});
