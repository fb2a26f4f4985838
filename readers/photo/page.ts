import type { Raster } from "../../domain/evidence/raster.ts";
import type { ReadOptions, TextPlace, TextRun } from "../../domain/evidence/reading.ts";
import type { Box, Candidate } from "../../domain/facts/fact.ts";
import { aspectOf, type Lines, mainAxis } from "../../models/ocr/lines.ts";
import { type Detection, type Ocr, wholeOf } from "../../models/ocr/networks.ts";
import { boxOf, rotate, type Strip, stripOf, turned } from "../../models/ocr/strip.ts";
import { factsFromRuns } from "../page-facts.ts";
import { moveAnchor } from "./anchors.ts";

export interface PictureFacts {
  text: string;
  candidates: Candidate[];
  places?: TextPlace[];
}

/** The most that the detector is shown, as the side of a square. */
const CLOSEST = 1280;
/** The detector separates lines well when they are this many of its pixels high. */
const CLEAR_HEIGHT = 18;
const MANY_LINES = 12;
const MOST_LINES = 600;
const LEGIBLE = 0.5;

/** Whether any line runs up or down the picture. */
export function hasSidewaysText(strips: Strip[]): boolean {
  return strips.some((strip) => aspectOf(strip) > 2 && isSteep(strip.angle));
}

function isSteep(angle: number): boolean {
  return Math.abs(Math.sin(angle)) > Math.SQRT1_2;
}

/**
 * Finds text. It looks again if most of the text is on its side, or with `asPage` if there is much and it is
 * small. `sideways` settles the turn beforehand.
 */
export async function detectText(
  ocr: Ocr,
  picture: Raster,
  side: number,
  { sideways, asPage }: { sideways?: boolean; asPage: boolean },
): Promise<Detection> {
  const viewOf = (onItsSide = false): Strip => turned(wholeOf(picture), Number(onItsSide));
  const first = await ocr.detect(picture, side, viewOf(sideways));
  const { strips } = first;
  const fullSide = Math.sqrt(picture.width * picture.height);
  const heights = strips.map(({ height }) => height * side / fullSide).sort((a, b) => a - b);
  const small = heights[Math.floor(heights.length / 4)] ?? CLEAR_HEIGHT;
  const closer = Math.min(CLOSEST, 1.5 * fullSide, side * CLEAR_HEIGHT / small);
  const goCloser = asPage && strips.length >= MANY_LINES && closer > 1.25 * side;
  const goSideways = sideways === undefined && isSteep(mainAxis(strips));
  const found = goCloser || goSideways
    ? await ocr.detect(picture, goCloser ? closer : side, viewOf(sideways ?? goSideways))
    : first;
  return { ...found, strips: found.strips.toSorted((a, b) => b.length - a.length).slice(0, MOST_LINES) };
}

/** The box of a line for laying out a page. Round a slightly tilted line, a true box would reach into its neighbours. */
export function rowBoxOf(strip: Strip): Box {
  return boxOf(Math.cos(strip.angle) > 0.95 ? { ...strip, angle: 0 } : strip);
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
  const [left, top] = boxOf(turn(wholeOf(picture), -found.angle));
  const level = (strip: Strip): Box => {
    const [x, y, width, height] = rowBoxOf(turn(strip, -found.angle));
    return [x - left, y - top, width, height];
  };
  const restore = ([x, y, width, height]: Box): Box =>
    boxOf(turn(stripOf([x + left, y + top, width, height]), found.angle));

  const { text, candidates, places } = factsFromRuns(runsOf(found, level), options);
  return {
    text,
    candidates: candidates.map((candidate) => moveAnchor(candidate, 1, restore)),
    places: places?.map((place) => moveAnchor(place, 1, restore)),
  };
}
