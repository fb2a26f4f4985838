import { joinNeighbours } from "../../../models/ocr/join.ts";
import { aspectOf } from "../../../models/ocr/lines.ts";
import type { Ocr } from "../../../models/ocr/networks.ts";
import { contains, type Strip, turned } from "../../../models/ocr/strip.ts";
import type { Scene } from "../scene.ts";

/** The detector's best height for a line, in its own pixels. */
const CLEAR_HEIGHT = 36;
/** An emblem between a plate's groups is at most this many line heights wide. */
export const WIDEST_EMBLEM = 1.3;

/** Seven characters need this many heights of the recogniser's input. */
const LEAST_ASPECT = 3.5;

/** A reader that widens short strips. A plate's characters are so narrow that they would otherwise run together. */
export function forPlates(ocr: Ocr): Ocr {
  const stretchFor = (strip: Strip): number => Math.min(2, Math.max(1, LEAST_ASPECT / aspectOf(strip)));
  return { ...ocr, recognize: (picture, strip) => ocr.recognize(picture, strip, { stretch: stretchFor(strip) }) };
}

/**
 * Detects a line again from close by. In a whole photo a plate is a few pixels high, and its strip often misses a
 * character or takes in the name of the state.
 */
export async function zoomOn({ ocr, picture }: Scene, strip: Strip): Promise<Strip> {
  const view = { ...strip, length: strip.length + 5 * strip.height, height: 3.5 * strip.height };
  const side = Math.sqrt(view.length * view.height) * CLEAR_HEIGHT / strip.height;
  const found = (await ocr.quick.detect(picture, side, view)).strips
    .map((each) => aspectOf(each) < 1.6 && Math.abs(Math.sin(each.angle - strip.angle)) > 0.7 ? turned(each, 1) : each)
    .map((each) => Math.cos(each.angle - strip.angle) < 0 ? turned(each, 2) : each);
  const row = { ...view, height: strip.height };
  const inRow = found.filter(({ centre, height }) => contains(row, centre) && height > 0.45 * strip.height);
  const area = ({ length, height }: Strip): number => length * height;
  return [...inRow, ...joinNeighbours(inRow, WIDEST_EMBLEM)].sort((a, b) => area(b) - area(a))[0] ?? strip;
}
