import process from "node:process";
import {
  errorBetween,
  print,
  type Scene,
  shiftBetween,
  shoot,
  type Shot,
  withGlare,
} from "../tests/fixtures/scenes.ts";
import { fuseBurst, type Fusion } from "../wasm/fusion.ts";
import { type Figure, race } from "./benchmark.ts";

const [WIDTH, HEIGHT] = [1920, 1080];
const NOISE = 10;
/** Near the edge, fewer frames overlap. */
const MARGIN = 40;
const GLARING = 6;
const SHOTS: Shot[] = [
  { shift: [0.3, -0.6], rotation: 0.1 },
  { shift: [5.4, 2.2], rotation: -0.35 },
  { shift: [-7.8, 4.5], rotation: 0.6 },
  { shift: [3.1, -9.7], rotation: 0.25, smear: [9, 4] },
  { shift: [11.6, 6.9], rotation: -0.8 },
  { shift: [-4.2, -5.3], rotation: 0.45 },
  { shift: [8.7, -2.4], rotation: -0.15 },
  { shift: [-10.5, 8.1], rotation: 0.9 },
];

/** How far a result is from what is known to be true. The bounds show that the job was done at all. */
function errorsOf(
  name: string,
  { fused, reference, frames }: Omit<Fusion, "grain">,
  scene: Scene,
): Figure[] {
  const base = SHOTS[reference] ?? {};
  const misses = frames.flatMap(({ used, shift, rotation }, index) => {
    const shot = SHOTS[index] ?? {};
    const [x, y] = shiftBetween(base, shot);
    const turn = rotation - (shot.rotation ?? 0) + (base.rotation ?? 0);
    return used
      ? [{
        pixels: Math.hypot(shift[0] - x, shift[1] - y),
        degrees: Math.abs(turn),
      }]
      : [];
  });
  const error = errorBetween(fused, shoot(scene, WIDTH, HEIGHT, base), MARGIN);
  const worst = (key: "pixels" | "degrees"): number => Math.max(...misses.map((miss) => miss[key]));
  return [
    {
      label: `${name}: frames used`,
      value: misses.length,
      unit: "of 8",
      atLeast: 6,
    },
    {
      label: `${name}: worst error of shift`,
      value: worst("pixels"),
      unit: "px",
      atMost: 0.25,
    },
    {
      label: `${name}: worst error of rotation`,
      value: worst("degrees"),
      unit: "degrees",
      atMost: 0.05,
    },
    {
      label: `${name}: error of the picture (one frame: ${NOISE})`,
      value: error,
      unit: "levels",
      atMost: NOISE / 2,
    },
  ];
}

/** Eight noisy 1080p frames, of which one is smeared and one has glare, fused by the core and by OpenCV.js. */
export default async function benchmark(): Promise<Figure[]> {
  const scene = print({ size: 24, edge: 3 });
  const frames = SHOTS.map((shot, seed) =>
    shoot(
      seed === GLARING ? withGlare(scene, [700, 500], 90) : scene,
      WIDTH,
      HEIGHT,
      { ...shot, noise: NOISE, seed },
    )
  );
  const [firstMs = NaN] = race([() => fuseBurst(frames)], 1, 0);
  const ours = fuseBurst(frames);
  // Read before OpenCV is loaded. It counts the whole process: the runtime, the eight frames and the core.
  const peakMegabytes = process.resourceUsage().maxRSS * 1024 / 1e6;

  const { fuseWithOpenCv } = await import("./baselines/opencv-fusion.ts");
  const [coreMs = NaN, peerMs = NaN] = race(
    [() => fuseBurst(frames), () => fuseWithOpenCv(frames)],
    5,
    2,
  );
  return [
    {
      label: "eight 1080p frames, core",
      value: coreMs,
      unit: "ms",
      atMost: 700,
    },
    {
      label: "eight 1080p frames, core, first call",
      value: firstMs,
      unit: "ms",
    },
    { label: "eight 1080p frames, OpenCV.js", value: peerMs, unit: "ms" },
    { label: "speed-up", value: peerMs / coreMs, unit: "times", atLeast: 2 },
    {
      label: "core: peak memory of the process",
      value: peakMegabytes,
      unit: "MB",
      atMost: 300,
    },
    ...errorsOf("core", ours, scene),
    ...errorsOf("OpenCV.js", fuseWithOpenCv(frames), scene),
  ];
}
