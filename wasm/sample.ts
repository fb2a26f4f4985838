import { core } from "./core.ts";
import { assertPixels, type Pixels, type Point } from "./pixels.ts";
import { bytesAt, floatsAt, place, reserve, withScratch } from "./scratch.ts";

/** Points in rows and columns, at any angle and slant. The centre of a picture's first pixel is at (0.5, 0.5). */
export interface Grid {
  origin: Point;
  /** From one point to the next in its row. */
  along: Point;
  /** From one row to the next. */
  down: Point;
  columns: number;
  rows: number;
}

/** Interpolating between four pixels skips detail when points lie further apart than this, so pixels are averaged. */
const WIDEST_STEP = 1.6;

function reductionFor({ width, height }: Pixels, { along, down }: Grid): number {
  const step = Math.sqrt(Math.min(...[along, down].map(([x, y]) => x * x + y * y)));
  let reduction = 1;
  while (step / reduction > WIDEST_STEP && Math.min(width, height) >= 4 * reduction) reduction *= 2;
  return reduction;
}

/** The first pixel, and the number of pixels, that the grid touches on one axis of the reduced picture. */
function spanOf({ origin, along, down, columns, rows }: Grid, axis: 0 | 1, side: number, reduction: number): Point {
  const [across, tall] = [along[axis] * columns, down[axis] * rows];
  const pixelAt = (offset: number): number =>
    Math.max(0, Math.min(Math.floor(side / reduction) - 1, Math.floor((origin[axis] + offset) / reduction)));
  const first = pixelAt(Math.min(0, across) + Math.min(0, tall) - reduction);
  return [first, pixelAt(Math.max(0, across) + Math.max(0, tall) + reduction) - first + 1];
}

/** Copies part of a picture into the core, reduced. It goes in bands, so that only the result is ever held whole. */
function placeWindow(picture: Pixels, [left, width]: Point, [top, height]: Point, reduction: number): number {
  const rowBytes = 4 * width * reduction;
  const window = reserve(4 * width * height + rowBytes * reduction);
  const memory = bytesAt(0, core().memory.buffer.byteLength);
  for (let y = 0; y < height; y++) {
    const band = window + 4 * width * y;
    for (let row = 0; row < reduction; row++) {
      const from = 4 * (((top + y) * reduction + row) * picture.width + left * reduction);
      memory.set(picture.data.subarray(from, from + rowBytes), band + row * rowBytes);
    }
    for (let rows = reduction; rows > 1; rows /= 2) core().halveColour(band, width * rows, rows);
  }
  return window;
}

/** A picture's blue, green and red at a grid's points, as three planes from -1 to 1. Its edge repeats beyond it. */
export function sampleGrid(picture: Pixels, grid: Grid): Float32Array {
  assertPixels(picture);
  const { origin, along, down, columns, rows } = grid;
  if (![...origin, ...along, ...down].every(Number.isFinite)) throw new RangeError("A grid's points must be finite.");
  const reduction = reductionFor(picture, grid);
  const [across, tall] = [spanOf(grid, 0, picture.width, reduction), spanOf(grid, 1, picture.height, reduction)];
  const reduced = ([x, y]: Point): Point => [x / reduction, y / reduction];
  const start: Point = [origin[0] / reduction - 0.5 - across[0], origin[1] / reduction - 0.5 - tall[0]];
  return withScratch(() => {
    const [window, planes] = [placeWindow(picture, across, tall, reduction), reserve(12 * columns * rows)];
    const steps = [...reduced(along), ...reduced(down)] as const;
    core().sampleColour(window, across[1], tall[1], ...start, ...steps, planes, columns, rows);
    return floatsAt(planes, 3 * columns * rows).slice();
  });
}

/** Three such planes in grey, stretched to the full range. `invert` swaps light and dark. */
export function heightenPlanes(planes: Float32Array, invert: boolean): Float32Array {
  return withScratch(() => {
    const at = place(planes);
    core().heighten(at, planes.length / 3, invert ? -1 : 1);
    return floatsAt(at, planes.length).slice();
  });
}
