import { z } from "zod";
import { Named } from "../access/people.ts";
import { EvidenceView } from "../evidence/views.ts";
import { FIELDS } from "../facts/fields.ts";
import { FactView } from "../facts/views.ts";
import { keyOf, Paging } from "../parse.ts";
import { Pin } from "../seals/formats.ts";
import { Hold } from "../seals/views.ts";
import { Assignee, TaskView } from "../work/views.ts";
import { LEVELS } from "./levels.ts";
import { Policy } from "./policy.ts";
import { CLAIM_STATUSES, LINES, POLICY_STATUSES } from "./terms.ts";

const LevelView = z.object({ code: keyOf(LEVELS), name: z.string() }).meta({ id: "ValidationLevel" });

const GapView = z.object({
  kind: z.enum(["missing", "unsure", "blocked"]),
  code: z.string(),
  field: keyOf(FIELDS).nullable(),
  level: keyOf(LEVELS).describe("The lowest level that this holds back."),
  message: z.string(),
}).meta({ id: "Gap" });

export const ClaimView = z.object({
  id: z.string(),
  number: z.string(),
  clientId: z.string().nullable().describe("The id that a device gave it, if it was started in the field."),
  status: keyOf(CLAIM_STATUSES),
  version: z.number().describe("Also the ETag."),
  reportedAt: z.string(),
  updatedAt: z.string(),
  line: keyOf(LINES).nullable(),
  validationLevel: LevelView.nullable(),
  queue: z.string().nullable().describe("Null until every file has been read."),
  routing: z.object({
    queueName: z.string(),
    reason: z.string(),
    rulesetVersion: z.number().nullable().describe("Null when a person chose the queue."),
  }).nullable(),
  assignee: Named.nullable(),
  policyMatch: z.object({
    status: keyOf(POLICY_STATUSES),
    reason: z.string(),
    chosen: z.boolean().describe("A person picked this policy."),
    policy: Policy.nullable(),
  }).nullable(),
  vehicle: z.object({ make: z.string(), model: z.string(), year: z.number() }).partial().nullable()
    .describe("Decoded from the VIN."),
  duplicates: z.array(z.object({ claimId: z.string(), number: z.string(), reason: z.string() })),
  mergedInto: z.string().nullable().describe("The number of the claim that this report became part of."),
  photoConsent: z.object({ given: z.boolean(), text: z.string() }).nullable(),
  lossPin: Pin.nullable(),
  legalHold: Hold.nullable(),
  facts: z.array(FactView),
  removedFields: z.array(keyOf(FIELDS)).describe("Fields whose value a person took away."),
  gaps: z.array(GapView),
  evidence: z.array(EvidenceView),
  tasks: z.array(TaskView),
  can: z.object({
    inspect: z.boolean(),
    add: z.boolean(),
    edit: z.boolean(),
    assign: z.boolean(),
    hold: z.boolean(),
    geocode: z.boolean(),
  }),
}).meta({ id: "Claim" });
export type ClaimView = z.infer<typeof ClaimView>;

export const ClaimQuery = Paging.extend({
  q: z.string().max(200).optional().describe("Words to find in the claim's number, facts, file names and text."),
  queue: z.string().optional(),
  level: keyOf(LEVELS).optional(),
  status: keyOf(CLAIM_STATUSES).optional(),
  assignee: Assignee.optional(),
  policyId: z.string().optional(),
  order: z.enum(["newest", "oldest"]).default("newest"),
});
export type ClaimQuery = z.infer<typeof ClaimQuery>;

export const ClaimChange = z.object({
  queue: z.string().nullable().optional().describe("Null hands routing back to the rules."),
  assigneeId: z.string().nullable().optional(),
  policyId: z.string().nullable().optional().describe("Null hands matching back to the facts."),
}).meta({ id: "ClaimChange" });
export type ClaimChange = z.infer<typeof ClaimChange>;

export const Validation = z.object({
  validationLevelReached: LevelView.nullable(),
  allValidationLevelsReached: z.array(LevelView),
  hasErrors: z.boolean(),
  validationIssues: z.array(z.object({
    field: z.string(),
    message: z.string(),
    severity: z.object({ code: z.literal("error"), name: z.string() }),
    validationLevel: LevelView,
  })),
}).meta({ id: "Validation" });
export type Validation = z.infer<typeof Validation>;
