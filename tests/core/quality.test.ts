import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { createPlainMeter } from "../../bench/baselines/plain-quality.ts";
import { DEFAULT_QUALITY, judgeQuality, PASS_SCORE } from "../../domain/evidence/quality.ts";
import type { Point } from "../../wasm/pixels.ts";
import { createQualityMeter, measureQuality, type Measures } from "../../wasm/quality.ts";
import { inset, print, type Scene, shoot, type Shot, withGlare } from "../fixtures/scenes.ts";

const MIDDLE: Point[] = [[200, 140], [440, 140], [440, 340], [200, 340]];
const PAGE: Point[] = [[140, 50], [500, 50], [500, 430], [140, 430]];
const FLAWLESS: Measures = { blur: 0, motion: 0, glare: 0, shadow: 0, exposure: 0.5 };
const label = print({ size: 20 });
const measure = (scene: Scene, shot: Shot = {}): Measures =>
  measureQuality(shoot(scene, 640, 480, { noise: 2, ...shot }));
const problemOf = (scene: Scene, shot?: Shot): string | undefined => judgeQuality(measure(scene, shot)).problem;

describe("the quality meter", () => {
  it("passes a sharp, evenly lit label", () => {
    const { score, pass } = judgeQuality(measure(label));
    assert.ok(pass && score > 0.9, `scored ${score}`);
  });

  it("finds more blur as edges widen", () => {
    const blurs = [1, 3, 5, 9].map((edge) => measure(print({ size: 20, edge })).blur);
    assert.deepEqual([...new Set(blurs)], blurs.toSorted());
    assert.equal(problemOf(print({ size: 20, edge: 9 })), "blur");
  });

  it("finds shake, which leaves the edges along it sharp", () => {
    for (const smear of [[10, 0], [0, 10], [8, 8]] satisfies Point[]) assert.equal(problemOf(label, { smear }), "blur");
  });

  it("passes a sharp subject on a soft background", () => {
    assert.equal(problemOf(inset(print({ size: 30, edge: 25 }), label, MIDDLE)), undefined);
  });

  it("finds a reflection, and takes neither a white page nor the sky for one", () => {
    const page = print({ paper: 255, size: 5 });
    assert.equal(problemOf(withGlare(label, [320, 240], 90)), "glare");
    assert.equal(measure(page).glare, 0);
    assert.equal(measure(inset(() => 50, page, PAGE)).glare, 0);
    assert.equal(measure((x, y) => y < 170 ? 255 : label(x, y)).glare, 0);
  });

  it("finds a shadow across print, and does not take a dark desk for one", () => {
    assert.equal(problemOf((x, y) => label(x, y) * (x > 330 ? 0.4 : 1)), "shadow");
    assert.equal(problemOf(inset(() => 40, label, PAGE)), undefined);
  });

  it("tells too dark from too bright", () => {
    assert.equal(problemOf(label, { gain: 0.2 }), "dark");
    assert.equal(problemOf(print({ paper: 255, ink: 215 })), "bright");
  });

  it("tells movement from noise and from a change of size", () => {
    const meter = createQualityMeter();
    const motionOf = (shot: Shot, width = 640): number =>
      meter.measure(shoot(label, width, 480, { noise: 5, ...shot })).motion;
    assert.equal(motionOf({ seed: 1 }), 0);
    assert.ok(motionOf({ seed: 2 }) < 0.05);
    assert.ok(motionOf({ seed: 3, shift: [6, 3] }) > DEFAULT_QUALITY.motion);
    assert.equal(motionOf({ seed: 4 }, 480), 0);
  });

  it("gives what plain JavaScript gives, at any size", () => {
    fc.assert(
      fc.property(fc.integer({ min: 40, max: 400 }), fc.integer({ min: 40, max: 200 }), (width, height) => {
        const [meter, plain] = [createQualityMeter(), createPlainMeter(width, height)];
        for (const seed of [0, 1]) {
          const frame = shoot(withGlare(print({ edge: 4 }), [90, 70], 40), width, height, {
            noise: 6,
            seed,
            shift: [seed, 0],
          });
          assert.deepEqual(meter.measure(frame), plain.measure(frame));
        }
      }),
      { seed: 7, numRuns: 20 },
    );
  });

  it("fails a picture too small to judge, and refuses one whose bytes do not fit its size", () => {
    assert.equal(judgeQuality(measureQuality(shoot(label, 1, 1))).pass, false);
    assert.throws(() => measureQuality({ data: new Uint8Array(8), width: 64, height: 64 }), RangeError);
  });
});

describe("judging quality", () => {
  it("passes exactly what keeps within every threshold", () => {
    const share = fc.nat(1000).map((thousandths) => thousandths / 1000);
    const slight = share.map((value) => value * 0.7);
    fc.assert(
      fc.property(
        fc.record({ blur: slight, motion: slight, glare: slight, shadow: slight, exposure: share }),
        (measures) => {
          const { score, pass, problem } = judgeQuality(measures);
          const keeps =
            (["blur", "motion", "glare", "shadow"] as const).every((key) => measures[key] <= DEFAULT_QUALITY[key]) &&
            measures.exposure >= DEFAULT_QUALITY.dark && measures.exposure <= DEFAULT_QUALITY.bright;
          assert.deepEqual([pass, score >= PASS_SCORE, problem === undefined], [keeps, keeps, keeps]);
        },
      ),
      { seed: 3, numRuns: 500 },
    );
  });

  it("names the worst fault, but the cause of blur before the blur", () => {
    assert.equal(judgeQuality({ ...FLAWLESS, glare: 0.9, shadow: 0.65 }).problem, "glare");
    assert.equal(judgeQuality({ ...FLAWLESS, blur: 1, motion: 0.5 }).problem, "motion");
  });

  it("follows the thresholds that it is given", () => {
    assert.equal(judgeQuality({ ...FLAWLESS, blur: 0.3 }, { ...DEFAULT_QUALITY, blur: 0.2 }).problem, "blur");
    assert.deepEqual(judgeQuality(FLAWLESS, { ...DEFAULT_QUALITY, glare: 0 }), { score: 1, pass: true });
  });
});
