import { type Label, readLabel } from "./labels.ts";
import { guessLabel } from "./label-guess.ts";
import type { Span } from "./lead.ts";
import { readProperName } from "./names.ts";
import { firstMatches } from "./pattern.ts";
import { readHeading } from "./sections.ts";
import type { Cell } from "./sheet.ts";

/** A label as it stands in a cell, with the value that follows it there. */
export interface Caption extends Span {
  /** Absent for a label that the trade does not know, which still ends the value before it. */
  label?: Label;
  value?: Span;
  /** It ends in a colon or the like, so its value is more likely beside it than under it. */
  punctuated: boolean;
}

const SEPARATOR = /(?<!\d):(?!\/\/)|:(?!\d|\/\/)|=|\?:?| - /g;
const MOST_LABEL_WORDS = 5;

function trimmed(text: string, start: number, end: number): Span | undefined {
  while (start < end && /[\s"':=-]/.test(text.charAt(start))) start++;
  while (end > start && /[\s",;|{]/.test(text.charAt(end - 1))) end--;
  return start < end ? { start, end } : undefined;
}

/** The longest known label that ends a stretch, as "Claim No" ends "HX-2291 Claim No". */
function trailingLabel(before: string): { at: number; label: Label } | undefined {
  const from = Math.max(0, before.length - 60);
  const words = [...before.slice(from).matchAll(/(?<=[\s,;("])\p{L}/gu)].slice(-MOST_LABEL_WORDS);
  for (const word of words) {
    const at = from + word.index;
    const label = readLabel(before.slice(at));
    if (
      label && (/\p{Lu}/u.test(word[0]) || /[,;."]\s?$/.test(before.slice(at - 2, at)) || label.slot === "policyNumber")
    ) return { at, label };
  }
  return undefined;
}

function fitsAsValue({ slot, party }: Label, words: string, value: string): boolean {
  if (slot === "lossDate" || slot === "documentDate") return words.includes(" ") && /\d\d$/.test(value);
  if (slot === "phone") return /^[\d+(][\d ().-]{8,18}$/.test(value);
  if (slot === "lossLocation") return /[\d,]/.test(value);
  const name = slot === "name" && party === "insured" ? readProperName(value) : undefined;
  return name?.ceiling === 1 && name.end === value.length && /\p{Ll}/u.test(value) && !readHeading(`${words} ${value}`);
}

/** "Policyholder Mr Owen Pryce" and "Date of issue 2 March 2026" have no mark between label and value. */
function unpunctuated(content: string, cell: Cell): Caption[] {
  if (cell.fieldName !== undefined || content.length > 70 || !/^(?:Q?\d\d?\. )?\p{Lu}/u.test(content)) return [];
  const gaps = firstMatches(content, / (?=[\p{Lu}\d$£€₹+(])/gu, MOST_LABEL_WORDS).reverse();
  for (const { index } of gaps) {
    const [words, value] = [content.slice(0, index), content.slice(index + 1)];
    const label = /\d/.test(words) ? undefined : readLabel(words);
    if (!label) continue;
    if (!fitsAsValue(label, words, value)) return [];
    const end = cell.start + index;
    return [{ start: cell.start, end, label, value: { start: end + 1, end: cell.end }, punctuated: true }];
  }
  // A web form's questions stand on lines of their own, often with no mark at all.
  const isPrompt = /^(?:Q\d\d?\. |(?:Address|Date|Place) (?:where|when) |(?:Where|When|How much|Please describe) )/
    .test(content);
  const guess = isPrompt && !/[.,]$/.test(content) ? guessLabel(content) : undefined;
  return guess ? [{ start: cell.start, end: cell.end, label: guess, punctuated: false }] : [];
}

/** The labels in a cell, left to right. A cell that does not begin with a label has none. */
export function captionsOf(text: string, cell: Cell): Caption[] {
  const content = text.slice(cell.start, cell.end);
  const heads: { at: number; end: number; label?: Label }[] = [];
  for (const separator of firstMatches(content, SEPARATOR, 12)) {
    const from = heads.at(-1)?.end ?? 0;
    const before = content.slice(from, separator.index);
    const end = separator.index + separator[0].length;
    const isColon = separator[0].endsWith(":");
    if (heads.length === 0) {
      // "Other insurance - Carrier:" is one label, though its first half is a label too.
      if (separator[0] === " - " && /^[^:\d]{1,20}:\s?$/.test(content.slice(end))) continue;
      const looksLikeLabel = isColon && before.length <= 45 && !/[.!] \p{Lu}|\d{3}/u.test(before.slice(3));
      const asks = looksLikeLabel || separator[0].startsWith("?") || /^\d\d?[.)] [^.]{3,45}$/.test(before);
      const label = readLabel(before) ?? (asks && cell.fieldName === undefined ? guessLabel(before) : undefined);
      if (label || looksLikeLabel) {
        heads.push({ at: 0, end, label });
        continue;
      }
    }
    // A narrative runs on through any "Note:" inside it.
    const later = isColon && heads.at(-1)?.label?.slot !== "description" ? trailingLabel(before) : undefined;
    if (later && (heads.length > 0 || before.length < 60 || /\. $/.test(before.slice(0, later.at)))) {
      heads.push({ at: from + later.at, end, label: later.label });
    }
  }
  if (heads.length === 0) {
    const label = cell.fieldName === undefined && !/\d{3}/.test(content.replace(/\(.*/, "")) && readLabel(content);
    return label ? [{ start: cell.start, end: cell.end, label, punctuated: false }] : unpunctuated(content, cell);
  }
  return heads.map(({ at, end, label }, index) => ({
    start: cell.start + at,
    end: cell.start + end,
    label,
    value: trimmed(text, cell.start + end, cell.start + (heads[index + 1]?.at ?? content.length)),
    punctuated: true,
  }));
}
