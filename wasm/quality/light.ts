import { levelAt } from "../planes.ts";
import {
  ALL_CLIPPED,
  CLIPPED,
  DARKEST,
  figureOf,
  LIGHTEST,
  MEAN,
  prominenceOf,
  spreadOf,
  type Survey,
} from "./tiles.ts";

/** The mean of `prominenceOf` over a picture. */
const MEAN_PROMINENCE = 4 / 9;
/** Glare over this share of the picture is as bad as glare gets. */
const WORST_GLARE = 0.12;
/** Where most of a picture is this light, white is its ground and not a reflection. */
const WHITE_GROUND = 220;
const INK = 150;
/** The least contrast in a tile that holds print or other detail. */
const DETAIL = 16;

function isWhite(survey: Survey, tile: number): boolean {
  return figureOf(survey, tile, CLIPPED) >= ALL_CLIPPED * 0.4;
}

function whiteNeighbours(survey: Survey, tile: number): number[] {
  const { columns } = survey;
  const beside = [tile % columns > 0 ? tile - 1 : -1, (tile + 1) % columns > 0 ? tile + 1 : -1];
  return [...beside, tile - columns, tile + columns].filter((next) => isWhite(survey, next));
}

function isOnBorder({ columns, rows }: Survey, tile: number): boolean {
  return tile < columns || tile >= columns * (rows - 1) || (tile + 1) % columns < 2;
}

/**
 * The weighted area of the white patch round `seed`. It is 0 if print shows inside the patch, as on a page or a label,
 * or if the patch runs along the picture's border, as the sky does.
 */
function blindArea(survey: Survey, seed: number, seen: Uint8Array): number {
  const pending = [seed];
  let [area, inner, inked, bordering] = [0, 0, 0, 0];
  seen[seed] = 1;
  for (let tile = pending.pop(); tile !== undefined; tile = pending.pop()) {
    const neighbours = whiteNeighbours(survey, tile);
    area += prominenceOf(survey, tile) * figureOf(survey, tile, CLIPPED) / ALL_CLIPPED;
    if (isOnBorder(survey, tile)) bordering++;
    if (neighbours.length === 4) inner++;
    if (neighbours.length === 4 && figureOf(survey, tile, DARKEST) < INK) inked++;
    for (const next of neighbours) {
      if (!seen[next]) pending.push(next);
      seen[next] = 1;
    }
  }
  return inked >= Math.max(2, 0.04 * inner) || bordering > (survey.columns + survey.rows) / 4 ? 0 : area;
}

/** How much of the picture is lost under white patches that are lighter than its ground and hold no print. */
export function glareOf(survey: Survey): number {
  if (levelAt(spreadOf(survey, MEAN), 0.45) >= WHITE_GROUND) return 0;
  const seen = new Uint8Array(survey.columns * survey.rows);
  let area = 0;
  for (let tile = 0; tile < seen.length; tile++) {
    if (!seen[tile] && isWhite(survey, tile)) area += blindArea(survey, tile, seen);
  }
  return Math.min(1, area / (seen.length * MEAN_PROMINENCE * WORST_GLARE));
}

/** How much of the picture's detail lies in shade: 1 when half does. A dark surface with nothing on it is no shadow. */
export function shadowOf(survey: Survey): number {
  const lit = levelAt(spreadOf(survey, LIGHTEST), 0.75);
  let [detailed, shaded] = [0, 0];
  for (let tile = 0; tile < survey.columns * survey.rows; tile++) {
    const lightest = figureOf(survey, tile, LIGHTEST);
    const darkest = figureOf(survey, tile, DARKEST);
    if (lightest - darkest < DETAIL) continue;
    const weight = prominenceOf(survey, tile) * (lightest - darkest) / lightest;
    detailed += weight;
    // Print in shade is still dark marks on a lighter ground. A dark thing in good light shows glints on a darker one.
    if (2 * figureOf(survey, tile, MEAN) < lightest + darkest) continue;
    shaded += weight * Math.min(1, Math.max(0, (0.65 * lit - lightest) / (0.25 * lit + 1)));
  }
  return detailed > 0 ? Math.min(1, 2 * shaded / detailed) : 0;
}

/** The middle of the range that the picture uses, so that black print on white and white on black both give 0.5. */
export function exposureOf(survey: Survey): number {
  return (levelAt(spreadOf(survey, DARKEST), 0.01) + levelAt(spreadOf(survey, LIGHTEST), 0.98)) / 510;
}
