import { deepStrictEqual } from "node:assert/strict";
import { inset, print, shoot, withGlare } from "../tests/fixtures/scenes.ts";
import { createQualityMeter, type Measures, type QualityMeter } from "../wasm/quality.ts";
import { createPlainMeter } from "./baselines/plain-quality.ts";
import { type Figure, race } from "./benchmark.ts";

const [WIDTH, HEIGHT] = [1280, 720];

/** The live meter on 720p frames, against the same algorithm in plain JavaScript. */
export default function benchmark(): Figure[] {
  const background = print({ paper: 110, ink: 60, size: 70, edge: 30 });
  const label = inset(background, print({ edge: 2 }), [[300, 180], [990, 200], [
    980,
    540,
  ], [290, 520]]);
  const scene = withGlare(label, [850, 300], 70);
  const frames = [0, 1, 2, 3].map((seed) => shoot(scene, WIDTH, HEIGHT, { shift: [2 * seed, seed], noise: 3, seed }));
  const stream = (meter: QualityMeter) => (): Measures[] => frames.map((frame) => meter.measure(frame));
  const [core, plain] = [
    stream(createQualityMeter()),
    stream(createPlainMeter(WIDTH, HEIGHT)),
  ];
  deepStrictEqual(
    core(),
    plain(),
    "The baseline must give the same measures as the core.",
  );

  const [coreMs = NaN, plainMs = NaN] = race([core, plain], 40, 20).map((ms) => ms / frames.length);
  return [
    { label: "720p frame, core", value: coreMs, unit: "ms", atMost: 5 },
    {
      label: "720p frame, plain JavaScript with equal results",
      value: plainMs,
      unit: "ms",
    },
    { label: "speed-up", value: plainMs / coreMs, unit: "times", atLeast: 8 },
  ];
}
