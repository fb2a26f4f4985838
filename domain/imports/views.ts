import { z } from "zod";
import { LINES } from "../claims/terms.ts";
import { keyOf } from "../parse.ts";
import { DATE_ORDERS } from "./dates.ts";
import { IMPORT_KINDS, IMPORT_STATES } from "./sheet.ts";

/** What a person has said of a sheet. Anything left out is worked out from it. */
export const ImportChoices = z.object({
  sheet: z.string().max(200).optional(),
  columns: z.record(z.string(), z.string().max(300).nullable()).optional()
    .describe("For a target, the heading of its column, or null to leave it out."),
  dateOrder: keyOf(DATE_ORDERS).optional(),
  line: keyOf(LINES).optional().describe("For rows that name no line of business."),
}).meta({ id: "ImportChoices" });
export type ImportChoices = z.infer<typeof ImportChoices>;

const RowError = z.object({ row: z.number(), message: z.string() });
export type RowError = z.infer<typeof RowError>;

export const Survey = z.object({
  sheets: z.array(z.string()),
  sheet: z.string(),
  headingRow: z.number(),
  headings: z.array(z.string()),
  mapping: z.record(z.string(), z.number()).describe("For each matched target, its place in `headings`."),
  dateOrder: keyOf(DATE_ORDERS),
  decimalMark: z.enum([".", ","]).optional(),
  line: keyOf(LINES).nullable(),
  obstacles: z.array(z.string()).describe("Why it cannot be imported as it is matched."),
  assumptions: z.array(z.string()).describe("What was taken for granted."),
  rows: z.number(),
  refused: z.number(),
  errors: z.array(RowError).describe("The first 1,000."),
  preview: z.array(z.record(z.string(), z.string())).describe("The first ten good rows, as they will be stored."),
});
export type Survey = z.infer<typeof Survey>;

export const Tally = z.object({ rows: z.number(), added: z.number(), updated: z.number(), unchanged: z.number() });
export type Tally = z.infer<typeof Tally>;

export const ImportView = z.object({
  id: z.string(),
  kind: keyOf(IMPORT_KINDS),
  name: z.string(),
  state: keyOf(IMPORT_STATES),
  failure: z.string().nullable(),
  choices: ImportChoices,
  survey: Survey.nullable(),
  tally: Tally.describe("How far it has got."),
  createdAt: z.string(),
  version: z.number(),
}).meta({ id: "Import" });
export type ImportView = z.infer<typeof ImportView>;
