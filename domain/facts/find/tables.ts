import type { Answer, Form } from "./answers.ts";
import type { Entry } from "./entries.ts";
import type { Label } from "./labels.ts";
import type { Party } from "./parties.ts";
import { readHeading, type Section } from "./sections.ts";
import type { Cell } from "./sheet.ts";

/** The entries of a table, and how many rows it takes up after its head. */
export interface Table {
  entries: Entry[];
  length: number;
}

const MOST_ROWS = 200;

function partyNamedBy(form: Form, cell: Cell): Party | undefined {
  const words = form.text.slice(cell.start, cell.end);
  if (words.includes(":")) return undefined;
  if (/^(?:you|yours|(?:your|our|my) (?:vehicle|car|details))$/i.test(words)) return "insured";
  const party = readHeading(words)?.party;
  return party === "unknown" || party === "driver" || party === "contact" ? undefined : party;
}

function bareLabelOf(form: Form, cell: Cell): Label | undefined {
  const [caption, ...others] = form.captions.get(cell) ?? [];
  return others.length === 0 && !caption?.value ? caption?.label : undefined;
}

function columnOf(head: Cell[], cell: Cell): Cell | undefined {
  const overlap = (other: Cell): number => Math.min(other.right, cell.right) - Math.max(other.left, cell.left);
  return head.filter((other) => overlap(other) > 0).sort((a, b) => overlap(b) - overlap(a))[0];
}

function entryOf(label: Label, at: Cell, value: Cell, section: Section, party: Party | undefined): Entry {
  const span = { start: value.start, end: value.end };
  const answers: Answer[] = [{ ...span, place: "beside", lines: [span] }];
  // The driver in the insured's column is usually the insured, and the one in the other column never is.
  const whose = party === "insured" && label.party === "driver" ? "claimant" : party ?? label.party ?? section.party;
  return { ...label, topic: section.topic, party: whose, inherited: false, start: at.start, end: at.end, answers };
}

function bodyOf(form: Form, row: number, belongs: (cells: Cell[]) => boolean): Cell[][] {
  const below = form.rows.slice(row + 1, row + 1 + MOST_ROWS).map(({ cells }) => cells);
  const end = below.findIndex((cells) => !belongs(cells));
  return end < 0 ? below : below.slice(0, end);
}

/** Labels down the side, and a column for each party: "Your vehicle", "Other vehicle". */
function partiesAcross(form: Form, row: number, head: Cell[], section: Section): Table | undefined {
  const columns = head.filter((cell) => partyNamedBy(form, cell));
  const [first] = columns;
  if (!first || new Set(columns.map((cell) => partyNamedBy(form, cell))).size < 2) return undefined;
  const body = bodyOf(
    form,
    row,
    ([side, next]) =>
      side !== undefined && next !== undefined && side.right <= first.left && !form.captions.get(side)?.[0]?.value,
  );
  const entries = body.flatMap(([side, ...values]) => {
    const label = side && bareLabelOf(form, side);
    return values.flatMap((value) => {
      const column = columnOf(columns, value);
      return side && label && column ? [entryOf(label, side, value, section, partyNamedBy(form, column))] : [];
    });
  });
  return entries.length > 0 ? { entries, length: body.length } : undefined;
}

/** Labels across the head, and a row for each vehicle, person or item. A row may name its party. */
function labelsAcross(form: Form, row: number, head: Cell[], section: Section): Table | undefined {
  const labelled = head.filter((cell) => bareLabelOf(form, cell));
  const holdsValues = head.some((cell) =>
    cell.fieldName !== undefined || /\d\d/.test(form.text.slice(cell.start, cell.end))
  );
  if (head.length < 3 || labelled.length < Math.max(2, head.length / 2) || holdsValues) return undefined;
  const body = bodyOf(
    form,
    row,
    (cells) =>
      cells.length >= Math.max(3, head.length - 1) && cells.length <= head.length &&
      cells.every((cell) => !form.isPrinted(cell) || partyNamedBy(form, cell)) &&
      new Set(cells.map((cell) => columnOf(head, cell))).size === cells.length,
  );
  // One row of answers under its labels is an ordinary form.
  if (body.length < 2) return undefined;
  const entries = body.flatMap((cells) => {
    const role = cells.find((cell) => partyNamedBy(form, cell));
    return cells.flatMap((value) => {
      const column = columnOf(head, value);
      const label = column && value !== role ? bareLabelOf(form, column) : undefined;
      return column && label ? [entryOf(label, column, value, section, role && partyNamedBy(form, role))] : [];
    });
  });
  return { entries, length: body.length };
}

/** The table whose head is this row, if it is one, with every row read. */
export function tableAt(form: Form, row: number, section: Section): Table | undefined {
  const head = form.rows[row]?.cells ?? [];
  return head.length < 2
    ? undefined
    : partiesAcross(form, row, head, section) ?? labelsAcross(form, row, head, section);
}
