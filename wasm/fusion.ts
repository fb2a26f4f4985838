import { core } from "./core.ts";
import { chooseFrames, type Placement, type Rejection } from "./fusion/choose.ts";
import { mergeLayers } from "./fusion/merge.ts";
import { pyramidOf } from "./fusion/pyramid.ts";
import { axesOf, termsOfWarp } from "./fusion/warp.ts";
import { assertPixels, type Pixels, type Point } from "./pixels.ts";
import { withScratch } from "./scratch.ts";

export interface FrameReport {
  used: boolean;
  /** Why the frame was left out. */
  reason?: Rejection;
  /** How far the middle of the reference has moved in this frame, in pixels right and down. */
  shift: Point;
  /** How far the scene has turned in this frame, in degrees clockwise. */
  rotation: number;
}

export interface Fusion {
  /** In the reference frame's place, at its size and exposure. */
  fused: Pixels;
  /** The index of the best single frame. */
  reference: number;
  frames: FrameReport[];
  /** How much the fine detail of two aligned frames differs, in levels: about 1 in daylight, and 5 or more at night. */
  grain: number;
}

export const MOST_FRAMES = 32;
/** A smaller frame has too few pixels to align. */
const LEAST_SIDE = 16;

const unplaced = (): FrameReport => ({ used: false, reason: "misaligned", shift: [0, 0], rotation: 0 });
const rounded = (value: number): number => Math.round(value * 1e5) / 1e5 + 0;

function reportOn({ fit, reason }: Placement, unit: number): FrameReport {
  if (reason === "misaligned") return unplaced();
  const [x = 0, y = 0, turn = 0, zoom = 0] = termsOfWarp(fit.warp);
  const rotation = rounded(core().atan2(turn, 1 + zoom) * 180 / Math.PI);
  return { used: !reason, ...(reason ? { reason } : {}), shift: [rounded(x * unit), rounded(y * unit)], rotation };
}

/** The frames of the commonest size. A phone that is turned during a burst changes the size of the rest. */
function ofUsualSize(frames: Pixels[]): number[] {
  const alike = ({ width, height }: Pixels): number[] =>
    frames.flatMap((frame, index) => frame.width === width && frame.height === height ? [index] : []);
  return frames.map(alike).reduce((most, next) => next.length > most.length ? next : most, []);
}

/** Aligns the frames of a burst on the sharpest, and averages out their noise and whatever only a few of them show. */
export function fuseBurst(frames: Pixels[]): Fusion {
  frames.forEach(assertPixels);
  const indices = ofUsualSize(frames);
  const usable = frames.filter((_, index) => indices.includes(index));
  const [first] = usable;
  if (!first || frames.length > MOST_FRAMES) {
    throw new RangeError(`A burst has 1 to ${MOST_FRAMES} frames, not ${frames.length}.`);
  }
  const reports = frames.map(unplaced);
  if (Math.min(first.width, first.height) < LEAST_SIDE) {
    const reference = frames.indexOf(first);
    reports[reference] = { used: true, shift: [0, 0], rotation: 0 };
    return { fused: { ...first, data: first.data.slice() }, reference, frames: reports, grain: 0 };
  }

  return withScratch(() => {
    const { reference, placements } = chooseFrames(usable.map(pyramidOf));
    const layers = placements.map((placement, at) => {
      reports[indices[at] ?? at] = reportOn(placement, axesOf(first, 1).unit);
      return { ...placement, frame: usable[at] ?? first, warp: placement.fit.warp };
    });
    const base = layers[reference];
    if (!base) throw new RangeError("The reference is not a frame of the burst.");
    const used = layers.filter(({ reason }) => !reason);
    const grain = rounded(used.reduce((sum, { fit }) => sum + fit.error, 0) / Math.max(1, used.length - 1));
    return { fused: mergeLayers(used, base), reference: indices[reference] ?? 0, frames: reports, grain };
  });
}
