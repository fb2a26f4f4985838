import { z } from "zod";
import { Named } from "../access/people.ts";
import { ACCESS, Subject } from "../access/subjects.ts";
import { EvidenceView } from "../evidence/views.ts";
import { CAUSES, CLAIM_FIELDS, FIELDS } from "../facts/fields.ts";
import { FactDecision, FactView } from "../facts/views.ts";
import { keysOf } from "../keys.ts";
import { Day, Jurisdiction, keyOf, Money, Paging, prose } from "../parse.ts";
import { PROTECTED } from "../privacy/kinds.ts";
import { AGES, ROUTING_TIMES, TYPING } from "../reports/bands.ts";
import { AnswerChanges, Answers } from "../rulesets/form-schema.ts";
import { Pin } from "../seals/formats.ts";
import { Hold } from "../seals/views.ts";
import { Assignee, TaskView } from "../work/views.ts";
import { LEVELS } from "./levels.ts";
import { Policy } from "./policy.ts";
import { CHANNELS, CLAIM_STATUSES, LINES, POLICY_STATUSES, RESERVES } from "./terms.ts";

const LevelView = z.object({ code: keyOf(LEVELS), name: z.string() }).meta({ id: "ValidationLevel" });

const GapView = z.object({
  kind: z.enum(["missing", "unsure", "blocked"]),
  code: z.string(),
  field: keyOf(FIELDS).nullable(),
  level: keyOf(LEVELS).describe("The lowest level that this holds back."),
  message: z.string(),
}).meta({ id: "Gap" });

const Financials = z.object({
  currency: z.string(),
  reserves: z.partialRecord(keyOf(RESERVES), z.number()),
  deductible: z.number().nullable().describe("The policy's, unless a person set another."),
  approvedAmount: z.number().nullable(),
  paidAmount: z.number(),
}).meta({ id: "Financials" });

export const ClaimView = z.object({
  id: z.string(),
  number: z.string(),
  clientId: z.string().nullable().describe("The id that a device gave it, if it was started in the field."),
  status: keyOf(CLAIM_STATUSES),
  version: z.number().describe("Also the ETag."),
  reportedAt: z.string(),
  updatedAt: z.string(),
  line: keyOf(LINES).nullable(),
  channel: keyOf(CHANNELS),
  jurisdiction: z.string().nullable(),
  type: z.object({ key: z.string(), name: z.string(), workflowVersion: z.number().nullable() }).nullable(),
  details: Answers.describe("The answers to its type's own fields."),
  financials: Financials.nullable(),
  verdict: z.object({
    status: z.enum(["approved", "rejected", "cancelled"]),
    at: z.string(),
    by: z.string(),
    reason: z.string().nullable(),
  }).nullable(),
  moves: z.array(keyOf(CLAIM_STATUSES)).describe("The states that you may take it to."),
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
  limits: z.partialRecord(Subject, keyOf(ACCESS)).describe("The fields and parts that you may not edit, or not see."),
  withheldFiles: z.number().describe(
    "How many files are left out of `evidence`, as they may hold what you may not see.",
  ),
  erasedAt: z.string().nullable().describe("When its personal data was erased."),
  masks: z.array(z.enum(PROTECTED)).describe("The kinds of data that are masked for you, wherever they are written."),
  revealed: z.array(z.object({ kinds: z.array(z.enum(PROTECTED)), endsAt: z.string() })),
  accessEndsAt: z.string().nullable().describe("Set while you have temporary access to it."),
  can: z.object({
    inspect: z.boolean(),
    add: z.boolean(),
    work: z.boolean().describe("Work its tasks, and write notes and messages."),
    edit: z.boolean().describe("Also change its facts, which needs it to be open."),
    assign: z.boolean(),
    reveal: z.boolean(),
    hold: z.boolean(),
    share: z.boolean(),
    originals: z.boolean().describe("Download its files, and their seals and custody."),
    seeAs: z.boolean(),
    geocode: z.boolean(),
  }),
}).meta({ id: "Claim" });
export type ClaimView = z.infer<typeof ClaimView>;

/** What lists, charts and reports all narrow claims by. */
export const ClaimFilter = z.object({
  q: z.string().max(200).optional().describe("Words to find in the claim's number, facts, notes, parties and files."),
  status: z.enum([...keysOf(CLAIM_STATUSES), "open"]).optional().describe("`open` is submitted or under review."),
  queue: z.string().optional(),
  level: keyOf(LEVELS).optional(),
  assignee: Assignee.optional(),
  policyId: z.string().optional(),
  type: z.string().optional(),
  line: keyOf(LINES).optional(),
  cause: keyOf(CAUSES).optional(),
  channel: keyOf(CHANNELS).optional(),
  jurisdiction: z.string().optional(),
  from: Day.optional().describe("Reported on or after this day, in the workspace's time zone."),
  to: Day.optional(),
  decidedFrom: Day.optional(),
  verdict: z.enum(["approved", "rejected", "cancelled"]).optional(),
  age: keyOf(AGES).optional(),
  routedIn: keyOf(ROUTING_TIMES).optional(),
  typing: keyOf(TYPING).optional(),
});
export type ClaimFilter = z.infer<typeof ClaimFilter>;

export const ClaimQuery = Paging.extend({
  ...ClaimFilter.shape,
  order: z.enum(["newest", "oldest"]).default("newest"),
});
export type ClaimQuery = z.infer<typeof ClaimQuery>;

export const ClaimChange = z.object({
  queue: z.string().nullable().optional().describe("Null hands routing back to the rules."),
  assigneeId: z.string().nullable().optional(),
  policyId: z.string().nullable().optional().describe("Null hands matching back to the facts."),
  type: z.string().nullable().optional().describe("A claim type's key. Null hands the choice back to the rules."),
  details: AnswerChanges.optional(),
  jurisdiction: Jurisdiction.nullable().optional().describe("Null takes it from the place of loss, or the policy."),
  newestWorkflow: z.literal(true).optional().describe("Moves it to the workflow version that new claims get."),
  reserves: z.partialRecord(keyOf(RESERVES), Money).optional(),
  deductible: Money.nullable().optional().describe("Null goes back to the policy's."),
  lowerLevel: FactDecision.shape.lowerLevel,
}).meta({ id: "ClaimChange" });
export type ClaimChange = z.infer<typeof ClaimChange>;

export const Transition = z.object({
  to: keyOf(CLAIM_STATUSES),
  reason: prose(2000).optional().describe("Needed to reject, cancel or reopen. A rejection's is sent to the claimant."),
  amount: Money.optional().describe("To approve. Left out, it is the loss less the deductible, up to the limit."),
}).meta({ id: "Transition" });
export type Transition = z.infer<typeof Transition>;

/** What someone says of a loss by filling in a form. */
export const Statement = z.partialRecord(z.enum(CLAIM_FIELDS), z.union([z.string(), z.number()]));
export type Statement = z.infer<typeof Statement>;

export const NewClaim = z.object({
  facts: Statement.describe("Money is in the workspace's currency."),
  type: z.string().optional(),
  details: AnswerChanges.optional(),
  draft: z.boolean().default(false).describe("A draft is not routed until it is submitted."),
}).meta({ id: "NewClaim" });
export type NewClaim = z.infer<typeof NewClaim>;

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
