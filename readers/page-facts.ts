import type { Reading, ReadOptions, TextRun } from "../domain/evidence/reading.ts";
import type { Box, BoxAnchor, Candidate } from "../domain/facts/fact.ts";
import type { Field } from "../domain/facts/fields.ts";
import { findBundleLeads } from "../domain/facts/find/bundle.ts";
import { calibrate } from "../domain/facts/find/calibration.ts";
import { toCandidate } from "../domain/facts/find/find.ts";
import type { Lead, Span } from "../domain/facts/find/lead.ts";
import { causeModel } from "../models/cause/model.ts";
import { layOut, type PlacedRun } from "./page-layout.ts";

/** What a sticker or a data plate can state without being a document. */
const MARKINGS: ReadonlySet<Field> = new Set(["vin", "licensePlate", "serialNumber", "policyNumber", "claimNumber"]);

/** The smallest box around several. */
export function enclose(boxes: Box[]): Box {
  const [left, top] = [Math.min(...boxes.map(([x]) => x)), Math.min(...boxes.map(([, y]) => y))];
  const right = Math.max(...boxes.map(([x, , width]) => x + width));
  const bottom = Math.max(...boxes.map(([, y, , height]) => y + height));
  const round = (length: number): number => Math.round(length * 100) / 100;
  return [round(left), round(top), round(right - left), round(bottom - top)];
}

/** The part of a run's box that a span covers, taking its characters to be of one width. */
function partOf(run: PlacedRun, { start, end }: Span): Box {
  if (run.fieldName !== undefined) return run.box;
  const [x, y, width, height] = run.box;
  const advance = width / (run.end - run.start);
  const [from, to] = [Math.max(start, run.start), Math.min(end, run.end)];
  return [x + (from - run.start) * advance, y, (to - from) * advance, height];
}

function anchored(lead: Lead, runs: PlacedRun[]): Candidate {
  const touched = (lead.parts ?? [lead]).flatMap((span) =>
    runs.filter(({ start, end }) => start < span.end && end > span.start).map((run) => ({
      run,
      box: partOf(run, span),
    }))
  );
  const page = touched[0]?.run.page;
  if (page === undefined) return toCandidate(lead);
  const byRow = Map.groupBy(touched.filter(({ run }) => run.page === page), ({ run }) => run.row);
  const lines = [...byRow.values()].map((parts) => enclose(parts.map(({ box }) => box)));
  const anchor: BoxAnchor = { page, box: enclose(lines), ...(lines.length > 1 && { lines }) };
  const legibility = Math.min(...touched.map(({ run }) => run.confidence));
  return toCandidate({ ...lead, confidence: lead.confidence * legibility }, anchor);
}

/** Any stray sentence can pass for a letter, so only a sure one counts. */
function namesDocument({ field, value, confidence }: Lead): boolean {
  return field === "documentType" && (confidence >= 0.9 || (value !== "fnol" && value !== "correspondence"));
}

/** Lays out the text of a PDF or a photographed document, and finds its facts with their boxes. */
export function factsFromRuns(runs: TextRun[], options: ReadOptions): Pick<Reading, "text" | "candidates" | "places"> {
  const layout = layOut(runs);
  const leads = findBundleLeads(layout.sheet, layout.pageRows, options, causeModel);
  const labelled = new Set(leads.filter(({ model }) => model === "labels/1").map(({ field }) => field));
  const isTyped = runs.filter(({ confidence }) => confidence === 1).length > runs.length / 2;
  // A shop sign that says "Fire sale" is no report of a fire.
  const isDocument = isTyped || labelled.size >= 3 ||
    leads.some(namesDocument) && layout.sheet.rows.length >= 3;
  const kept = isDocument ? leads : leads.filter(({ field, model }) => MARKINGS.has(field) && model !== "patterns/1");
  const places = options.withPlaces
    ? layout.runs.map(({ start, end, confidence, page, box }) => ({ start, end, confidence, anchor: { page, box } }))
    : undefined;
  return { text: layout.text, places, candidates: calibrate(kept).map((lead) => anchored(lead, layout.runs)) };
}
