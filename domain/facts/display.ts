import { formatDay } from "../format.ts";
import type { FactStatus, FactValue } from "./fact.ts";
import { type Field, FIELDS } from "./fields.ts";
import { formatMoney } from "./money.ts";

export const FACT_STATUSES: Readonly<Record<FactStatus, string>> = {
  review: "Needs review",
  accepted: "Accepted",
  verified: "Verified",
  corrected: "Corrected",
};

/** An outward value (money in major units) as a person reads it. */
export function displayValue(field: Field, { value, currency }: FactValue, locale: string): string {
  const { type, choices } = FIELDS[field];
  if (typeof value === "number") return currency ? formatMoney(value, currency, locale) : String(value);
  if (type === "date") return formatDay(value, locale);
  return choices?.[value] ?? value;
}

/** The reasons that the screens offer for a correction. */
export const CORRECTION_REASONS = {
  misread: "Misread",
  wrong_in_document: "Wrong in the document",
  other_party: "Belongs to someone else",
  updated: "Updated by the insured",
} as const;
