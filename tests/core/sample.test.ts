import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { develop } from "../../wasm/develop.ts";
import { type Grid, heightenPlanes, sampleGrid } from "../../wasm/sample.ts";
import { errorBetween, shoot } from "../fixtures/scenes.ts";

const levelsOf = (values: Float32Array): number[] => Array.from(values, (value) => Math.round((value + 1) * 127.5));

describe("sampling for OCR", () => {
  it("gives blue, green and red planes, and repeats the edge", () => {
    const picture = { data: Uint8Array.of(10, 20, 30, 255, 110, 220, 0, 255), width: 2, height: 1 };
    const planes = sampleGrid(picture, { origin: [0, 0.5], along: [1, 0], down: [0, 1], columns: 3, rows: 1 });
    assert.deepEqual(levelsOf(planes), [30, 15, 0, 20, 120, 220, 10, 60, 110]);
  });

  it("reads a slope rightly at any angle and spacing", () => {
    const slope = (x: number, y: number): number => 0.4 * x + 0.3 * y;
    const picture = shoot(slope, 333, 301);
    fc.assert(
      fc.property(fc.nat(359), fc.integer({ min: 2, max: 90 }), (degrees, tenths) => {
        const [x, y] = [
          Math.cos(degrees * Math.PI / 180) * tenths / 10,
          Math.sin(degrees * Math.PI / 180) * tenths / 10,
        ];
        const grid: Grid = { origin: [166, 150], along: [x, y], down: [-y, x], columns: 11, rows: 5 };
        for (const [at, level] of levelsOf(sampleGrid(picture, grid).subarray(0, 55)).entries()) {
          const [column, row] = [at % 11, Math.floor(at / 11)];
          assert.ok(Math.abs(level - slope(166 + column * x - row * y, 150 + column * y + row * x)) < 1.6);
        }
      }),
      { seed: 5 },
    );
  });

  it("averages fine stripes that it shrinks, where picking pixels would see only one colour", () => {
    const stripes = shoot((x) => Math.floor(x) % 2 * 200, 64, 64);
    const planes = sampleGrid(stripes, { origin: [2.5, 2.5], along: [4, 0], down: [0, 4], columns: 8, rows: 8 });
    assert.deepEqual(new Set(levelsOf(planes)), new Set([100]));
  });

  it("stretches faint print to the full range, either way up", () => {
    const faint = Float32Array.from({ length: 3 * 50 }, (_, at) => at % 2 ? 0.3 : 0.1);
    const rounded = (invert: boolean): number[] =>
      Array.from(heightenPlanes(faint, invert), (value) => Math.round(value * 10));
    assert.deepEqual(rounded(false), Array.from(faint, (_, at) => at % 2 ? 10 : -10));
    assert.deepEqual(rounded(true), Array.from(faint, (_, at) => at % 2 ? -10 : 10));
  });
});

describe("developing a dim picture", () => {
  it("stretches it to the full range", () => {
    const { data } = develop(shoot((x) => x < 20 ? 20 : 105, 41, 9), false);
    assert.deepEqual([...data.subarray(0, 4), ...data.subarray(-4)], [0, 0, 0, 255, 255, 255, 255, 255]);
  });

  it("halves its grain when asked to soften it", () => {
    const [grainy, even] = [shoot(() => 60, 90, 60, { noise: 5 }), shoot(() => 128, 90, 60)];
    assert.ok(errorBetween(develop(grainy, true), even) < errorBetween(develop(grainy, false), even) / 2);
  });
});
