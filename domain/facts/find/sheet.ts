import { withoutSpeakers } from "./conversation.ts";
import { tabulate } from "./delimited.ts";
import type { Span } from "./lead.ts";

/** A stretch of text set apart from its neighbours: a table cell, a label, a filled box, or a line of prose. */
export interface Cell extends Span {
  left: number;
  right: number;
  top: number;
  height: number;
  /** The name of the form field that holds it. Such a cell is an answer, never part of the printed form. */
  fieldName?: string;
}

export interface Row {
  cells: Cell[];
  /** A blank line, a wide gap or a page break comes before it. */
  afterGap: boolean;
}

/** Text with its arrangement. Plain text and positioned pages both become this, so one set of rules reads both. */
export interface Sheet {
  text: string;
  rows: Row[];
}

/** No form has more; the cap keeps the search for a label's neighbours cheap. */
export const MOST_CELLS_IN_ROW = 40;
const COLUMN_WIDTH = 1000;

const UNTICKED_CHOICE = /(?:\[ {1,2}\]|\( \)|☐) {0,2}(?:[\p{L}/&-]{1,20} ?){1,4}/gu;
const TICK = /\[[xX✓✔]\]|\([xX]\)|[☑☒]/g;
const XML_ELEMENT = /<(\w{2,40})>([^<\n]{1,2000})<\/\1>/g;
const blank = (text: string): string => " ".repeat(text.length);

/** Replaces typographic variants and markup with plain characters, one for one, so that offsets still hold. */
export function foldTypography(text: string): string {
  return withoutSpeakers(text)
    .replace(/[\uff01-\uff5e]/g, (char) => String.fromCharCode(char.charCodeAt(0) - 0xfee0))
    .replace(/[\u00a0\u2000-\u200f\u202a-\u202f\u2060\u3000\ufeff\r*`]/g, " ")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\u2018\u2019\u02bc]/g, "'")
    .replace(/[\u201c\u201d]/g, '"')
    .replace(/[\u2502\u2503\u2551]/g, "|")
    .replace(/^(?: {0,4}>){1,12}|_{2,}|\.{4,}/gm, blank)
    .replace(XML_ELEMENT, (element, name: string, value: string) => ` ${name}:${value}`.padEnd(element.length))
    .replace(UNTICKED_CHOICE, blank)
    .replace(TICK, blank);
}

/** Words joined by single spaces; wider gaps join too after a sentence's punctuation and before a colon. */
const CELL = /[^\s|](?:[^\s|]| (?=[^\s|])|(?<=[a-z]{3}[.,!]) {2}(?=[^\s|])|[ \t]{1,60}(?=:)){0,4000}/g;

function cellsOfLine(line: string, offset: number, top: number): Cell[] {
  const delimiter = line.includes("|") ? "|" : line.includes("\t") ? "\t" : undefined;
  const cells: Cell[] = [];
  for (const match of line.matchAll(CELL)) {
    if (!/[\p{L}\p{N}]/u.test(match[0])) continue;
    const end = match.index + match[0].length;
    // In a delimited table the count of delimiters gives the column, whatever the cells' widths.
    const column = delimiter && (line.slice(0, match.index).split(delimiter).length - 1) * COLUMN_WIDTH;
    const [left, right] = typeof column === "number" ? [column + match.index / 100, column + 500] : [match.index, end];
    const cell = { start: offset + match.index, end: offset + end, left, right, top, height: 1 };
    if (cells.push(cell) === MOST_CELLS_IN_ROW) break;
  }
  return cells;
}

/** Arranges plain text by its lines, tabs, bars and runs of spaces. */
export function sheetFromText(source: string): Sheet {
  const text = tabulate(foldTypography(source));
  const rows: Row[] = [];
  let offset = 0;
  let afterGap = true;
  for (const line of text.split("\n")) {
    const cells = cellsOfLine(line, offset, rows.length);
    if (cells.length > 0) rows.push({ cells, afterGap });
    // A ruled line under a heading or a table's head does not part it from what follows.
    if (cells.length > 0 || line.trim() === "") afterGap = cells.length === 0;
    offset += line.length + 1;
  }
  return { text, rows };
}

/** The nearest cell to the right, on the same row or overlapping it. */
export function cellRightOf({ rows }: Sheet, row: number, cell: Cell): Cell | undefined {
  const beside = (other: Cell): boolean => {
    const overlap = Math.min(cell.top + cell.height, other.top + other.height) - Math.max(cell.top, other.top);
    return other.left > cell.right - cell.height && overlap > 0.2 * Math.min(cell.height, other.height);
  };
  const own = rows[row]?.cells.find((other) => other.start > cell.start);
  const near = [row - 1, row + 1, row - 2, row + 2].flatMap((at) => rows[at]?.cells.filter(beside) ?? []);
  // What is typed onto a form seldom sits on the label's own baseline.
  return near.filter(({ right }) => !own || right <= own.left).sort((a, b) => a.left - b.left)[0] ?? own;
}

/** The nearest cell underneath, if it is close enough to belong to this one. */
export function cellBelow({ rows }: Sheet, row: number, cell: Cell): Cell | undefined {
  const under = (other: Cell): boolean =>
    other.top > cell.top + cell.height * 0.4 && other.top < cell.top + Math.max(cell.height, other.height) * 2.9 &&
    other.left < cell.right && other.right > cell.left;
  return rows.slice(row + 1, row + 6).flatMap(({ cells }) => cells.filter(under))[0];
}
