import { z } from "zod";
import { plainWords, valueKey } from "../facts/agreement.ts";
import { Currency, Day, Jurisdiction, keyOf, line, Money } from "../parse.ts";
import { Coordinates } from "../seals/formats.ts";
import { LINES, POLICY_STATUSES } from "./terms.ts";

export type PolicyStatus = keyof typeof POLICY_STATUSES;

const Vin = z.string().transform((text) => text.toUpperCase().replace(/[\s-]/g, "")).pipe(
  z.string().regex(/^([A-HJ-NPR-Z0-9]{17}|[A-Z0-9]{5,16})$/, "A VIN has 17 letters and digits, and no I, O or Q."),
);

/** One term of a policy. A renewal is another term with the same number. Money is in major units. */
export const PolicyTerms = z.object({
  number: line(60).regex(/[\p{L}\p{N}]/u, "Enter some letters or digits."),
  holderName: line().nullable().default(null),
  line: keyOf(LINES),
  effectiveFrom: Day.describe("The first day of cover."),
  effectiveTo: Day.describe("The last day of cover."),
  cancelledOn: Day.nullable().default(null).describe("The first day without cover, if it ended early."),
  limit: Money.nullable().default(null),
  deductible: Money.nullable().default(null),
  currency: Currency.optional().describe("The workspace's, if left out."),
  vins: z.array(Vin).max(1000).default([]),
  address: line(300).nullable().default(null),
  jurisdiction: Jurisdiction.nullable().default(null).describe("Where it was issued."),
  position: Coordinates.nullable().default(null).describe("Of an insured building. Its claims are pinned there."),
}).refine(({ effectiveFrom, effectiveTo }) => effectiveFrom <= effectiveTo, {
  path: ["effectiveTo"],
  error: "Cover cannot end before it starts.",
}).meta({ id: "PolicyTerms" });
export type PolicyTerms = z.infer<typeof PolicyTerms>;

export const Policy = z.object({
  ...PolicyTerms.shape,
  id: z.string(),
  currency: z.string(),
  vins: z.array(z.string()),
  version: z.number(),
}).meta({ id: "Policy" });
export type Policy = z.infer<typeof Policy>;

export function inForce(policy: Policy, day: string): boolean {
  return policy.effectiveFrom <= day && day <= policy.effectiveTo && !(policy.cancelledOn && policy.cancelledOn <= day);
}

/** The keys under which a policy is looked up. A name's words are looked up singly, since their order varies. */
export function lookupKeys(of: { number?: string; vins: string[]; holderName?: string | null }): string[] {
  const words = plainWords(of.holderName ?? "").filter((word) => word.length > 1);
  return [
    ...new Set([
      ...(of.number ? [`number:${valueKey("policyNumber", { value: of.number })}`] : []),
      ...of.vins.map((vin) => `vin:${vin}`),
      ...words.map((word) => `name:${word}`),
    ]),
  ];
}
