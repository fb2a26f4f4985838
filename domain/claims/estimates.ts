import { z } from "zod";
import { keyOf, line, Money } from "../parse.ts";
import { ESTIMATE_SOURCES } from "./estimate-totals.ts";

const Percent = z.number("Enter a percentage.").min(0, "Enter 0 to 100.").max(100, "Enter 0 to 100.");

const EstimateLine = z.strictObject({
  description: line(200),
  quantity: z.number("Enter a quantity.").positive("Enter a quantity above zero.").max(100_000).default(1),
  unitPrice: Money.max(1e8),
  depreciationPercent: Percent.default(0),
});
export type EstimateLine = z.infer<typeof EstimateLine>;

export const EstimateDetails = z.object({
  source: keyOf(ESTIMATE_SOURCES),
  author: line(120),
  lines: z.array(EstimateLine).min(1, "Add a line.").max(500),
  taxPercent: Percent.default(0),
  chosen: z.boolean().default(false).describe("The settlement is worked out from it. Only one is chosen at a time."),
}).meta({ id: "EstimateDetails" });
export type EstimateDetails = z.infer<typeof EstimateDetails>;

export const Estimate = EstimateDetails.extend({
  id: z.string(),
  currency: z.string(),
  totals: z.object({
    tax: z.number(),
    rcv: z.number().describe("Replacement cost value, with tax."),
    depreciation: z.number(),
    acv: z.number().describe("Actual cash value: `rcv` less `depreciation`."),
  }),
  version: z.number(),
}).meta({ id: "Estimate" });
export type Estimate = z.infer<typeof Estimate>;
