import { type OnProgress, ReadError, type ReadOptions, type TextPlace } from "../../domain/evidence/reading.ts";
import type { Candidate } from "../../domain/facts/fact.ts";
import { shifted } from "../../domain/facts/find/lead.ts";
import { type Appraisal, appraise } from "../appraise.ts";
import type { Findings } from "../engines.ts";
import { moveAnchor, rescaleBox } from "./anchors.ts";
import type { Photo } from "./photo.ts";
import { readPicture } from "./read-picture.ts";
import type { PictureTools } from "./scene.ts";

/** Enough for the bars of a VIN label that fills a quarter of the frame, and for small print on a page. */
const WORKING_SIDE = 3200;
/** A long receipt or a panorama keeps this much on its shorter side, within the longest side below. */
const LEAST_SHORT_SIDE = 1200;
const LONGEST_SIDE = 12_000;

/**
 * Reads every page of an opened photo. Boxes are given in the upright original's pixels. With no tools, it only
 * measures the first page.
 */
export async function readPhoto(
  photo: Photo,
  tools: PictureTools | undefined,
  options: ReadOptions,
  onProgress?: OnProgress,
): Promise<Findings> {
  const texts: string[] = [];
  const candidates: Candidate[] = [];
  const places: TextPlace[] = [];
  const warnings = new Set<string>();
  let appraisal: Appraisal | undefined;
  for (const [index, size] of photo.pages.entries()) {
    const page = index + 1;
    const elongation = Math.max(size.width / size.height, size.height / size.width);
    const side = Math.round(Math.min(LONGEST_SIDE, Math.max(WORKING_SIDE, LEAST_SHORT_SIDE * elongation)));
    try {
      const { picture, warning } = await photo.decode(page, side);
      if (warning) warnings.add(warning);
      appraisal ??= appraise(picture);
      if (!tools) break;
      const found = await readPicture(picture, tools, options);
      const offset = [...texts, ""].join("\n\n").length;
      for (const place of found.places ?? []) {
        places.push(moveAnchor(shifted(place, offset), page, (box) => rescaleBox(box, picture, size)));
      }
      texts.push(found.text);
      candidates.push(
        ...found.candidates.map((each) => moveAnchor(each, page, (box) => rescaleBox(box, picture, size))),
      );
    } catch (error) {
      if (page === 1 || !(error instanceof ReadError)) throw error;
      warnings.add(`Page ${page} is damaged, and was not read.`);
    }
    onProgress?.(page, photo.pages.length);
  }
  return {
    text: texts.join("\n\n"),
    candidates,
    ...(options.withPlaces && { places }),
    pages: photo.pages,
    ...appraisal,
    ...(warnings.size ? { warnings: [...warnings] } : {}),
  };
}
