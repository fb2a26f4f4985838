import type { ReadOptions } from "../evidence/reading.ts";
import { valueKey } from "../facts/agreement.ts";
import { enterValue, plainAmount } from "../facts/entry.ts";
import { outwardValue } from "../facts/fact.ts";
import { type Field, FIELDS } from "../facts/fields.ts";
import { type Dossier, openDossier } from "../facts/find/dossier.ts";
import { type Found, type Span, spanOf } from "../facts/find/lead.ts";
import { oneLine } from "../facts/find/sentences.ts";
import { foldTypography, sheetFromText } from "../facts/find/sheet.ts";
import { isPlaceholder } from "../facts/find/values.ts";
import { overlaps, parsedAt } from "./parsers.ts";
import type { Proposal } from "./prompt.ts";

/** A value as our own parsers read it, at its place in the text. */
export interface Grounded extends Found {
  field: Field;
}

const MOST_OCCURRENCES = 5;
const WORD = /[\p{L}\p{N}]/u;

/** Where some words stand in a text, their case and the space between them aside. */
function occurrences(text: string, words: string): Span[] {
  const parts = words.split(/\s+/).filter(Boolean).map((part) => part.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  if (!WORD.test(words)) return [];
  return text.matchAll(new RegExp(parts.join("\\s+"), "gi")).map((match) => spanOf(match)).take(MOST_OCCURRENCES)
    .toArray();
}

/** A name, a place or an account must stand in the quote as whole words, and is taken as the file spells it. */
function verbatim({ field, value }: Proposal, text: string, quote: Span, options: ReadOptions): Found | undefined {
  const span = occurrences(text.slice(quote.start, quote.end), foldTypography(value))
    .map(({ start, end }) => ({ start: quote.start + start, end: quote.start + end }))
    .find(({ start, end }) => !WORD.test(text.charAt(start - 1) + text.charAt(end)));
  const words = span ? oneLine(text.slice(span.start, span.end)) : "";
  const entry = enterValue(field, { value: words }, { today: options.referenceDate, currency: options.currency });
  const fits = !isPlaceholder(words) && (FIELDS[field].type !== "name" || /^\P{N}*\p{L}{2}.{0,80}$/u.test(words));
  return span && fits && "value" in entry ? { ...entry.value, ...span } : undefined;
}

function says({ field, value }: Proposal, found: Found): boolean {
  return FIELDS[field].type === "money"
    ? outwardValue(found).value === Number(plainAmount(value) || NaN)
    : valueKey(field, found) === valueKey(field, { value: value.trim() });
}

function groundOne(proposal: Proposal, text: string, dossier: Dossier, options: ReadOptions): Found | undefined {
  // The dossier's text has its typography folded, one character for one, so spans in either hold for both.
  const quotes = [...occurrences(text, proposal.quote), ...occurrences(dossier.text, foldTypography(proposal.quote))];
  for (const quote of quotes) {
    const parsed = parsedAt(proposal.field, dossier, quote, options);
    const found = parsed
      ? parsed.find((one) => overlaps(one, quote) && says(proposal, one))
      : verbatim(proposal, dossier.text, quote, options);
    if (found) return found;
  }
  return undefined;
}

/** Keeps the proposals whose quote is in the text, and whose value our own parsers read in that quote. */
export function groundProposals(proposals: Proposal[], text: string, options: ReadOptions): Grounded[] {
  if (proposals.length === 0) return [];
  const dossier = openDossier(sheetFromText(text), options);
  return proposals.flatMap((proposal) => {
    const found = groundOne(proposal, text, dossier, options);
    return found ? [{ ...found, field: proposal.field }] : [];
  });
}
