import { levelAt } from "../planes.ts";
import { DIRECTIONS, figureOf, spreadOf, STEEP, type Survey, WIDE } from "./tiles.ts";

/** An edge fainter than this says more about noise and compression than about focus. */
const FAINTEST_EDGE = 16;
/** The calmest tiles show the noise. Beyond this they more likely show print, which fills the picture. */
const MOST_NOISE = 32;
/** The share of edges that may be soft, as a background is, before the picture counts as blurred. */
const SOFT_SHARE = 0.85;
/** Added to each edge's height, so that a faint edge cannot look crisp by rounding. */
const DAMPING = 8;
/** An even slope makes a quarter of its eight-pixel rise within two. */
const NO_EDGE = 0.25;
const STEPS = 200;

/** Of a direction's clearer edges, how much of their rise the crisp ones make within two pixels. */
function crispness(survey: Survey, direction: number): number | undefined {
  const noise = Math.min(MOST_NOISE, levelAt(spreadOf(survey, STEEP + direction), 0.05));
  const faintest = Math.max(FAINTEST_EDGE, 2 * noise, levelAt(spreadOf(survey, WIDE + direction), 0.99) / 4);
  const histogram = new Uint32Array(STEPS + 1);
  let edges = 0;
  for (let tile = 0; tile < survey.columns * survey.rows; tile++) {
    const wide = figureOf(survey, tile, WIDE + direction);
    if (wide < faintest) continue;
    const share = (figureOf(survey, tile, STEEP + direction) - noise / 2) / (wide - noise / 2 + DAMPING);
    const step = Math.max(0, Math.min(STEPS, Math.round(STEPS * share)));
    histogram[step] = (histogram[step] ?? 0) + 1;
    edges++;
  }
  return edges > 0 ? levelAt(histogram, SOFT_SHARE) / STEPS : undefined;
}

/** 0 for crisp edges, 1 for none. Shake smears one direction only, so the worst direction decides. */
export function blurOf(survey: Survey): number {
  const found = Array.from({ length: DIRECTIONS }, (_, direction) => crispness(survey, direction) ?? []).flat();
  return found.length > 0 ? Math.min(1, (1 - Math.min(...found)) / (1 - NO_EDGE)) : 1;
}
