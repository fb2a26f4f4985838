import type { Raster } from "../../domain/evidence/raster.ts";
import type { ReadOptions, TextRun } from "../../domain/evidence/reading.ts";
import type { Box, Candidate } from "../../domain/facts/fact.ts";
import type { Lines } from "../../models/ocr/lines.ts";
import type { Ocr } from "../../models/ocr/networks.ts";
import { boxOf, rotate, type Strip, stripOf } from "../../models/ocr/strip.ts";
import { factsFromRuns } from "../page-facts.ts";
import { moveAnchor } from "./anchors.ts";

export interface PictureFacts {
  text: string;
  candidates: Candidate[];
}

/** Sides of the square of equal area at which the detector looks: for a first glance, and at most. */
const GLANCE = 512;
const CLOSEST = 1280;
/** The detector separates lines well when they are this many of its pixels high. */
const CLEAR_HEIGHT = 18;
const MANY_LINES = 12;
const MOST_LINES = 600;
const LEGIBLE = 0.5;

/** Finds text, and looks again more closely if there is much of it and it is small, as on a page. */
export async function detectText(ocr: Ocr, picture: Raster, side = GLANCE): Promise<Strip[]> {
  let strips = await ocr.detect(picture, side);
  const fullSide = Math.sqrt(picture.width * picture.height);
  const heights = strips.map(({ height }) => height * side / fullSide).sort((a, b) => a - b);
  const small = heights[Math.floor(heights.length / 4)] ?? CLEAR_HEIGHT;
  const closer = Math.min(CLOSEST, 1.5 * fullSide, side * CLEAR_HEIGHT / small);
  if (strips.length >= MANY_LINES && closer > 1.25 * side) strips = await ocr.detect(picture, closer);
  return strips.sort((a, b) => b.length - a.length).slice(0, MOST_LINES);
}

/** The legible lines as runs, top to bottom, with the boxes that `place` gives them. */
export function runsOf({ lines }: Lines, place: (strip: Strip) => Box): TextRun[] {
  return lines.filter(({ confidence }) => confidence >= LEGIBLE)
    .map(({ text, confidence, strip }) => ({ text, confidence, page: 1, box: place(withoutMargin(strip)) }))
    .sort((a, b) => a.box[1] - b.box[1]);
}

/** A strip has a margin for the recogniser's sake, which would make the lines of a paragraph overlap. */
function withoutMargin(strip: Strip): Strip {
  return { ...strip, length: strip.length - 0.3 * strip.height, height: 0.8 * strip.height };
}

/** Reads lines as a document. Labels and values pair by position, so the page is first turned level. */
export function readAsDocument(found: Lines, picture: Raster, options: ReadOptions): PictureFacts {
  const turn = (strip: Strip, angle: number): Strip => ({
    ...strip,
    centre: rotate(strip.centre, angle),
    angle: strip.angle + angle,
  });
  const [left, top] = boxOf(turn(stripOf([0, 0, picture.width, picture.height]), -found.angle));
  const level = (strip: Strip): Box => {
    const turned = turn(strip, -found.angle);
    // Perspective tilts some lines against the rest, and the box round a tilted line would reach into its neighbours.
    const [x, y, width, height] = boxOf(Math.cos(turned.angle) > 0.95 ? { ...turned, angle: 0 } : turned);
    return [x - left, y - top, width, height];
  };
  const restore = ([x, y, width, height]: Box): Box =>
    boxOf(turn(stripOf([x + left, y + top, width, height]), found.angle));

  const { text, candidates } = factsFromRuns(runsOf(found, level), options);
  return { text, candidates: candidates.map((candidate) => moveAnchor(candidate, 1, restore)) };
}
