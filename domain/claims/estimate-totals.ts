import { toMajorUnits, toMinorUnits } from "../facts/money.ts";
import type { Estimate } from "./estimates.ts";

export const ESTIMATE_SOURCES = {
  insurer: "Our appraisal",
  repairer: "Repairer or contractor",
  public_adjuster: "Public adjuster",
  insured: "The insured",
} as const;

/** Each line is rounded to whole minor units, as it is printed, so that the lines add up. Tax is not depreciated. */
export function totalsOf(
  { lines, taxPercent }: Pick<Estimate, "lines" | "taxPercent">,
  currency: string,
): Estimate["totals"] {
  const share = (minor: number, percent: number): number => Math.round(Number((minor * percent / 100).toFixed(4)));
  let [cost, depreciation] = [0, 0];
  for (const { quantity, unitPrice, depreciationPercent } of lines) {
    const price = toMinorUnits(quantity * unitPrice, currency);
    cost += price;
    depreciation += share(price, depreciationPercent);
  }
  const tax = share(cost, taxPercent);
  const major = (minor: number): number => toMajorUnits(minor, currency);
  return {
    tax: major(tax),
    rcv: major(cost + tax),
    depreciation: major(depreciation),
    acv: major(cost + tax - depreciation),
  };
}
