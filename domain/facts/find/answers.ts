import type { Caption } from "./captions.ts";
import type { Slot } from "./labels.ts";
import type { Span } from "./lead.ts";
import { type Cell, cellBelow, cellRightOf, type Sheet } from "./sheet.ts";

/** A sheet whose cells have been told apart into the form's own words and what was written on it. */
export interface Form extends Sheet {
  captions: Map<Cell, Caption[]>;
  isPrinted(cell: Cell): boolean;
}

/** A stretch that may answer a label. */
export interface Answer extends Span {
  place: "inline" | "beside" | "below";
  /** The lines that carry it on, itself first. */
  lines: Span[];
}

const MOST_LINES = 40;
const WRAPPING: Slot[] = [
  "description",
  "damage",
  "lossLocation",
  "address",
  "injuries",
  "injuryDetails",
  "otherParties",
  "contact",
];

function rowOf({ rows }: Form, near: number, cell: Cell): number {
  const from = Math.max(0, near - 2);
  return from + rows.slice(from, near + 6).findIndex(({ cells }) => cells.includes(cell));
}

/** The cells after a value, up to the next label: an email address and a phone number may have a bar between them. */
function restOfRow(form: Form, row: number, cell: Cell): Cell[] {
  const cells = form.rows[row]?.cells ?? [];
  if (!form.captions.get(cell)?.at(-1)?.value) return [];
  const after = cells.slice(cells.indexOf(cell) + 1);
  const label = after.findIndex(form.isPrinted);
  return label < 0 ? after : after.slice(0, label);
}

/** The lines under a value that carry it on, down to the next label, heading or gap. */
function runOn(form: Form, row: number, cell: Cell, label: Cell): Span[] {
  const lines: Span[] = [];
  if (cell.fieldName !== undefined) return lines;
  for (const { cells, afterGap } of form.rows.slice(row + 1, row + MOST_LINES)) {
    const inColumn = cells.filter(({ left, right }) => right > label.left && left < Math.max(cell.right, label.right));
    const [first] = inColumn;
    if (afterGap || !first || inColumn.some(form.isPrinted)) break;
    lines.push({ start: first.start, end: inColumn.at(-1)?.end ?? first.end });
  }
  return lines;
}

/** In a list of labels and values, the cell under an unanswered label is the next label, even an unknown one. */
function isNextLabel(form: Form, row: number, below: Cell): boolean {
  const [first, second] = form.rows[row + 1]?.cells ?? [];
  const alone = form.rows[row]?.cells.length === 1;
  return alone && first === below && below.fieldName === undefined && second !== undefined && !form.isPrinted(second) &&
    !/\d/.test(form.text.slice(below.start, below.end));
}

/** Whether a row is the head of a table, going by labels side by side or by a neighbour set in a label's capitals. */
function isHeadRow(form: Form, row: number, right: Cell | undefined): boolean {
  const cells = form.rows[row]?.cells ?? [];
  const adjacent = cells.some((cell, index) =>
    form.isPrinted(cell) && cells.slice(index + 1, index + 2).some(form.isPrinted)
  );
  const inCapitals = cells.every(({ start, end }) => !/[a-z\d]/.test(form.text.slice(start, end)));
  const listGoesOn = form.rows[row + 1]?.cells.slice(0, 1).some(form.isPrinted);
  return right === undefined || adjacent || (inCapitals && !listGoesOn);
}

/** A question that ends its line is answered by the next, however far to the left that begins. */
function replyTo({ rows, text }: Form, row: number, cell: Cell): Cell | undefined {
  const next = rows[row + 1];
  const asks = text[cell.end - 1] === "?" && rows[row]?.cells.at(-1) === cell;
  return asks && next?.cells.length === 1 && !next.afterGap && next.cells[0] && next.cells[0].right <= cell.left
    ? next.cells[0]
    : undefined;
}

/** Where a label's value may be, most likely first: after it in its cell, beside it, or under it. */
export function answersTo(form: Form, row: number, cell: Cell, caption: Caption): Answer[] {
  const slot = caption.label?.slot;
  const wraps = slot !== undefined && WRAPPING.includes(slot);
  const answer = (place: Answer["place"], holder: Cell, { start, end }: Span = holder): Answer => {
    const more = wraps && end >= holder.end - 1 ? runOn(form, rowOf(form, row, holder), holder, cell) : [];
    const rest = slot === "contact" || slot === "description" ? restOfRow(form, rowOf(form, row, holder), holder) : [];
    const first = { start, end: rest.at(-1)?.end ?? (more.length > 0 ? holder.end : end) };
    return { ...first, place, lines: [first, ...more] };
  };
  if (caption.value) return [answer("inline", cell, caption.value)];
  if (caption.end < cell.end - 2) return [];
  const right = cellRightOf(form, row, cell);
  const below = replyTo(form, row, cell) ?? cellBelow(form, row, cell);
  const beside = right && !form.isPrinted(right) ? [answer("beside", right)] : [];
  const under = below && !form.isPrinted(below) && !isNextLabel(form, row, below) ? [answer("below", below)] : [];
  const headsColumn = !caption.punctuated && (below?.fieldName !== undefined || isHeadRow(form, row, right));
  return headsColumn && right?.fieldName === undefined ? [...under, ...beside] : [...beside, ...under];
}
