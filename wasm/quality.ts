import { core } from "./core.ts";
import type { Pixels } from "./pixels.ts";
import { histogramOf, levelAt, lumaOf, type Plane, shrunk } from "./planes.ts";
import { type Measures, measuresOf } from "./quality/measures.ts";
import { REACH, surveyOf, TILE } from "./quality/tiles.ts";
import { bytesAt, place, withScratch } from "./scratch.ts";

export type { Measures, Pixels };

/** Measures the frames of one live stream, in order. */
export interface QualityMeter {
  measure(frame: Pixels): Measures;
}

/** Larger pictures are halved to fit, so that blur is judged at about the size at which a picture is read. */
export const SURVEY_SIDE = 1280;
export const THUMBNAIL_SIDE = 160;
const ONE_TILE = TILE + 2 * REACH;

function measurePlane(luma: Plane, travel: number): Measures {
  if (Math.min(luma.width, luma.height) >= ONE_TILE) return measuresOf(surveyOf(luma), travel);
  // Too few pixels to hold an edge worth reading.
  return {
    blur: 1,
    motion: 0,
    glare: 0,
    shadow: 0,
    exposure: Math.round(levelAt(histogramOf(luma), 0.5) / 2.55) / 100,
  };
}

/** Starts a meter. It remembers a thumbnail of the last frame, to tell motion. */
export function createQualityMeter(): QualityMeter {
  let last: { levels: Uint8Array; width: number } | undefined;
  return {
    measure: (frame) =>
      withScratch(() => {
        const luma = shrunk(lumaOf(frame), SURVEY_SIDE, ONE_TILE);
        const { at, width, height } = shrunk(luma, THUMBNAIL_SIDE);
        const before = last?.width === width && last.levels.length === width * height ? last.levels : undefined;
        const moved = before ? core().compareThumbnails(place(before), at, width, height) : 0;
        last = { levels: bytesAt(at, width * height).slice(), width };
        return measurePlane(luma, moved / Math.max(width, height));
      }),
  };
}

/** Measures one picture. */
export function measureQuality(picture: Pixels): Measures {
  return createQualityMeter().measure(picture);
}
