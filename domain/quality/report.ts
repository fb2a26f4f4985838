import { z } from "zod";
import type { CsvCell } from "../csv.ts";
import { CLAIM_FIELDS, type Field } from "../facts/fields.ts";
import { ClaimField } from "../facts/views.ts";
import { Day } from "../parse.ts";
import type { Outcome } from "./feedback.ts";

/** Below this many checks a rate is marked as too rough to act on. */
export const FEW_CHECKS = 30;
/** Narrow near the top, where thresholds are set. */
const BAND_EDGES = [0, 0.5, 0.7, 0.8, 0.9, 0.95, 1];
const Z_95 = 1.96;

export const QualityQuery = z.object({
  from: Day.optional().describe("The first day of decisions, in the workspace's time zone."),
  to: Day.optional().describe("The last day."),
  field: ClaimField.optional(),
});
export type QualityQuery = z.infer<typeof QualityQuery>;

const Tally = z.object({
  checked: z.number(),
  confirmed: z.number(),
  corrected: z.number(),
  removed: z.number(),
  acceptRate: z.number().nullable().describe("The share that people confirmed as read."),
  correctionRate: z.number().nullable().describe("The share that they corrected or removed."),
  interval: z.object({ low: z.number(), high: z.number() }).nullable()
    .describe("The 95% Wilson interval of the accept rate."),
  meanConfidence: z.number().nullable(),
  few: z.boolean().describe(`Fewer than ${FEW_CHECKS} were checked.`),
}).meta({ id: "QualityTally" });
export type Tally = z.infer<typeof Tally>;

const Band = Tally.extend({ from: z.number(), to: z.number() });
export type Band = z.infer<typeof Band>;

export const QualityReport = z.object({
  enabled: z.boolean().describe("While feedback is off, every count is 0."),
  samplingRate: z.number(),
  retentionDays: z.number(),
  overall: Tally,
  accepted: Tally.describe("Of values that ClaimFlow had accepted. People seldom check these, and not at random."),
  inReview: Tally.describe("Of values that it had sent to review."),
  inBulk: z.number().describe("How many were confirmed by a bulk action."),
  fields: z.array(Tally.extend({ field: ClaimField })),
  calibration: z.array(Band).describe("By band of confidence, from `from` up to but not including `to`; 1 included."),
}).meta({ id: "QualityReport" });
export type QualityReport = z.infer<typeof QualityReport>;

/** Some readings that are alike in all that the report tells apart. */
export interface Checks {
  field: Field;
  outcome: Outcome;
  confidence: number;
  wasAccepted: boolean;
  inBulk: boolean;
  count: number;
}

const rounded = (share: number): number => Math.round(share * 10_000) / 10_000;
const total = (groups: Checks[]): number => groups.reduce((sum, { count }) => sum + count, 0);

/** Unlike the normal approximation, Wilson's interval stays wide when a handful of checks all agree. */
function wilson(hits: number, count: number): Tally["interval"] {
  const square = Z_95 ** 2;
  const middle = (hits + square / 2) / (count + square);
  const reach = Z_95 * Math.sqrt(hits * (count - hits) / count + square / 4) / (count + square);
  return { low: rounded(Math.max(0, middle - reach)), high: rounded(Math.min(1, middle + reach)) };
}

function tally(groups: Checks[]): Tally {
  const checked = total(groups);
  const ending = (wanted: Outcome): number => total(groups.filter(({ outcome }) => outcome === wanted));
  const share = (part: number): number | null => (checked ? rounded(part / checked) : null);
  const confirmed = ending("confirmed");
  return {
    checked,
    confirmed,
    corrected: ending("corrected"),
    removed: ending("removed"),
    acceptRate: share(confirmed),
    correctionRate: share(checked - confirmed),
    interval: checked ? wilson(confirmed, checked) : null,
    meanConfidence: share(groups.reduce((sum, { confidence, count }) => sum + confidence * count, 0)),
    few: checked < FEW_CHECKS,
  };
}

/** The rates overall, by field and by band of confidence. Fields and bands with no checks are left out. */
export function summarize(groups: Checks[]): Omit<QualityReport, "enabled" | "samplingRate" | "retentionDays"> {
  const bands = BAND_EDGES.slice(1).map((to, at): Band => {
    const from = BAND_EDGES[at] ?? 0;
    return {
      from,
      to,
      ...tally(groups.filter(({ confidence }) => confidence >= from && (confidence < to || to === 1))),
    };
  });
  return {
    overall: tally(groups),
    accepted: tally(groups.filter(({ wasAccepted }) => wasAccepted)),
    inReview: tally(groups.filter(({ wasAccepted }) => !wasAccepted)),
    inBulk: total(groups.filter(({ inBulk }) => inBulk)),
    fields: CLAIM_FIELDS.map((field) => ({ field, ...tally(groups.filter((group) => group.field === field)) }))
      .filter(({ checked }) => checked > 0),
    calibration: bands.filter(({ checked }) => checked > 0),
  };
}

export const BAND_COLUMNS: Readonly<Record<string, (band: Band) => CsvCell>> = {
  confidenceFrom: ({ from }) => from,
  confidenceTo: ({ to }) => to,
  checked: ({ checked }) => checked,
  confirmed: ({ confirmed }) => confirmed,
  meanConfidence: ({ meanConfidence }) => meanConfidence,
  accuracy: ({ acceptRate }) => acceptRate,
  accuracyLow: ({ interval }) => interval?.low,
  accuracyHigh: ({ interval }) => interval?.high,
};
