import type { Point } from "../pixels.ts";

/** A homography, row by row. It acts on coordinates measured from a picture's centre, in halves of its longer side. */
export type Warp = [number, number, number, number, number, number, number, number, number];

/** Where the centre of a full-size picture lies in a plane's pixels, and how many of them make a warp's unit. */
export interface Axes {
  centre: Point;
  unit: number;
}

export const IDENTITY: Warp = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/** The axes of a picture's plane that has been shrunk `scale` times. */
export function axesOf({ width, height }: { width: number; height: number }, scale: number): Axes {
  return { centre: [width / 2 / scale - 0.5, height / 2 / scale - 0.5], unit: Math.max(width, height) / 2 / scale };
}

/** The warp that applies `second` to the result of `first`. */
export function compose(second: Warp, first: Warp): Warp {
  const row = (x: number, y: number, z: number): [number, number, number] => [
    x * first[0] + y * first[3] + z * first[6],
    x * first[1] + y * first[4] + z * first[7],
    x * first[2] + y * first[5] + z * first[8],
  ];
  const [a, b, c, d, e, f, g, h, i] = second;
  return [...row(a, b, c), ...row(d, e, f), ...row(g, h, i)];
}

/** A warp that gives its results in a plane's pixels. */
export function intoPixels(warp: Warp, { centre: [x, y], unit }: Axes): Warp {
  return compose([unit, 0, x, 0, unit, y, 0, 0, 1], warp);
}

/** A warp that both takes and gives a plane's pixels. */
export function betweenPixels(warp: Warp, axes: Axes): Warp {
  const { centre: [x, y], unit } = axes;
  return compose(intoPixels(warp, axes), [1 / unit, 0, -x / unit, 0, 1 / unit, -y / unit, 0, 0, 1]);
}

/** A warp from its small terms: shift (2), turn, zoom, stretch, shear and tilt (2), as `pickLandmarks` orders them. */
export function warpOfTerms(terms: number[]): Warp {
  const [x = 0, y = 0, turn = 0, zoom = 0, stretch = 0, shear = 0, tiltX = 0, tiltY = 0] = terms;
  return [1 + zoom + stretch, shear - turn, x, shear + turn, 1 + zoom - stretch, y, tiltX, tiltY, 1];
}

/** The inverse of `warpOfTerms`. */
export function termsOfWarp([a, b, c, d, e, f, g, h, i]: Warp): number[] {
  return [c, f, (d - b) / 2, (a + e) / 2 - i, (a - e) / 2, (b + d) / 2, g, h].map((term) => term / i);
}
