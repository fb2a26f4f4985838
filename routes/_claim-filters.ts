import type { Choices } from "../components/Form.tsx";
import { jurisdictionName } from "../domain/claims/jurisdictions.ts";
import { CLAIM_STATUSES } from "../domain/claims/terms.ts";
import type { ClaimFilter } from "../domain/claims/views.ts";
import { formatDay } from "../domain/format.ts";
import { keysOf } from "../domain/keys.ts";
import { type Dimension, DIMENSIONS } from "../domain/reports/terms.ts";
import type { Names } from "../services/reports/labels.ts";

export const STATUS_CHOICES: Choices = { open: "Open", ...CLAIM_STATUSES };

/** The parts of a filter that came from a chart, and have no drop-down of their own, in words. */
export function describeFilter(
  filter: ClaimFilter,
  names: Names,
  locale: string,
  shown: string[],
): [name: string, words: string][] {
  const given = new Map(Object.entries(filter).filter(([name, value]) => value && !shown.includes(name)));
  const day = (
    name: string,
    words: string,
  ): [string, string][] => (given.has(name) ? [[name, `${words} ${formatDay(given.get(name) ?? "", locale)}`]] : []);
  const trait = (
    name: Dimension,
    key = "",
  ): [string, string] => [
    name,
    `${DIMENSIONS[name]}: ${name === "jurisdiction" ? jurisdictionName(key) : names[name]?.[key] ?? key}`,
  ];
  return [
    ...keysOf(DIMENSIONS).filter((name) => given.has(name)).map((name) => trait(name, given.get(name))),
    ...day("from", "Reported from"),
    ...day("to", "Reported until"),
    ...day("decidedFrom", "Decided from"),
    ...given.has("policyId") ? [["policyId", "One policy's"] satisfies [string, string]] : [],
  ];
}
