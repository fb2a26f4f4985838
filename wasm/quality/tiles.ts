import { core } from "../core.ts";
import type { Plane } from "../planes.ts";
import { bytesAt, reserve } from "../scratch.ts";

/** A picture summed up in square tiles, row by row, `RECORD_BYTES` to a tile. */
export interface Survey {
  records: Uint8Array;
  columns: number;
  rows: number;
}

export const TILE = 32;
/** How far a tile's differences reach beyond it. */
export const REACH = 4;
/** Across, down, and the two diagonals. */
export const DIRECTIONS = 4;
export const RECORD_BYTES = 12;

/** For each direction, the steepest change over two pixels. */
export const STEEP = 0;
/** For each direction, the greatest change over eight pixels. */
export const WIDE = 4;
export const DARKEST = 8;
export const LIGHTEST = 9;
export const MEAN = 10;
/** The share of pixels that are as good as white, out of `ALL_CLIPPED`. */
export const CLIPPED = 11;
export const ALL_CLIPPED = 128;

/** The grid of whole tiles in the middle of a plane, and the offset of its first pixel. */
export function gridOf(width: number, height: number): { columns: number; rows: number; origin: number } {
  const fit = (side: number): number => Math.max(0, Math.floor((side - 2 * REACH) / TILE));
  const [columns, rows] = [fit(width), fit(height)];
  return { columns, rows, origin: ((height - rows * TILE) >> 1) * width + ((width - columns * TILE) >> 1) };
}

/** Surveys a plane. */
export function surveyOf({ at, width, height }: Plane): Survey {
  const { columns, rows, origin } = gridOf(width, height);
  const records = reserve(columns * rows * RECORD_BYTES);
  core().surveyTiles(at + origin, width, columns, rows, records);
  return { records: bytesAt(records, columns * rows * RECORD_BYTES).slice(), columns, rows };
}

/** One of a tile's figures. */
export function figureOf({ records }: Survey, tile: number, figure: number): number {
  return records[tile * RECORD_BYTES + figure] ?? 0;
}

/** How many tiles have each value of a figure. */
export function spreadOf(survey: Survey, figure: number): Uint32Array {
  const histogram = new Uint32Array(256);
  for (let tile = 0; tile < survey.columns * survey.rows; tile++) {
    const value = figureOf(survey, tile, figure);
    histogram[value] = (histogram[value] ?? 0) + 1;
  }
  return histogram;
}

/** How much a tile matters: 1 in the middle of the picture, where the subject is, falling to 0 at its edges. */
export function prominenceOf({ columns, rows }: Survey, tile: number): number {
  const x = (2 * (tile % columns) + 1) / columns - 1;
  const y = (2 * Math.floor(tile / columns) + 1) / rows - 1;
  return (1 - x * x) * (1 - y * y);
}
