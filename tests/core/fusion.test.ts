import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { core } from "../../wasm/core.ts";
import { fuseBurst } from "../../wasm/fusion.ts";
import type { Pixels } from "../../wasm/pixels.ts";
import { bytesAt, reserve, withScratch } from "../../wasm/scratch.ts";
import {
  errorBetween,
  inset,
  print,
  type Scene,
  shiftBetween,
  shoot,
  type Shot,
  withGlare,
} from "../fixtures/scenes.ts";

const [WIDTH, HEIGHT, MARGIN] = [322, 241, 16];
const scene = print({ edge: 3 });
const SHOTS: Shot[] = [
  { shift: [0.4, -0.3], rotation: 0.2 },
  { shift: [4.3, 2.6], rotation: -0.7 },
  { shift: [-5.5, 1.2], rotation: 1 },
  { shift: [2.1, -6.8], rotation: -0.3 },
  { shift: [-3.7, -4.4], rotation: 0.5 },
  { shift: [6.2, 5.9], rotation: -1 },
];

const take = (view: Scene, shot: Shot): Pixels => shoot(view, WIDTH, HEIGHT, shot);
const burst = (change: (at: number) => Shot & { view?: Scene } = () => ({})): Pixels[] =>
  SHOTS.map((shot, seed) => take(change(seed).view ?? scene, { noise: 12, seed, ...shot, ...change(seed) }));
const reasonsOf = (frames: Pixels[]): string => fuseBurst(frames).frames.map(({ reason }) => reason ?? "-").join(" ");

function errorOf(frames: Pixels[], gain = 1): number {
  const { fused, reference } = fuseBurst(frames);
  return errorBetween(fused, take(scene, { ...SHOTS[reference], gain }), MARGIN);
}

describe("fusing a burst", () => {
  it("measures shift to a tenth of a pixel, and rotation to a twentieth of a degree", () => {
    const within = (limit: number): fc.Arbitrary<number> =>
      fc.integer({ min: -100, max: 100 }).map((n) => n * limit / 100);
    fc.assert(
      fc.property(fc.record({ shift: fc.tuple(within(30), within(25)), rotation: within(3) }), (moved) => {
        const shots: Shot[] = [{ noise: 5 }, { ...moved, noise: 5, seed: 1 }];
        const { reference, frames } = fuseBurst(shots.map((shot) => take(scene, shot)));
        const [base = {}, other = {}, report] = [shots[reference], shots[1 - reference], frames[1 - reference]];
        assert.ok(report?.used);
        const [x, y] = shiftBetween(base, other);
        assert.ok(Math.hypot(report.shift[0] - x, report.shift[1] - y) < 0.1, `shift ${report.shift}, not ${[x, y]}`);
        assert.ok(Math.abs(report.rotation - (other.rotation ?? 0) + (base.rotation ?? 0)) < 0.05);
      }),
      { seed: 11, numRuns: 20, endOnFailure: true },
    );
  });

  it("halves the noise with six frames", () => {
    assert.ok(errorOf(burst()) < 6);
  });

  it("aligns dim frames whose noise is as strong as their print", () => {
    const frames = burst(() => ({ gain: 0.3, noise: 22 }));
    assert.equal(reasonsOf(frames), "- - - - - -");
    assert.ok(errorOf(frames, 0.3) < 10);
  });

  it("follows a change of perspective", () => {
    const tilted: Scene = (x, y) => scene(x / (1 + x * 5e-5), y / (1 + x * 5e-5));
    const frames = [take(scene, {}), take(tilted, {})];
    const { fused, reference, frames: reports } = fuseBurst(frames);
    assert.deepEqual(reports.map(({ used }) => used), [true, true]);
    assert.ok(errorBetween(fused, take(reference === 0 ? scene : tilted, {}), MARGIN) < 3);
  });

  it("brings bracketed exposures to that of the reference", () => {
    const gains = [0.6, 0.3, 1.2, 0.6, 0.3, 1.2];
    const frames = burst((at) => ({ gain: gains[at], noise: 4 }));
    assert.equal(reasonsOf(frames), "- - - - - -");
    assert.ok(errorOf(frames, gains[fuseBurst(frames).reference]) < 4);
  });

  it("leaves out smeared frames, even when they are most of the burst", () => {
    assert.equal(reasonsOf(burst((at) => at === 1 ? { smear: [8, 2] } : {})), "- blurred - - - -");
    const mostly = burst((at) => at > 1 ? { smear: [7, 5] } : {});
    assert.equal(reasonsOf(mostly), "- - blurred blurred blurred blurred");
  });

  it("leaves out a frame of something else, though it is the sharpest", () => {
    assert.equal(
      reasonsOf(burst((at) => at === 0 ? { view: print({ seed: 9, size: 7 }) } : {})),
      "misaligned - - - - -",
    );
  });

  it("leaves out a frame that is washed with glare, and one of another size", () => {
    const frames = burst((at) => at === 2 ? { view: withGlare(scene, [160, 120], 75) } : {});
    assert.equal(reasonsOf([shoot(scene, HEIGHT, WIDTH), ...frames]), "misaligned - - glare - - -");
  });

  it("removes a reflection that moves, though every frame has it", () => {
    assert.ok(errorOf(burst((at) => ({ view: withGlare(scene, [40 + 48 * at, 70 + 100 * (at % 2)], 20) }))) < 7);
  });

  it("leaves no ghost of something that passes", () => {
    const thumb = inset(scene, () => 20, [[100, 80], [170, 80], [170, 150], [100, 150]]);
    assert.ok(errorOf(burst((at) => at === 3 ? { view: thumb } : {})) < 6);
  });

  it("gives back a lone frame in its own colours, and copes with blank and tiny ones", () => {
    const frame = take(scene, {});
    for (let at = 0; at < frame.data.length; at += 4) frame.data[at] = at % 251;
    assert.deepEqual(fuseBurst([frame]).fused, frame);
    for (const blank of [take(() => 0, {}), take(() => 255, {}), shoot(scene, 5, 3), shoot(scene, 16, 17)]) {
      assert.deepEqual(fuseBurst([blank, blank]).fused, blank);
    }
    assert.throws(() => fuseBurst([]), RangeError);
  });

  it("gives the same bytes whatever its memory held, and takes no more memory the second time", () => {
    const frames = burst();
    const first = fuseBurst(frames);
    withScratch(() => bytesAt(reserve(8e6), 8e6).fill(0xff));
    const size = core().memory.buffer.byteLength;
    for (let again = 0; again < 4; again++) assert.deepEqual(fuseBurst(frames), first);
    assert.equal(core().memory.buffer.byteLength, size);
  });
});
