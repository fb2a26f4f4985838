import { type Customs, type DateOrder, orderOfLocale } from "./country.ts";
import { addDays, type WrittenDate, writtenDates } from "./dates.ts";
import type { Found } from "./lead.ts";

/** What is known of how one file orders day and month. */
export interface OrderEvidence {
  /** Shown by dates that can be read only one way, or by a printed pattern such as DD/MM/YYYY. */
  shown: Set<DateOrder>;
  country?: DateOrder;
  /** The tenant's order, unless the file is plainly from somewhere else. */
  locale: DateOrder;
}

/** Gathers a file's evidence on the order of day and month. */
export function orderEvidence(text: string, customs: Customs, locale: string): OrderEvidence {
  const shown = new Set<DateOrder>();
  for (const { dayFirst, monthFirst } of writtenDates(text)) {
    if (!monthFirst) shown.add("dayFirst");
    if (!dayFirst) shown.add("monthFirst");
  }
  if (/\bdd ?[/.-] ?mm ?[/.-] ?yy/i.test(text)) shown.add("dayFirst");
  if (/\bmm ?[/.-] ?dd ?[/.-] ?yy/i.test(text)) shown.add("monthFirst");
  return { shown, country: customs.order, locale: (customs.firm ? customs.order : undefined) ?? orderOfLocale(locale) };
}

const EITHER_ORDER = "The date could be day-first or month-first, and the evidence points both ways.";
const IN_THE_FUTURE = "The date is later than the day of the report.";

/**
 * Reads a date that cannot lie after `latest`, such as that of a loss. Gives one value where the evidence agrees,
 * and both readings, doubted and the likelier first, where it does not.
 */
export function settleDate(written: WrittenDate, evidence: OrderEvidence, latest: string): Found[] {
  // A day's grace, because the writer may be a time zone ahead.
  const possible = (date: string): boolean => date <= addDays(latest, 1);
  const found = (value: string): Found => ({
    value,
    start: written.start,
    end: written.end,
    ...(possible(value) ? {} : { ceiling: 0.6, doubt: IN_THE_FUTURE }),
  });
  const { dayFirst, monthFirst } = written;
  if (!dayFirst || !monthFirst || dayFirst === monthFirst) return [found(dayFirst ?? monthFirst ?? "")];

  const readings = { dayFirst, monthFirst };
  const byCalendar: DateOrder | undefined = possible(dayFirst) === possible(monthFirst)
    ? undefined
    : possible(dayFirst)
    ? "dayFirst"
    : "monthFirst";
  const byCustom: DateOrder | undefined = evidence.country ?? (written.separator === "." ? "dayFirst" : undefined);
  // The file's own dates show its habit outright; a country only suggests one, so the tenant's locale may dispute it.
  const habits = evidence.shown.size === 1 ? [...evidence.shown] : [byCustom, evidence.locale, ...evidence.shown];
  const agreedInFile = byCalendar !== undefined && byCalendar === byCustom && evidence.shown.size === 0;
  const [order = evidence.locale, ...others] = [byCalendar, ...habits].filter((vote) => vote !== undefined);
  if (agreedInFile || others.every((vote) => vote === order)) return [{ ceiling: 0.93, ...found(readings[order]) }];
  const swapped = readings[order === "dayFirst" ? "monthFirst" : "dayFirst"];
  return [
    { ...found(readings[order]), ceiling: 0.6, doubt: EITHER_ORDER },
    { ...found(swapped), ceiling: 0.35, doubt: EITHER_ORDER },
  ];
}
