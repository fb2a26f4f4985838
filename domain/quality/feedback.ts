import { z } from "zod";
import type { CsvCell } from "../csv.ts";
import { CORRECTION_REASONS } from "../facts/display.ts";
import { CAUSES, FIELDS } from "../facts/fields.ts";
import { keyOf } from "../parse.ts";

export const Outcome = z.enum(["confirmed", "corrected", "removed"]);
export type Outcome = z.infer<typeof Outcome>;

export const Slip = z.object({ at: z.number(), read: z.string(), right: z.string() })
  .describe("One misread character. `read` is empty where one was missed, and `right` where one was made up.");
export type Slip = z.infer<typeof Slip>;

/** A person's verdict on one reading, with nothing of the value, the claim or the person. */
export const Lesson = z.object({
  field: keyOf(FIELDS),
  outcome: Outcome,
  reason: keyOf(CORRECTION_REASONS).nullable(),
  model: z.string(),
  origin: z.string(),
  fileKind: z.string(),
  confidence: z.number().describe("As the person saw it, with any agreement between sources."),
  readerConfidence: z.number().describe("The reader's own."),
  wasAccepted: z.boolean().describe("It would have stood if nobody had looked."),
  inBulk: z.boolean(),
  region: z.union([
    z.object({
      page: z.number(),
      box: z.array(z.number()).describe("Left, top, width, height, as shares of the page."),
    }),
    z.object({ start: z.number(), end: z.number() }),
  ]).nullable(),
  readShape: z.string().nullable(),
  rightShape: z.string().nullable(),
  distance: z.number().nullable().describe("Single-character edits from the value read to the right one."),
  slips: z.array(Slip),
  readCause: keyOf(CAUSES).nullable(),
  rightCause: keyOf(CAUSES).nullable(),
});
export type Lesson = z.infer<typeof Lesson>;

export const FeedbackRecord = Lesson.extend({
  id: z.string().describe("The same in every export. It leads back to no claim."),
  day: z.string(),
  decisions: z.number().describe("How many times this reading was decided. The record is of the latest."),
}).meta({ id: "FeedbackRecord" });
export type FeedbackRecord = z.infer<typeof FeedbackRecord>;

export const FEEDBACK_COLUMNS: Readonly<Record<string, (record: FeedbackRecord) => CsvCell>> = {
  id: ({ id }) => id,
  day: ({ day }) => day,
  field: ({ field }) => field,
  outcome: ({ outcome }) => outcome,
  reason: ({ reason }) => reason,
  model: ({ model }) => model,
  origin: ({ origin }) => origin,
  fileKind: ({ fileKind }) => fileKind,
  confidence: ({ confidence }) => confidence,
  readerConfidence: ({ readerConfidence }) => readerConfidence,
  wasAccepted: ({ wasAccepted }) => wasAccepted,
  inBulk: ({ inBulk }) => inBulk,
  decisions: ({ decisions }) => decisions,
  page: ({ region }) => (region && "page" in region ? region.page : null),
  box: ({ region }) => (region && "box" in region ? region.box.join(" ") : null),
  start: ({ region }) => (region && "start" in region ? region.start : null),
  end: ({ region }) => (region && "end" in region ? region.end : null),
  readShape: ({ readShape }) => readShape,
  rightShape: ({ rightShape }) => rightShape,
  distance: ({ distance }) => distance,
  slips: ({ slips }) => slips.map(({ at, read, right }) => `${at}:${read}>${right}`).join(" "),
  readCause: ({ readCause }) => readCause,
  rightCause: ({ rightCause }) => rightCause,
};
