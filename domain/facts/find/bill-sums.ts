import { amountsIn } from "./amounts.ts";
import type { Dossier } from "./dossier.ts";
import type { Span } from "./lead.ts";
import { firstMatches } from "./pattern.ts";

/** A sum on a bill, in minor units. */
export interface Figure extends Span {
  value: number;
}

/** With more figures than this, some sum of them comes to almost anything. */
const MOST_ADJUSTMENTS = 9;
/** Tills round to the nearest coin, and some bills to a whole unit. */
const slack = (total: number): number => total % 100 === 0 ? 99 : 5;

/**
 * Whether a total can be reached from the subtotals by adding or taking off what the bill lists after them: taxes,
 * shipping, discounts, deposits. A bill with no subtotal has nothing to check against, and passes.
 */
export function addsUp(
  dossier: Dossier,
  total: Figure,
  { subtotals, totals, taxes }: Record<"subtotals" | "totals" | "taxes", Figure[]>,
): boolean {
  const [first] = subtotals;
  if (!first) return true;
  const end = total.start > first.start ? total.start : totals.findLast(({ start }) => start > first.start)?.start;
  const stretch = dossier.text.slice(first.end, end).slice(0, 3000);
  const isSum = (start: number): boolean => [...subtotals, ...totals].some((sum) => sum.start === start);
  const listed = amountsIn(stretch, dossier.currencies).filter(({ start }) => !isSum(first.end + start));
  const elsewhere = taxes.filter(({ start }) => start < first.end || start >= first.end + stretch.length);
  const adjustments = [...listed, ...elsewhere].map(({ value }) => value).filter((value) => value > 0);
  // "Less 10%" may have no figure of its own.
  const rates = firstMatches(stretch, /(\d\d?(?:\.\d{1,3})?) ?%(?![^\n]{0,80}\d)/g, 2).map(([, rate]) => Number(rate));
  if (adjustments.length > MOST_ADJUSTMENTS) return true;

  const bases = subtotals.slice(0, 8).map(({ value }) => value);
  let reached = [...new Set([...bases, bases.reduce((sum, value) => sum + value, 0)])];
  for (const rate of rates) reached = reached.flatMap((sum) => [sum, sum * (1 + rate / 100), sum * (1 - rate / 100)]);
  for (const step of adjustments) reached = [...new Set(reached.flatMap((sum) => [sum, sum + step, sum - step]))];
  return reached.some((sum) => Math.abs(sum - total.value) <= slack(total.value));
}
