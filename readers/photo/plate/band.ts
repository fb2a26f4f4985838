import type { Raster } from "../../../domain/evidence/raster.ts";
import { sampleStrip } from "../../../models/ocr/sample.ts";
import { stretchOf, type Strip } from "../../../models/ocr/strip.ts";

const [COLUMNS, ROWS] = [96, 12];
/** A band lies within this share of a strip's length from its start. */
const REACH = 0.2;
/** How much bluer than the rest of the plate a band is, where black to white is 2. In shade it is not much. */
const BLUER = 0.12;

/**
 * A plate's strip without the blue band of European plates, whose stars and country code read as a B or an E.
 * `padding`, in heights, is added at each end, but never over a band.
 */
export function cropPlate(picture: Raster, strip: Strip, padding: number): Strip {
  const extra = padding * strip.height / strip.length;
  const padded = stretchOf(strip, -extra, 1 + extra);
  const { values } = sampleStrip(picture, { ...padded, height: 0.6 * strip.height }, COLUMNS, ROWS);
  const blueOverRed = (at: number): number => (values[at] ?? 0) - (values[2 * COLUMNS * ROWS + at] ?? 0);
  const blueness = Array.from({ length: COLUMNS }, (_, column) => {
    let sum = 0;
    for (let row = 0; row < ROWS; row++) sum += blueOverRed(row * COLUMNS + column);
    return sum / ROWS;
  });
  // Measured against the bluest of the rest, so that blue characters are not taken for a band.
  const rest = Math.max(...blueness.slice(Math.round(1.5 * REACH * COLUMNS), Math.round((1 - REACH) * COLUMNS)));
  const last = blueness.slice(0, Math.round(REACH * COLUMNS)).findLastIndex((each) => each > rest + BLUER);
  return stretchOf(padded, (last + 1) / COLUMNS, 1);
}
