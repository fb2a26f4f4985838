import { formatMoney } from "../facts/money.ts";
import { formatPercent, type Regional } from "../format.ts";
import type { Unit } from "./terms.ts";

export function formatSeconds(seconds: number): string {
  const [unit, size] = seconds < 120
    ? ["s", 1]
    : seconds < 7200
    ? ["min", 60]
    : seconds < 172_800
    ? ["h", 3600]
    : ["days", 86_400];
  return `${Number((seconds / size).toFixed(seconds / size < 10 ? 1 : 0))} ${unit}`;
}

export function formatFigure(value: string | number | null, unit: Unit, { locale, currency }: Regional): string {
  if (typeof value !== "number") return value ?? "–";
  if (unit === "money") return formatMoney(value, currency, locale);
  if (unit === "seconds") return formatSeconds(value);
  return unit === "share" ? formatPercent(value) : value.toLocaleString(locale, { maximumFractionDigits: 1 });
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);
}

/** The last day of the day, week or month that begins on `first`. */
export function endOf(span: "day" | "week" | "month", first: string): string {
  return span === "month"
    ? addDays(`${addDays(first, 31).slice(0, 7)}-01`, -1)
    : addDays(first, span === "week" ? 6 : 0);
}
