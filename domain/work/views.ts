import { z } from "zod";
import { Named } from "../access/people.ts";
import { keyOf, Paging } from "../parse.ts";
import { TASK_KINDS } from "./plan.ts";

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
});
export type TaskQuery = z.infer<typeof TaskQuery>;

export const TaskChange = z.object({
  status: z.enum(["open", "done"]).optional(),
  assigneeId: z.string().nullable().optional(),
});
export type TaskChange = z.infer<typeof TaskChange>;
