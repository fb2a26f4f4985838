import { z } from "zod";
import { Named } from "../access/people.ts";
import { LINES } from "../claims/terms.ts";
import { Day, keyOf, line } from "../parse.ts";
import { RULESET_NAMES } from "./names.ts";
import { Difference } from "./outline.ts";
import { Rollout, VERSION_STATES } from "./rollout.ts";

export const VersionView = z.object({
  version: z.number(),
  state: keyOf(VERSION_STATES),
  note: z.string().nullable(),
  publishedBy: z.string(),
  approvedBy: z.string().nullable(),
  publishedAt: z.string(),
  startsAt: z.string(),
  endsAt: z.string().nullable(),
  percent: z.number().nullable(),
  openClaims: z.boolean(),
}).meta({ id: "RulesetVersion" });
export type VersionView = z.infer<typeof VersionView>;

export const DraftContent = z.object({
  document: z.unknown().describe("As in the answer to GET /rulesets/{kind}."),
  note: line(300).nullish(),
  basedOn: z.number().int().optional().describe(
    "The version in use when you read the rules. Left out, the one in use now.",
  ),
});
export type DraftContent = z.infer<typeof DraftContent>;

export const Draft = z.object({
  id: z.string(),
  kind: keyOf(RULESET_NAMES),
  document: z.unknown(),
  note: z.string().nullable(),
  basedOn: z.number().describe("The version that was in use when it was last saved."),
  editors: z.array(Named).describe("None of them can approve it."),
  proposal: Rollout.nullable().describe("Set while it waits for approval."),
  declined: z.string().nullable().describe("Why it was last sent back."),
  updatedAt: z.string(),
  version: z.number(),
}).meta({ id: "RulesetDraft" });
export type Draft = z.infer<typeof Draft>;

export const Review = z.object({
  valid: z.boolean(),
  errors: z.array(z.object({ field: z.string(), message: z.string() })),
  warnings: z.array(z.string()),
  differences: z.array(Difference).describe("From the version in use."),
}).meta({ id: "RulesetReview" });
export type Review = z.infer<typeof Review>;

export const Sample = z.object({
  size: z.coerce.number().int().min(1).max(5000).default(500).describe("The newest claims that fit are used."),
  from: Day.optional().describe("Reported on or after."),
  to: Day.optional(),
  line: keyOf(LINES).optional(),
});
export type Sample = z.infer<typeof Sample>;

export const Simulation = z.object({
  measure: z.string().describe("What is compared, such as the queue."),
  claims: z.number(),
  changed: z.number(),
  outcomes: z.array(z.object({ name: z.string(), before: z.number(), after: z.number() })),
  examples: z.array(z.object({ claimId: z.string(), number: z.string(), before: z.string(), after: z.string() }))
    .describe("The newest 50 that would change."),
}).meta({ id: "Simulation" });
export type Simulation = z.infer<typeof Simulation>;
