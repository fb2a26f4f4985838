import { core } from "../core.ts";
import type { Pixels } from "../pixels.ts";
import { halved, histogramOf, lumaOf, type Plane, reservePlane, smoothed } from "../planes.ts";
import { bytesAt, withScratch } from "../scratch.ts";
import { type Axes, axesOf } from "./warp.ts";

/** A frame's detail at one scale. Taking out its broad light keeps moving glare and shade from steering alignment. */
export interface Level extends Plane {
  axes: Axes;
}

/** What alignment and the choice of frames need to know of one frame. */
export interface Pyramid {
  /** Coarsest first. */
  levels: Level[];
  /** The luma at a quarter of the size. */
  quarter: Plane;
  /** The mean square of the finest level's detail, noise included. */
  energy: number;
  /** The mean of the middle half of its levels, which a patch of glare barely moves. */
  brightness: number;
  /** The share of it that is as good as white. */
  clipped: number;
}

/** Thousands of landmarks at this size already place a frame to a few hundredths of a pixel. */
const FINEST_SIDE = 1024;
const COARSEST_SIDE = 128;
const LEAST_SIDE = 24;
const WHITE = 245;

function scalesOf({ width, height }: Pixels): number[] {
  const canHalve = (scale: number): boolean => Math.min(width, height) / scale >= 2 * LEAST_SIDE;
  let scale = 1;
  while (Math.max(width, height) / scale > FINEST_SIDE && canHalve(scale)) scale *= 2;
  const scales = [scale];
  while (Math.max(width, height) / scale > COARSEST_SIDE && canHalve(scale)) scales.unshift(scale *= 2);
  return scales;
}

function copyPlane(from: Plane, to: Plane): void {
  bytesAt(to.at, to.width * to.height).set(bytesAt(from.at, from.width * from.height));
}

function writeDetail(luma: Plane, level: Plane): number {
  return withScratch(() => {
    const fine = smoothed(luma);
    const coarse = smoothed(smoothed(fine, 2), 4);
    copyPlane(fine, level);
    return core().bandPass(level.at, coarse.at, level.width * level.height);
  });
}

function middleMean(histogram: number[], count: number): number {
  let [seen, sum] = [0, 0];
  for (const [level, pixels] of histogram.entries()) {
    sum += level * Math.max(0, Math.min(seen + pixels, 0.75 * count) - Math.max(seen, 0.25 * count));
    seen += pixels;
  }
  return sum / (count / 2);
}

/** Builds a frame's pyramid in scratch memory. */
export function pyramidOf(frame: Pixels): Pyramid {
  const planeAt = (scale: number): Plane =>
    reservePlane(Math.floor(frame.width / scale), Math.floor(frame.height / scale));
  const scales = scalesOf(frame);
  const levels = scales.map((scale) => ({ ...planeAt(scale), axes: axesOf(frame, scale) }));
  const quarter = planeAt(4);
  let energy: number | undefined;
  withScratch(() => {
    for (let scale = 1, luma = lumaOf(frame); scale <= Math.max(4, ...scales); scale *= 2, luma = halved(luma)) {
      if (scale === 4) copyPlane(luma, quarter);
      const level = levels[scales.indexOf(scale)];
      const found = level && writeDetail(luma, level);
      energy ??= found;
    }
  });
  const [histogram, count] = [histogramOf(quarter), quarter.width * quarter.height];
  const clipped = histogram.slice(WHITE).reduce((sum, pixels) => sum + pixels) / count;
  return { levels, quarter, energy: energy ?? 0, brightness: Math.max(1, middleMean(histogram, count)), clipped };
}
