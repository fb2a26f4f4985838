import { z } from "zod";
import { FIELD_NAMES, FIELDS } from "../facts/fields.ts";
import type { Thresholds } from "../facts/thresholds.ts";
import { inSentence } from "../format.ts";
import { keyOf } from "../parse.ts";
import { asPercent, type Outline } from "./outline.ts";

const RANGE = "Enter a number from 0 to 1 (0% to 100%).";
const Share = z.number(RANGE).min(0, RANGE).max(1, RANGE);

export const ThresholdRules: z.ZodType<Thresholds> = z.object({
  accept: Share.describe("At or above this confidence a value is accepted."),
  low: Share.describe("Below this confidence a value carries a warning."),
  conflictMargin: Share.describe("A rival value this close to the best sends the field to review."),
  acceptByField: z.partialRecord(keyOf(FIELDS), Share).default({}),
}).refine(({ low, accept }) => low < accept, {
  path: ["low"],
  error: "The warning level must be below the level for accepting.",
}).meta({ id: "ThresholdRules" });

export function outlineThresholds({ accept, low, conflictMargin, acceptByField }: Thresholds): Outline {
  return [
    ["Accept from", asPercent(accept)],
    ["Warn below", asPercent(low)],
    ["Close call within", asPercent(conflictMargin)],
    ...FIELD_NAMES.flatMap((field): Outline => {
      const share = acceptByField[field];
      return share === undefined ? [] : [[`Accept ${inSentence(FIELDS[field].label)} from`, asPercent(share)]];
    }),
  ];
}
