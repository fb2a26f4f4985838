import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { type Folded, foldLattice, likelihoodOf, likelyCodes } from "../../models/ocr/beam.ts";
import { calibrate } from "../../models/ocr/calibration.ts";
import { findStrips, findTraces } from "../../models/ocr/regions.ts";
import { likeness, PLATE_ALPHABET, spellMark } from "../../readers/photo/plate/form.ts";
import { serialAfterLabel } from "../../readers/photo/serial/locate.ts";

function plateLook(...steps: Record<string, number>[]): Folded {
  const classes = ["", ..."078ABOb·"];
  const chances = Float32Array.from(steps.flatMap((step) => classes.map((each) => step[each] ?? 0)));
  return foldLattice({ chances, steps: steps.length, classes }, PLATE_ALPHABET);
}

describe("decoding a code", () => {
  it("sums every path, so that a code can beat the likeliest single one", () => {
    // A is spelt by AA, A- and -A: 0.0625 + 2 * 0.1875. Nothing at all has the remaining 0.5625.
    const look = plateLook({ A: 0.25, "": 0.75 }, { A: 0.25, "": 0.75 });
    assert.equal(likelihoodOf("A", look), 0.4375);
    assert.equal(likelihoodOf("AA", look), 0);
  });

  it("joins O with 0 and small letters with capitals on a plate, and passes over an emblem", () => {
    const look = plateLook({ B: 0.25, b: 0.375, 8: 0.375 }, { "·": 1 }, { O: 0.5, 0: 0.5 }, { 7: 1 });
    assert.deepEqual(likelyCodes(look).slice(0, 2), ["B07", "807"]);
    assert.equal(likelihoodOf("B07", look), 0.625);
  });

  it("gives more support more confidence, and never certainty", () => {
    for (const field of ["vin", "licensePlate", "serialNumber"] as const) {
      const [none = 1, half = 0, all = 1] = [0, 0.5, 1].map((support) => calibrate(field, support));
      assert.ok(none < 0.05 && none < half && half < all && all < 1, field);
    }
  });
});

describe("the detector's map", () => {
  it("gives a trace for a faint line, and none for a faint blot", () => {
    const chances = new Float32Array(200 * 100);
    for (let y = 20; y < 24; y++) chances.fill(0.01, 200 * y + 30, 200 * y + 170);
    for (let y = 50; y < 90; y++) chances.fill(0.01, 200 * y + 30, 200 * y + 120);
    assert.deepEqual(findStrips(chances, 200), []);
    const traces = findTraces(chances, 200).map(({ centre, length }) => [...centre, length].map(Math.round));
    assert.deepEqual(traces, [[100, 22, 140]]);
  });
});

describe("the form of a plate", () => {
  it("rules out a camera's date stamp, a telephone number and a badge", () => {
    for (const text of ["2026-03", "26-03-14", "07:31:26", "555-010-447", "4MATIC"]) {
      assert.equal(likeness(text), 0, text);
    }
    for (const text of ["KTR 4829", "12-10-AB", "7XYZ123"]) assert.equal(likeness(text), 1, text);
  });

  it("spells O among letters and 0 among digits", () => {
    assert.equal(spellMark("R0B4096", ""), "ROB4096");
  });
});

describe("the label of a serial number", () => {
  const serialIn = (text: string): string | undefined => {
    const span = serialAfterLabel(text);
    return span && text.slice(span.start, span.end);
  };

  const labels = ["Fabrikations-Nr.", "Fabr.-Nr.:", "Seriennummer", "N° de série :", "Nº de serie", "Matricola"];
  for (const label of [...labels, "Matr. N°", "Serienummer", "Nr fabryczny", "Výrobní číslo", "S/N:", "SER. NO."]) {
    it(`is known as ${label}`, () => assert.equal(serialIn(`Typ KG39 ${label} 7Q4-20918 230V`), "7Q4-20918"));
  }

  it("takes digits in groups, and stops at a rating", () => {
    assert.equal(serialIn("Serial No. 412 0837 55 230 V 50Hz"), "412 0837 55");
  });

  it("takes no rating, series or make for a serial number", () => {
    for (const text of ["Serial No. 220-240V", "Series 7000X", "Fabrikat AB1234"]) {
      assert.equal(serialIn(text), undefined, text);
    }
  });
});
