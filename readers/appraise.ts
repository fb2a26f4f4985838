import { qualityOf } from "../domain/evidence/quality.ts";
import type { Raster } from "../domain/evidence/raster.ts";
import type { Reading } from "../domain/evidence/reading.ts";
import { perceptualHash } from "../wasm/phash.ts";
import { measureQuality } from "../wasm/quality.ts";

export type Appraisal = Required<Pick<Reading, "quality" | "perceptualHash">>;

/** What a reading says of a picture itself, apart from its text. */
export function appraise(picture: Raster): Appraisal {
  return { quality: qualityOf(measureQuality(picture)), perceptualHash: perceptualHash(picture) };
}
