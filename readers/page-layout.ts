import { LIMITS } from "../domain/evidence/limits.ts";
import type { TextRun } from "../domain/evidence/reading.ts";
import { type Cell, foldTypography, MOST_CELLS_IN_ROW, type Row, type Sheet } from "../domain/facts/find/sheet.ts";

/** A run with its place in the laid-out text. */
export interface PlacedRun extends TextRun {
  start: number;
  end: number;
  /** Counts the rows of the whole file. */
  row: number;
}

export interface Layout {
  /** Rows end in a line break, and cells are parted by a tab. */
  text: string;
  sheet: Sheet;
  /** In the order of the text. */
  runs: PlacedRun[];
  /** The first row of each page that has text. */
  pageRows: number[];
}

/** A tall form field is filled from its top, so only that much of it counts as its line. */
const FIELD_LINE_HEIGHT = 14;
/** Puts pages far apart, so that nothing on one is taken to lie under a label on another. */
const PAGE_PITCH = 1e6;

function heightOf({ box, fieldName }: TextRun): number {
  return fieldName === undefined ? box[3] : Math.min(box[3], FIELD_LINE_HEIGHT);
}

const topOf = (run: TextRun): number => run.page * PAGE_PITCH + run.box[1];
const middleOf = (run: TextRun): number => topOf(run) + heightOf(run) / 2;

function linesOf(runs: TextRun[]): TextRun[][] {
  const lines: TextRun[][] = [];
  for (const run of runs.toSorted((a, b) => middleOf(a) - middleOf(b))) {
    const line = lines.at(-1);
    const first = line?.[0];
    if (first && middleOf(run) - middleOf(first) < 0.5 * Math.min(heightOf(run), heightOf(first))) line.push(run);
    else lines.push([run]);
  }
  return lines.map((line) => line.sort((a, b) => a.box[0] - b.box[0]));
}

/** Words of one size, a space apart, are one phrase. A change of size parts a small label from what was typed after it. */
function continues(before: TextRun, run: TextRun): boolean {
  if (before.fieldName !== undefined || run.fieldName !== undefined) return false;
  const [small, large] = [Math.min(before.box[3], run.box[3]), Math.max(before.box[3], run.box[3])];
  const tolerance = run.confidence < 1 ? 1.6 : 1.15;
  return run.box[0] - (before.box[0] + before.box[2]) < 0.75 * small && large < small * tolerance;
}

function withoutBlanks(text: string, cell: Cell): Cell[] {
  const content = text.slice(cell.start, cell.end);
  const start = cell.end - content.trimStart().length;
  return start === cell.end ? [] : [{ ...cell, start, end: cell.start + content.trimEnd().length }];
}

/** Lays positioned runs out as text in reading order, keeping each cell's place on its page. */
export function layOut(source: TextRun[]): Layout {
  const rows: Row[] = [];
  const runs: PlacedRun[] = [];
  let text = "";
  let above: TextRun | undefined;
  for (const line of linesOf(source.filter((run) => run.text.trim() !== ""))) {
    const [first] = line;
    if (!first || text.length >= LIMITS.textLength) break;
    const afterGap = !above || middleOf(first) - middleOf(above) > 2.1 * Math.max(heightOf(first), heightOf(above));
    if (above) text += afterGap ? "\n\n" : "\n";
    const cells: Cell[] = [];
    line.forEach((run, index) => {
      const before = line[index - 1];
      const cell = before && (continues(before, run) || cells.length === MOST_CELLS_IN_ROW) ? cells.at(-1) : undefined;
      if (before) text += cell ? " " : "\t";
      const start = text.length;
      text += run.text.trim();
      const [left, , width] = run.box;
      const reach = { end: text.length, right: left + width };
      if (cell) Object.assign(cell, reach);
      else cells.push({ start, left, top: topOf(run), height: heightOf(run), fieldName: run.fieldName, ...reach });
      runs.push({ ...run, start, end: text.length, row: rows.length });
    });
    rows.push({ cells, afterGap });
    above = first;
  }
  const folded = foldTypography(text);
  // Folding blanks the choices that were not ticked, and a blank cell would be taken for a label's answer.
  const filled = rows.map((row) => ({ ...row, cells: row.cells.flatMap((cell) => withoutBlanks(folded, cell)) }));
  const kept = filled.filter(({ cells }) => cells.length > 0);
  const pageOf = (row: Row | undefined): number => Math.round((row?.cells[0]?.top ?? 0) / PAGE_PITCH);
  const pageRows = kept.flatMap((row, index) => pageOf(row) === pageOf(kept[index - 1]) ? [] : [index]);
  return { text, sheet: { text: folded, rows: kept }, runs, pageRows };
}
