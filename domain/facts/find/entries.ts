import { type Answer, answersTo, type Form } from "./answers.ts";
import { captionsOf } from "./captions.ts";
import { announcedParty } from "./handover.ts";
import { type Label, readLabel, type Slot } from "./labels.ts";
import type { Span } from "./lead.ts";
import type { Party } from "./parties.ts";
import { OPENING, readHeading, type Section } from "./sections.ts";
import type { Cell, Sheet } from "./sheet.ts";
import { tableAt } from "./tables.ts";
import { isPlaceholder } from "./values.ts";

/** A known label with its possible values, and whom and what that part of the form is about. */
export interface Entry extends Label, Section, Span {
  party: Party;
  /** The party comes only from a name some lines above, as a phone number may follow the other driver's name. */
  inherited: boolean;
  answers: Answer[];
}

/** The entries of a form, and the party that each stretch of its text is about, in order. */
export interface Entries {
  entries: Entry[];
  parties: { start: number; party: Party }[];
}

/** Slots that go on describing the person last named. */
const PERSONAL: ReadonlySet<Slot> = new Set<Slot>([
  ...["name", "firstName", "lastName", "phone", "email", "contact", "address", "street", "city"] as const,
  ...["partyDetail", "policyNumber", "claimNumber", "vin", "plate"] as const,
]);
const NUMBERED_UNIT = /^\W{0,8}(?:vehicle|unit|driver|party)\W{1,3}(?:no\W{1,2})?[\dA-D]\b/i;
/** Far more than a thousand pages of forms hold; a file with more is not a form. */
const MOST_ROWS = 60_000;
const MOST_ENTRIES = 5000;

const namesInsured = ({ slot, party }: Entry): boolean =>
  slot === "name" && (party === "insured" || party === "claimant");

function survey(sheet: Sheet): Form & { headings: Map<Cell, Section> } {
  const rows = sheet.rows.slice(0, MOST_ROWS);
  const captions: Form["captions"] = new Map();
  const headings = new Map<Cell, Section>();
  for (const { cells, afterGap } of rows) {
    if (captions.size > MOST_ENTRIES * 2) break;
    for (const cell of cells) {
      const found = captionsOf(sheet.text, cell);
      if (found.length > 0) captions.set(cell, found);
      if (cell.fieldName !== undefined || found.some(({ value }) => value)) continue;
      const content = sheet.text.slice(cell.start, cell.end);
      const standsOut = afterGap && cells.length === 1 && !found[0]?.label &&
        /^(?:#.{3,60}|[A-Z &/]{5,50}:)$/.test(content);
      const heading = readHeading(content) ?? (standsOut ? OPENING : undefined);
      if (heading) headings.set(cell, heading);
    }
  }
  // Once a numbered vehicle is marked as ours, the custom that the first one is ours no longer holds.
  const units = [...headings].filter(([{ start, end }]) => NUMBERED_UNIT.test(sheet.text.slice(start, end)));
  if (units.some(([, { party }]) => party === "insured")) {
    for (const [cell, section] of units) {
      headings.set(cell, section.party === "insured" ? section : { ...section, party: "other" });
    }
  }
  // "Yes - neck pain" and "Collision" are answers, though they are shaped like labels.
  const isPrinted = (cell: Cell): boolean =>
    cell.fieldName === undefined && (captions.has(cell) || headings.has(cell)) &&
    !/^(?:collision|theft|fire|accident|injury)$/i.test(sheet.text.slice(cell.start, cell.end));
  return { text: sheet.text, rows, captions, headings, isPrinted };
}

/** Labels the filled boxes that no printed label points at by their own field names. */
function namedByField(cell: Cell, section: Section): Entry[] {
  const label = cell.fieldName ? readLabel(cell.fieldName) : undefined;
  if (!label) return [];
  const span = { start: cell.start, end: cell.end };
  const answers: Answer[] = [{ ...span, place: "beside", lines: [span] }];
  return [{ ...section, ...label, ...span, party: label.party ?? section.party, inherited: false, answers }];
}

/** Pairs each label with its value, following the form's headings to know whose value it is. */
export function readEntries(sheet: Sheet): Entries {
  const form = survey(sheet);
  const entries: Entry[] = [];
  const parties: Entries["parties"] = [];
  const answered = new Set<number>();
  let columns: { left: number; section: Section }[] = [];
  let named: Party | undefined;
  let tableEnd = -1;

  form.rows.forEach(({ cells, afterGap }, row) => {
    if (entries.length > MOST_ENTRIES || row <= tableEnd) return;
    if (afterGap) named = undefined;
    const table = tableAt(form, row, columns[0]?.section ?? OPENING);
    if (table) {
      entries.push(...table.entries);
      parties.push(...table.entries.map(({ answers, start, party }) => ({ start: answers[0]?.start ?? start, party })));
      tableEnd = row + table.length;
      return;
    }
    const opened = cells.flatMap((cell, index) => {
      const section = form.headings.get(cell);
      const next = cells[index + 1];
      // With a value beside it, it is a label; after another kind of cell, it is one column's head in a table.
      if (!section || (next && !form.isPrinted(next) && form.captions.has(cell))) return [];
      if (cells.slice(0, index).some((before) => !form.headings.has(before))) return [];
      const inAgency = columns[0]?.section.party === "agent" && section.party === "contact" && !afterGap;
      return inAgency ? [] : [{ left: cell.left - cell.height * 2, section }];
    });
    if (opened.length > 0) [columns, named] = [opened, undefined];

    for (const cell of cells) {
      const section = (columns.findLast(({ left }) => left <= cell.left) ?? columns[0])?.section ?? OPENING;
      if (!answered.has(cell.start)) entries.push(...namedByField(cell, { ...section, party: named ?? section.party }));
      let party = named ?? section.party;
      for (const caption of form.captions.get(cell) ?? []) {
        const { label, start, end } = caption;
        if (!label) continue;
        const answers = answersTo(form, row, cell, caption);
        if (answers[0]) answered.add(answers[0].start);
        const previous = entries.at(-1);
        const followsLabel = previous && !previous.guessed && !/\S/.test(form.text.slice(previous.end, start));
        if (!followsLabel) named = announcedParty(form.text, start) ?? named;
        if (!PERSONAL.has(label.slot) || /^(?:my|our) /i.test(form.text.slice(start, end))) named = undefined;
        const around = named ?? section.party;
        // The other vehicle has an owner and a driver too, and the agency has customers and contacts.
        const yields = label.party !== "insured" && label.party !== "other" &&
          (around === "other" && (label.party !== "claimant" || !/claimant/i.test(form.text.slice(start, end))) ||
            around === "agent" && label.party === "contact");
        const drivesOurs = label.party === "driver" && section.party === "insured" && !yields;
        party = yields ? around : drivesOurs && !entries.some(namesInsured) ? "claimant" : label.party ?? around;
        const inherited = named !== undefined && label.party === undefined;
        entries.push({ ...label, topic: section.topic, party, inherited, start, end, answers });
        const answer = answers[0] && form.text.slice(answers[0].start, answers[0].end);
        if (label.party && party !== "agent" && label.slot === "name") {
          named = answer && !isPlaceholder(answer) ? party : undefined;
        } else if (label.party === "agent" && label.slot === "name" && around !== "other") {
          named = /agen|broker|producer/i.test(form.text.slice(start, end)) ? party : named;
        }
        if (/^other insurance/i.test(form.text.slice(start, end))) named = "other";
      }
      if (parties.at(-1)?.party !== party) parties.push({ start: cell.start, party });
    }
  });
  return { entries, parties };
}
