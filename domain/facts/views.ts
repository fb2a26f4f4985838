import { z } from "zod";
import { Named } from "../access/people.ts";
import { Currency, keyOf, line, Paging } from "../parse.ts";
import { FACT_STATUSES } from "./display.ts";
import { CLAIM_FIELDS, FIELDS } from "./fields.ts";

const Box = z.tuple([z.number(), z.number(), z.number(), z.number()]);

export const Anchor = z.union([
  z.object({ page: z.number(), box: Box, lines: z.array(Box).optional() }),
  z.object({ start: z.number(), end: z.number() }),
  z.object({ startMs: z.number(), endMs: z.number() }),
]).describe("A box on a page, a span of the evidence's text, or a time range.").meta({ id: "Anchor" });

const Value = z.union([z.string(), z.number()], "Give text or a number.").describe(
  "Dates are YYYY-MM-DD. Money is in major units.",
);

export const ClaimField = z.enum(CLAIM_FIELDS);

export const CandidateView = z.object({
  id: z.string(),
  field: keyOf(FIELDS),
  value: Value,
  currency: z.string().optional(),
  confidence: z.number(),
  origin: z.enum(["reader", "device", "llm", "policy", "lookup", "stated", "import", "person"]),
  evidenceId: z.string().optional(),
  anchor: Anchor.optional(),
  model: z.string().describe("The rule or network that read it, with its version."),
  at: z.string(),
  doubt: z.string().optional(),
}).meta({ id: "Candidate" });
export type CandidateView = z.infer<typeof CandidateView>;

export const FactView = CandidateView.extend({
  status: keyOf(FACT_STATUSES),
  masked: z.literal(true).optional().describe("The value exists, but your role may not see it."),
  decidedBy: z.string().optional(),
  alternatives: z.array(CandidateView),
  revision: z.string().describe("Send it as `If-Match` to change this fact only if nobody else has."),
}).meta({ id: "Fact" });
export type FactView = z.infer<typeof FactView>;

export const FactDecision = z.object({
  value: Value.nullable().optional().describe("Leave out to confirm the value as read. Null removes it."),
  currency: Currency.optional(),
  candidateId: z.string().optional().describe("Choose this alternative, with its source, in place of a typed value."),
  reason: line(300).optional(),
  override: z.boolean().optional().describe("Save despite the warnings of a `needs_confirmation` answer."),
  lowerLevel: z.boolean().optional().describe(
    "Save despite a `would_lower_level` answer, if you may assign the claim.",
  ),
}).meta({ id: "FactDecision" });
export type FactDecision = z.infer<typeof FactDecision>;

export const ReviewItem = z.object({
  claimId: z.string(),
  claimNumber: z.string(),
  fact: FactView,
  evidenceName: z.string().nullable(),
  page: z.object({ width: z.number(), height: z.number() }).nullable().describe("The size of the anchor's page."),
  excerpt: z.object({ before: z.string(), text: z.string(), after: z.string() }).nullable(),
  assignee: Named.nullable().describe("Who holds the task of reviewing it."),
  canEdit: z.boolean(),
}).meta({ id: "ReviewItem" });
export type ReviewItem = z.infer<typeof ReviewItem>;

export const ReviewQuery = Paging.extend({
  q: z.string().max(200).optional(),
  field: ClaimField.optional(),
  claimId: z.string().optional(),
  assignee: z.string().max(60).optional().describe("`me`, `none` or a member's id."),
});
export type ReviewQuery = z.infer<typeof ReviewQuery>;
