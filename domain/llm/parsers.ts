import type { ReadOptions } from "../evidence/reading.ts";
import { type Field, FIELDS } from "../facts/fields.ts";
import { amountsIn } from "../facts/find/amounts.ts";
import { scoreCauses } from "../facts/find/cause-odds.ts";
import { settleDate } from "../facts/find/date-order.ts";
import { writtenDates } from "../facts/find/dates.ts";
import { type Dossier, pastDateIn, writtenOn } from "../facts/find/dossier.ts";
import { findInjuries } from "../facts/find/injuries.ts";
import { type Found, shifted, type Span, spanOf } from "../facts/find/lead.ts";
import { EMAIL, PHONE, readCode, readEmail, readPhone, readPlate, readVin } from "../facts/find/values.ts";

type Parser = (text: string) => Found | undefined;

/** Parsers see this much on each side of a quote, so that "$2" cannot be cut out of "$2 million". */
const CONTEXT = 48;
const WORD_START = /(?<![\p{L}\p{N}]|[\p{L}\p{N}][-./_])[\p{L}\p{N}]/gu;

function atEachWord(text: string, parse: Parser): Found[] {
  return [...text.matchAll(WORD_START)].flatMap(({ index }) => {
    const found = parse(text.slice(index));
    return found ? [shifted(found, index)] : [];
  });
}

function atEachMatch(text: string, search: RegExp, parse: Parser): Found[] {
  return [...text.matchAll(search)].flatMap((match) => {
    const found = parse(match[0]);
    return found ? [{ ...found, ...spanOf(match) }] : [];
  });
}

/** Whether two spans share a character. */
export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/**
 * Every value of a field's kind that the built-in parsers find at a quote. Gives nothing for names, places and prose,
 * which have no form to parse.
 */
export function parsedAt(field: Field, dossier: Dossier, quote: Span, options: ReadOptions): Found[] | undefined {
  const from = Math.max(0, quote.start - CONTEXT);
  const around = dossier.text.slice(from, quote.end + CONTEXT);
  const placed = (found: Found[]): Found[] => found.map((one) => shifted(one, from));
  // Whole sentences, so that "fire" cannot be cut out of "there was no fire".
  const sentences = dossier.sentences.filter((sentence) => overlaps(sentence, quote));
  switch (FIELDS[field].type) {
    case "code":
      return placed(atEachWord(around, field === "licensePlate" ? readPlate : readCode));
    case "vin":
      return placed(atEachWord(around, readVin));
    case "phone":
      return placed(atEachMatch(around, PHONE, readPhone));
    case "email":
      return placed(atEachMatch(around, EMAIL, readEmail));
    case "money":
      return placed(amountsIn(around, dossier.currencies));
    case "date": {
      const written = writtenDates(around).map((date) => shifted(date, from)).filter((date) => overlaps(date, quote));
      return written.length > 0
        ? written.flatMap((date) => settleDate(date, dossier.order, options.referenceDate))
        : pastDateIn(dossier, quote, writtenOn(dossier, quote.start));
    }
    case "choice":
      if (field === "injuries") return findInjuries(dossier, sentences).filter((lead) => lead.field === field);
      return scoreCauses(sentences).filter(({ score }) => score > 0)
        .map(({ cause, start, end }) => ({ value: cause, start, end }));
    default:
      return undefined;
  }
}
