import type { ReadOptions } from "../../evidence/reading.ts";
import type { DocumentType } from "../fields.ts";
import type { CauseModel } from "./cause-odds.ts";
import { isBill } from "./document-kinds.ts";
import { titledType } from "./document-type.ts";
import { openDossier } from "./dossier.ts";
import { findLeads } from "./find.ts";
import { type Lead, shifted, weighLeads } from "./lead.ts";
import type { Sheet } from "./sheet.ts";

/** A run of rows that is read as one: a document, or a stretch of a long one. */
interface Part {
  from: number;
  to: number;
  pages: number;
  type?: DocumentType;
  /** It carries on the part before it, and has no title of its own. */
  continues: boolean;
}

/** Each finder looks at a bounded number of labels and sentences, so a long document is read in stretches. */
const MOST_PAGES = 8;
const LATER_PAGE = /\b(?:page:? ?(?:[2-9]|[1-9]\d{1,2}) ?(?:of|\/) ?\d|continued\b|cont'd)/i;
/** Whose word counts first on the facts of the claim. A report of the loss outranks a bill that repeats it. */
const AUTHORITY: Record<DocumentType, number> = {
  fnol: 0,
  claim_form: 0,
  police_report: 1,
  correspondence: 2,
  policy_declarations: 2,
  repair_estimate: 3,
  invoice: 4,
  receipt: 4,
  medical_record: 5,
};
const UNTYPED = 2;
/** More than any authority. */
const DEMOTION = 6;
const SURE = 0.85;
/** Wider than any spread of ranks within one document. */
const RANK_STEP = 1000;

function slice({ text, rows }: Sheet, from: number, to: number): Sheet & { offset: number } {
  const offset = rows[from]?.cells[0]?.start ?? 0;
  return {
    offset,
    text: text.slice(offset, rows[to]?.cells[0]?.start),
    rows: rows.slice(from, to).map((row) => ({ ...row, cells: row.cells.map((cell) => shifted(cell, -offset)) })),
  };
}

function inWhole(found: Lead, offset: number): Lead {
  return { ...shifted(found, offset), ...(found.parts && { parts: found.parts.map((span) => shifted(span, offset)) }) };
}

function partsOf(sheet: Sheet, pageRows: number[], options: ReadOptions): Part[] {
  const parts: Part[] = [];
  let totalled = false;
  pageRows.forEach((from, index) => {
    const to = pageRows[index + 1] ?? sheet.rows.length;
    const page = slice(sheet, from, to);
    const titled = titledType(openDossier(page, options));
    const last = parts.at(-1);
    // A form repeats its title on every page, but a bill that follows another's total is a new bill.
    const isNew = titled !== undefined && (titled !== last?.type || (isBill(titled) && totalled)) &&
      !(last?.type && LATER_PAGE.test(page.text.slice(0, 400) + page.text.slice(-200)) &&
        isBill(titled) === isBill(last.type));
    if (!last || isNew) parts.push({ from, to, pages: 1, type: titled, continues: false });
    else if (last.pages === MOST_PAGES) parts.push({ from, to, pages: 1, type: last.type, continues: true });
    else Object.assign(last, { to, pages: last.pages + 1 });
    totalled = /total|(?:amount|balance) due/i.test(page.text);
  });
  return parts;
}

/**
 * The leads of a file of pages, which may bundle several documents. Each is typed and read on its own, and `pageRows`
 * holds the first row of each page. The file takes its own type and date from its most authoritative document.
 */
export function findBundleLeads(sheet: Sheet, pageRows: number[], options: ReadOptions, model: CauseModel): Lead[] {
  const parts = pageRows.length > 1 ? partsOf(sheet, pageRows, options) : [];
  if (parts.length <= 1) return findLeads(sheet, options, model);
  const read = parts.map(({ from, to, type, continues }) => {
    const part = slice(sheet, from, to);
    const leads = findLeads(part, options, model, continues ? type : undefined).map((found) =>
      inWhole(found, part.offset)
    );
    const typed = type ?? leads.find(({ field, confidence }) => field === "documentType" && confidence >= SURE)?.value;
    const authority = Object.entries(AUTHORITY).find(([name]) => name === typed)?.[1] ?? UNTYPED;
    return { leads, standing: authority + (continues ? 0.5 : 0) };
  });
  const principal = read.reduce((best, part) => part.standing < best.standing ? part : best);
  return weighLeads(
    read.flatMap((part) =>
      part.leads.filter(({ field }) => field !== "documentDate" || part === principal).map((found) => {
        // A doubtful value from a high authority must not hide a sure one from a lower.
        const isDemoted = found.field === "documentType" ? part !== principal : found.confidence < SURE;
        return { ...found, rank: found.rank + (part.standing + (isDemoted ? DEMOTION : 0)) * RANK_STEP };
      })
    ),
  );
}
