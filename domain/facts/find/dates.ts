import { type Span, spanOf } from "./lead.ts";
import { firstMatches, pattern } from "./pattern.ts";

/** A calendar date as written. Where day and month could be swapped, `dayFirst` and `monthFirst` differ. */
export interface WrittenDate extends Span {
  dayFirst?: string;
  monthFirst?: string;
  /** The separator of a date written as day and month in figures. */
  separator?: string;
}

const DAY_MS = 86_400_000;

/** `YYYY-MM-DD`, or undefined if there is no such day. */
export function isoDate(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real = date.getUTCMonth() === month - 1 && date.getUTCDate() === day && year >= 1900 && year < 2100;
  return real ? date.toISOString().slice(0, 10) : undefined;
}

/** The date some days after another; before it if `days` is negative. */
export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

const MONTHS = new Map<string, number>([["sept", 9]]);
for (const locale of ["it", "pt", "nl", "es", "fr", "de", "en"]) {
  for (const month of locale === "en" ? ["long", "short"] as const : ["long"] as const) {
    const names = new Intl.DateTimeFormat(locale, { month, timeZone: "UTC" });
    for (let index = 0; index < 12; index++) MONTHS.set(names.format(Date.UTC(2000, index)).toLowerCase(), index + 1);
  }
}

export const MONTH = new RegExp([...MONTHS.keys()].sort((a, b) => b.length - a.length).join("|"));

/** The number, from 1, of a month that `MONTH` matched. */
export function monthNumber(name: string): number {
  return MONTHS.get(name.toLowerCase()) ?? 0;
}

const ORDINAL = /(?:st|nd|rd|th|er)?/;
/** A time may follow the year with no space between, as OCR leaves it on receipts. */
const YEAR_END = /(?=\d\d:\d\d)|(?!\d|[./-]\d)/;
const DATE = pattern("gi")`(?<![\d/#]|[a-z\d]-|\d\.)(?:
  ^(?<packed>20\d{6})$|
  (?<year>(?:19|20)\d\d)(?<mark>[-/.])(?<month>\d\d?|${MONTH})\k<mark>(?<day>\d\d?)(?!\d|-\d)|
  (?<first>\d\d?)\x20?(?<separator>[-/.])\x20?(?<second>\d\d?)\x20?\k<separator>\x20?(?<figureYear>(?:19|20)\d\d|\d\d)${YEAR_END}|
  (?<dayBefore>\d\d?)${ORDINAL}(?: (?:day )?of | de |[-/.]? ?)(?<monthAfter>${MONTH})
    (?:(?: de |[.,]{0,2} ?|[-/])(?<longYear>(?:19|20)\d\d)|[-/\x20]'?(?<shortYear>\d\d)(?![:.]\d| ?[ap]m))${YEAR_END}|
  \b(?<monthBefore>${MONTH})[.-]? ?(?:the )?(?<dayAfter>\d\d?)${ORDINAL}(?: ?, ?| of | |-)(?<lastYear>(?:19|20)\d\d)(?!\d))`;

function fullYear(written: string): number {
  const year = Number(written);
  return written.length === 4 ? year : year + (year < 60 ? 2000 : 1900);
}

function writtenDate(match: RegExpExecArray): WrittenDate {
  const parts = match.groups ?? {};
  if (parts.packed) {
    // Systems export dates as YYYYMMDD, which is told from a reference number only by being a label's whole answer.
    const date = isoDate(
      Number(parts.packed.slice(0, 4)),
      Number(parts.packed.slice(4, 6)),
      Number(parts.packed.slice(6)),
    );
    return { ...spanOf(match), dayFirst: date, monthFirst: date };
  }
  if (parts.figureYear) {
    const [year, first, second] = [fullYear(parts.figureYear), Number(parts.first), Number(parts.second)];
    const { separator } = parts;
    return {
      ...spanOf(match),
      separator,
      dayFirst: isoDate(year, second, first),
      monthFirst: isoDate(year, first, second),
    };
  }
  const month = parts.month ?? parts.monthAfter ?? parts.monthBefore ?? "";
  const date = isoDate(
    fullYear(parts.year ?? parts.longYear ?? parts.shortYear ?? parts.lastYear ?? ""),
    Number(month) || monthNumber(month),
    Number(parts.day ?? parts.dayBefore ?? parts.dayAfter),
  );
  return { ...spanOf(match), dayFirst: date, monthFirst: date };
}

/** The dates in a text that give day, month and year. */
export function writtenDates(text: string): WrittenDate[] {
  return firstMatches(text, DATE, 500).map(writtenDate).filter((date) => date.dayFirst ?? date.monthFirst);
}
