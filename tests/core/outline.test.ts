import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { findOutline } from "../../wasm/outline.ts";
import type { Point } from "../../wasm/pixels.ts";
import { inset, print, type Scene, shoot, withGlare } from "../fixtures/scenes.ts";

const SKEWED: Point[] = [[150, 120], [520, 90], [490, 330], [170, 370]];

/** A plate with a block of print in its middle. */
function plate(ground: number, paper: number, corners: Point[]): Scene {
  const [x, y] = corners.reduce(([sumX, sumY], [x, y]): Point => [sumX + x / 4, sumY + y / 4], [0, 0]);
  const within = corners.map(([cornerX, cornerY]): Point => [x + 0.8 * (cornerX - x), y + 0.7 * (cornerY - y)]);
  return inset(() => ground, inset(() => paper, print({ paper, ink: 255 - paper, size: 5 }), within), corners);
}

function assertFinds(scene: Scene, corners: Point[], width = 640, height = 480): number {
  const outline = findOutline(shoot(scene, width, height, { noise: 4 }));
  assert.ok(outline, "found no outline");
  const misses = corners.map(([x, y], at) => {
    const [foundX = NaN, foundY = NaN] = outline.corners[at] ?? [];
    return Math.hypot(foundX - x, foundY - y);
  });
  assert.ok(Math.max(...misses) < 2, `the corners are off by ${misses}`);
  return outline.confidence;
}

describe("finding an outline", () => {
  it("finds a light label seen at an angle, clockwise from its top left", () => {
    assert.ok(assertFinds(plate(70, 210, SKEWED), SKEWED) >= 0.85);
  });

  it("finds a narrow dark plate in a 720p frame", () => {
    const corners: Point[] = [[250, 280], [1020, 330], [1012, 450], [242, 400]];
    assert.ok(assertFinds(plate(160, 40, corners), corners, 1280, 720) >= 0.85);
  });

  it("finds a plate with glare across a side, and is less sure of it", () => {
    const scene = plate(70, 210, SKEWED);
    assert.ok(assertFinds(withGlare(scene, [335, 105], 30), SKEWED) < assertFinds(scene, SKEWED));
  });

  it("finds nothing in a blank, a noisy or a tiny frame, or where a side is out of view", () => {
    const cutOff = plate(70, 210, [[150, 120], [900, 120], [900, 370], [150, 370]]);
    assert.equal(findOutline(shoot(() => 128, 320, 240)), undefined);
    assert.equal(findOutline(shoot(() => 128, 320, 240, { noise: 25 })), undefined);
    assert.equal(findOutline(shoot(print(), 3, 2)), undefined);
    assert.equal(findOutline(shoot(cutOff, 640, 480)), undefined);
  });
});
