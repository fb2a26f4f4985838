import { core } from "./core.ts";
import { assertPixels, type Pixels } from "./pixels.ts";
import { bytesAt, reserve, withScratch, wordsAt } from "./scratch.ts";

/** A grey picture in the core's scratch memory, a byte a pixel. */
export interface Plane {
  at: number;
  width: number;
  height: number;
}

/** Colour passes through a buffer that fits the processor's cache, and is never held whole. */
const PIXELS_AT_ONCE = 4096;

/** Room for a plane. */
export function reservePlane(width: number, height: number): Plane {
  return { at: reserve(width * height), width, height };
}

/** The luma of a picture. */
export function lumaOf(picture: Pixels): Plane {
  assertPixels(picture);
  const { data, width, height } = picture;
  const luma = reservePlane(width, height);
  withScratch(() => {
    const staging = bytesAt(reserve(4 * PIXELS_AT_ONCE), 4 * PIXELS_AT_ONCE);
    for (let done = 0; done < width * height; done += PIXELS_AT_ONCE) {
      const part = data.subarray(4 * done, 4 * (done + PIXELS_AT_ONCE));
      staging.set(part);
      core().toLuma(staging.byteOffset, part.length / 4, luma.at + done);
    }
  });
  return luma;
}

/** A plane at half its width and height. */
export function halved({ at, width, height }: Plane): Plane {
  const half = reservePlane(width >> 1, height >> 1);
  core().halve(at, width, height, half.at);
  return half;
}

/** A plane halved until its longer side is at most `side`, or its shorter side would fall under `least`. */
export function shrunk(plane: Plane, side: number, least = 1): Plane {
  const { width, height } = plane;
  const isDone = Math.max(width, height) <= side || Math.min(width, height) < 2 * least;
  return isDone ? plane : shrunk(halved(plane), side, least);
}

/** A plane under a 3 by 3 binomial blur whose taps lie `spacing` pixels apart. */
export function smoothed({ at, width, height }: Plane, spacing = 1): Plane {
  const result = reservePlane(width, height);
  withScratch(() => core().smooth(at, width, height, spacing, reserve(width + 2 * spacing), result.at));
  return result;
}

/** How many pixels have each of the 256 levels. */
export function histogramOf({ at, width, height }: Plane): number[] {
  return withScratch(() => {
    const histogram = reserve(1024);
    core().tally(at, width * height, histogram);
    return [...wordsAt(histogram, 256)];
  });
}

/** The level under which `share` of a histogram's count lies. */
export function levelAt(histogram: ArrayLike<number>, share: number): number {
  let rank = 0;
  for (let level = 0; level < histogram.length; level++) rank += histogram[level] ?? 0;
  rank *= share;
  for (let level = 0; level < histogram.length; level++) {
    rank -= histogram[level] ?? 0;
    if (rank < 0) return level;
  }
  return 0;
}
