import { z } from "zod";
import { Named } from "../access/people.ts";
import { Instant, keyOf, line, Paging, prose } from "../parse.ts";
import { AnswerChanges, Answers, FormSchema } from "../rulesets/form-schema.ts";
import { ClaimType, StepOutcome } from "../rulesets/workflows.ts";
import { PRIORITIES, TASK_KINDS } from "./plan.ts";

export const TaskStatus = z.enum(["open", "done", "resolved"])
  .describe("`done` by a person, or `resolved` because its cause went away.");
export type TaskStatus = z.infer<typeof TaskStatus>;

export const TaskView = z.object({
  id: z.string(),
  claimId: z.string(),
  kind: keyOf(TASK_KINDS),
  title: z.string(),
  detail: z.string().nullable(),
  status: TaskStatus,
  queue: z.string(),
  queueName: z.string(),
  assignee: Named.nullable(),
  priority: keyOf(PRIORITIES),
  dueAt: z.string().nullable(),
  form: FormSchema.nullable(),
  answers: Answers.describe("A draft, while the task is open."),
  outcomes: z.array(StepOutcome).describe("If there are any, completing it takes one."),
  outcome: z.string().nullable(),
  escalation: z.object({ by: z.string(), reason: z.string() }).nullable(),
  createdAt: z.string(),
  closedAt: z.string().nullable(),
  version: z.number(),
}).meta({ id: "Task" });
export type TaskView = z.infer<typeof TaskView>;

export const InboxTask = TaskView.extend({
  claimNumber: z.string(),
  insuredName: z.string().nullable(),
  canWork: z.boolean(),
}).meta({ id: "InboxTask" });
export type InboxTask = z.infer<typeof InboxTask>;

export const Assignee = z.string().max(60).describe("`me`, `none` or a member's id.");

export const TaskQuery = Paging.extend({
  q: z.string().max(200).optional(),
  status: z.enum(["open", "closed"]).default("open"),
  queue: z.string().optional(),
  kind: keyOf(TASK_KINDS).optional(),
  assignee: Assignee.optional(),
  dueBefore: Instant.optional(),
  dueAfter: Instant.optional(),
  order: z.enum(["due", "oldest"]).default("due").describe("`due` puts urgent tasks first, then the soonest due."),
});
export type TaskQuery = z.infer<typeof TaskQuery>;

export const TaskChange = z.object({
  status: z.enum(["open", "done"]).optional(),
  assigneeId: z.string().nullable().optional(),
  answers: AnswerChanges.optional().describe("Without `status`, they are saved as a draft."),
  outcome: z.string().nullable().optional(),
  dueAt: Instant.nullable().optional(),
  priority: keyOf(PRIORITIES).optional(),
});
export type TaskChange = z.infer<typeof TaskChange>;

export const NewTask = z.object({
  title: line(120),
  detail: prose(2000).nullable().default(null),
  dueAt: Instant.nullable().default(null),
  priority: keyOf(PRIORITIES).default("normal"),
  assigneeId: z.string().optional().describe("The claim's assignee, if left out."),
}).meta({ id: "NewTask" });
export type NewTask = z.infer<typeof NewTask>;

export const Escalation = z.object({
  reason: line(300),
  toId: z.string().optional().describe("Someone who assigns work. The least busy of them, if left out."),
});
export type Escalation = z.infer<typeof Escalation>;

export const WorkflowView = z.object({
  type: ClaimType,
  version: z.number(),
  newerVersion: z.number().nullable().describe("Set if new claims get another version than this claim keeps."),
  types: z.array(z.object({ key: z.string(), name: z.string() })).describe("Those that it could be changed to."),
  states: z.record(z.string(), z.enum(["waiting", "active", "done", "skipped"])).describe("By each step's key."),
}).meta({ id: "Workflow" });
export type WorkflowView = z.infer<typeof WorkflowView>;
