import type { PageSize, ReadOptions, TextRun } from "../../domain/evidence/reading.ts";
import type { Box } from "../../domain/facts/fact.ts";
import { factsFromRuns } from "../page-facts.ts";

/** Quarter turns, clockwise. */
export type Turn = 0 | 1 | 2 | 3;

/** A page is taken to be the right way up unless it reads this much better the other way. */
const CLEARLY_BETTER = 1.5;

/** Where a box lies once its page, of this size, has been turned. */
export function turnBox([x, y, width, height]: Box, turn: Turn, page: PageSize): Box {
  const [fromRight, fromBottom] = [page.width - x - width, page.height - y - height];
  const boxes: Record<Turn, Box> = {
    0: [x, y, width, height],
    1: [fromBottom, x, height, width],
    2: [fromRight, fromBottom, width, height],
    3: [y, fromRight, height, width],
  };
  return boxes[turn];
}

/** Undoes `turnBox`. */
export function unturnBox(box: Box, turn: Turn, page: PageSize): Box {
  if (turn === 0 || turn === 2) return turnBox(box, turn, page);
  return turnBox(box, turn === 1 ? 3 : 1, { width: page.height, height: page.width });
}

/** The share of lines that begin where some other line does. Print is set flush left and ragged right. */
function flushLeft(runs: TextRun[]): number {
  const edges = runs.map(({ box }) => box).sort((a, b) => a[0] - b[0]);
  const isFlush = ([x, , , height]: Box, at: number): boolean =>
    [edges[at - 1], edges[at + 1]].some((other) => other && Math.abs(other[0] - x) < height / 5);
  return edges.filter(isFlush).length / Math.max(edges.length, 6);
}

function legibility(runs: TextRun[], options: ReadOptions): number {
  const { text, candidates } = factsFromRuns(runs, options);
  const fields = new Set(
    candidates.filter(({ model }) => model === "labels/1" || model === "totals/1").map(({ field }) => field),
  );
  // Upside down, a line's unfinished sentence goes on in the line above it.
  const wraps = text.match(/[a-z,]\n[a-z]/g)?.length ?? 0;
  const stops = text.match(/[a-z]\.\n[a-z]/g)?.length ?? 0;
  // Upside down, "Total:" ends the line that it should begin.
  const leading = text.match(/^[^\t\n]{2,40}:\t/gm)?.length ?? 0;
  const trailing = text.match(/\t[^\t\n]{2,40}:$/gm)?.length ?? 0;
  return fields.size + Math.max(-4, Math.min(4, (leading - trailing) / 2)) + 4 * flushLeft(runs) +
    Math.max(-2, Math.min(2, (wraps - stops) / 4));
}

/**
 * The turn that sets a scanned page upright. OCR reads each line whichever way it lies and gives only its box, so the
 * boxes' shapes show whether the page is on its side, and the better of the two layouts shows which way is up.
 */
export function uprightTurn(runs: TextRun[], page: PageSize, options: ReadOptions): Turn {
  const lines = runs.filter(({ text }) => text.length > 4);
  const onItsSide = lines.filter(({ box }) => box[3] > box[2]).length > lines.length / 2;
  const score = (turn: Turn): number =>
    legibility(runs.map((run) => ({ ...run, box: turnBox(run.box, turn, page) })), options);
  if (onItsSide) return score(1) >= score(3) ? 1 : 3;
  return lines.length > 2 && score(2) > score(0) + CLEARLY_BETTER ? 2 : 0;
}
