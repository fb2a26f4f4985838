import { z } from "zod";
import { asPercent, onOrOff, type Outline } from "./outline.ts";

const RATE = "Keep from 1% to 100% of decisions (0.01 to 1).";
const DAYS = "Keep records for 1 to 3650 whole days.";

export const FeedbackRules = z.object({
  enabled: z.boolean().describe("Keep a scrubbed record of each value that a person confirms or corrects."),
  samplingRate: z.number(RATE).min(0.01, RATE).max(1, RATE).describe("The share of readings whose decisions are kept."),
  retentionDays: z.number(DAYS).int(DAYS).min(1, DAYS).max(3650, DAYS),
}).meta({ id: "FeedbackRules" });
export type FeedbackRules = z.infer<typeof FeedbackRules>;

export const DEFAULT_FEEDBACK: FeedbackRules = { enabled: false, samplingRate: 1, retentionDays: 365 };

export function outlineFeedback({ enabled, samplingRate, retentionDays }: FeedbackRules): Outline {
  return [
    ["Keeping feedback", onOrOff(enabled)],
    ["Share to keep", asPercent(samplingRate)],
    ["Deleted after", `${retentionDays} days`],
  ];
}
