import type { FactValue } from "../facts/fact.ts";
import type { Field } from "../facts/fields.ts";
import { formatMoney, toMajorUnits } from "../facts/money.ts";
import { formatDay } from "../format.ts";
import { inForce, type Policy } from "./policy.ts";

/** What the matched policy has against a value that is about to be saved. */
export function policyWarning(
  policy: Policy,
  field: Field,
  { value, currency }: FactValue,
  locale: string,
): string | undefined {
  const named = `policy ${policy.number}`;
  if (field === "lossDate" && !inForce(policy, String(value))) {
    return `This term of ${named} was not in force on ${formatDay(String(value), locale)}.`;
  }
  if (field === "vin" && policy.vins.length > 0 && !policy.vins.includes(String(value))) {
    return `This VIN is not on ${named}.`;
  }
  if (field === "amount" && currency === policy.currency && policy.limit !== null) {
    const above = toMajorUnits(Number(value), currency) > policy.limit;
    if (above) return `This is above the limit of ${formatMoney(policy.limit, currency, locale)} on ${named}.`;
  }
  return undefined;
}
