import type { Raster } from "../../domain/evidence/raster.ts";
import type { ReadOptions } from "../../domain/evidence/reading.ts";
import { develop } from "../../wasm/develop.ts";
import { fuseBurst, type Fusion } from "../../wasm/fusion.ts";
import { type Appraisal, appraise } from "../appraise.ts";
import type { PictureFacts } from "../photo/page.ts";
import { readPicture } from "../photo/read-picture.ts";
import { isDocument } from "../photo/reconcile.ts";
import type { PictureTools } from "../photo/scene.ts";
import { disagree, isCode, poolReadings } from "./vote.ts";

/** Boxes are in the pixels of `fused`, and the quality and the hash are its own. */
export type BurstFacts = PictureFacts & Appraisal & Fusion;

/** Above this grain the noise is the obstacle to reading; below it, the softness that fusing adds. */
const GRAINY = 3;
/** A code read this well gets no second look. Noise can fake a clear character, so there it takes a check digit. */
const SETTLED = { clean: 0.95, grainy: 0.99 };
/** A picture that gives this many characters is legible, so if it shows no code, neither would another look. */
const LEGIBLE_LENGTH = 200;

/** Ways to show the burst to the reader, the most promising first. All lie in the reference frame's place. */
function* renderings({ fused, grain, frames }: Fusion, bestFrame: Raster): Generator<Raster> {
  if (grain > GRAINY) {
    yield develop(fused, true);
    yield develop(fused, false);
    yield fused;
  } else {
    yield fused;
    if (frames.filter(({ used }) => used).length > 1) yield bestFrame;
    yield develop(fused, true);
  }
}

function isSettled({ text, candidates }: PictureFacts, { target }: ReadOptions, grain: number): boolean {
  if (!target && isDocument(candidates)) return true;
  const codes = candidates.filter(isCode);
  if (codes.length === 0) return text.length >= LEGIBLE_LENGTH;
  const settled = grain > GRAINY ? SETTLED.grainy : SETTLED.clean;
  return codes.some(({ doubt, confidence }) => !doubt && confidence >= settled);
}

/** Fuses a burst and reads it: once if that is clear, twice if not, and a third time to break a tie. */
export async function readBurst(frames: Raster[], tools: PictureTools, options: ReadOptions): Promise<BurstFacts> {
  const fusion = fuseBurst(frames);
  const readings: PictureFacts[] = [];
  for (const picture of renderings(fusion, frames[fusion.reference] ?? fusion.fused)) {
    const reading = await readPicture(picture, tools, options);
    readings.push(reading);
    if (readings.length === 1 ? isSettled(reading, options, fusion.grain) : !disagree(readings)) break;
  }
  return { ...poolReadings(readings), ...appraise(fusion.fused), ...fusion };
}
