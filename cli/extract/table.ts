import type { QualityProblem } from "../../domain/evidence/quality.ts";
import { FIELDS } from "../../domain/facts/fields.ts";
import { formatMoney } from "../../domain/facts/money.ts";
import type { ExtractedFact, ExtractedFile } from "./shape.ts";

const WIDEST_VALUE = 48;
const PROBLEMS: Record<QualityProblem, string> = {
  blur: "blurred",
  motion: "the camera moved",
  glare: "glare hides part of it",
  shadow: "part of it is in shadow",
  dark: "too dark",
  bright: "too bright",
};

/** Text from a file must not be able to move the cursor or recolour the terminal. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\s]+/gu, " ");
}

function showValue({ field, value, currency }: ExtractedFact, locale: string): string {
  if (typeof value === "number" && currency) return formatMoney(value, currency, locale);
  const text = FIELDS[field].choices?.[value] ?? String(value);
  return text.length > WIDEST_VALUE ? `${text.slice(0, WIDEST_VALUE - 1)}…` : text;
}

function factRow(fact: ExtractedFact, locale: string): string[] {
  const notes = [fact.attachment && `From ${fact.attachment}.`, fact.doubt].filter(Boolean).join(" ");
  return [
    FIELDS[fact.field].label,
    showValue(fact, locale),
    `${Math.floor(fact.confidence * 100)}%`,
    fact.status,
    notes,
  ];
}

function align(rows: string[][]): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => row.map((cell, column) => printable(cell).padEnd(widthOf(column))).join("  ").trimEnd());
}

function pictureNotes({ quality, burst }: ExtractedFile): string[] {
  const verdict = quality?.problem ? PROBLEMS[quality.problem] : "good";
  return [
    ...(burst
      ? [`Burst: ${burst.frames.filter(({ used }) => used).length} of ${burst.frames.length} frames fused`]
      : []),
    ...(quality ? [`Quality: ${Math.floor(quality.score * 100)} of 100, ${verdict}`] : []),
  ];
}

/** One file's result for a person to read. */
export function formatTable(result: ExtractedFile, locale: string, qualityOnly = false): string {
  const { file, kind, facts, vehicle, attachments = [], warnings = [], error } = result;
  if (error) return `${printable(file)}\n  Not read: ${printable(error.message)}\n`;
  const rows = facts.map((fact) => factRow(fact, locale));
  if (vehicle) rows.push(["Vehicle", [vehicle.year, vehicle.make, vehicle.model].filter(Boolean).join(" ")]);
  const notes = [
    ...pictureNotes(result),
    ...attachments.map(({ name, error }) => `Attachment: ${name}${error ? `. Not read: ${error.message}` : ""}`),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  const nothing = qualityOnly && result.quality ? [] : ["No facts found."];
  const body = [...(rows.length > 0 ? align(rows) : nothing), ...notes.map(printable)];
  return `${printable(file)} (${kind})\n${body.map((line) => `  ${line}\n`).join("")}`;
}
