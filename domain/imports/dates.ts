import { plainWords } from "../facts/agreement.ts";
import type { Cell } from "./sheet.ts";

export const DATE_ORDERS = { mdy: "Month first", dmy: "Day first" } as const;
export type DateOrder = keyof typeof DATE_ORDERS;

const MONTHS = new Map<string, number>();
for (const language of ["nl", "pt", "it", "de", "fr", "es", "en"]) {
  const names = new Intl.DateTimeFormat(language, { month: "long", timeZone: "UTC" });
  for (let month = 1; month <= 12; month++) {
    const [name = ""] = plainWords(names.format(Date.UTC(2001, month - 1, 15)));
    for (const length of [3, 4, name.length]) MONTHS.set(name.slice(0, length), month);
  }
}
// In French it begins both June and July.
MONTHS.delete("jui");

const TIME = /[T ,]+(?:at )?\d{1,2}:\d\d.{0,24}$/i;
const NUMERIC = /^(\d{1,2})([-/. ]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/;
const YEAR_FIRST = /^(\d{4})([-/.]?)(\d{1,2})\2(\d{1,2})$/;
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);

/** The day that a spreadsheet's serial number stands for. */
export function dayOfSerial(serial: number): string {
  return new Date(SPREADSHEET_EPOCH + Math.floor(serial) * 86_400_000).toISOString().slice(0, 10);
}

/** What one cell shows of a sheet's order: the one that it must be, or `either` with the mark between its numbers. */
export function orderShownBy(cell: Cell): DateOrder | { either: string } | undefined {
  const [, first, mark, second] = String(cell).replace(TIME, "").match(NUMERIC) ?? [];
  if (!mark || Number(first) === Number(second)) return undefined;
  const [dayFirst, monthFirst] = [Number(first) > 12, Number(second) > 12];
  return dayFirst && monthFirst ? undefined : dayFirst ? "dmy" : monthFirst ? "mdy" : { either: mark };
}

export function orderOfLocale(locale: string): DateOrder {
  const parts = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type);
  return parts.indexOf("month") < parts.indexOf("day") ? "mdy" : "dmy";
}

function partsOf(text: string, order: DateOrder): (string | number | undefined)[] {
  const [, year, joint, month, day] = text.match(YEAR_FIRST) ?? [];
  if (year && (joint || text.length === 8)) return [year, month, day];
  const [, first, , second, last] = text.match(NUMERIC) ?? [];
  if (last) return order === "mdy" ? [last, first, second] : [last, second, first];
  const words = plainWords(
    text.replace(/(\d)(?:st|nd|rd|th)\b/gi, "$1").replace(/(\d)(?=\p{L})|(\p{L})(?=\d)/gu, "$& "),
  );
  const numbers = words.filter((word) => /^\d+$/.test(word));
  // The last such word, as a weekday comes first and can look like a month: Spanish “mar” is both.
  const named = MONTHS.get(words.findLast((word) => MONTHS.has(word)) ?? "");
  const [a = "", b] = numbers;
  return numbers.length !== 2 ? [] : a.length === 4 ? [a, named, b] : [b, named, a];
}

/** A cell as `YYYY-MM-DD`, if it is a real day. A year of two digits is at most ten years after `thisYear`. */
export function readDate(cell: Cell, order: DateOrder, thisYear: number): string | undefined {
  const text = String(cell).slice(0, 80).replace(TIME, "");
  if (/^[1-7]\d{4}([.,]\d+)?$/.test(text)) return dayOfSerial(parseInt(text));
  const [written = NaN, month = NaN, day = NaN] = partsOf(text, order).map(Number);
  const year = written >= 100 ? written : written + (written + 2000 > thisYear + 10 ? 1900 : 2000);
  const date = new Date(Date.UTC(year, month - 1, day));
  return year >= 1900 && year <= 9999 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? date.toISOString().slice(0, 10)
    : undefined;
}
