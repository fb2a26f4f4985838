import { index, integer, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { Answers, FormSchema } from "../../domain/rulesets/form-schema.ts";
import type { StepOutcome } from "../../domain/rulesets/workflows.ts";
import type { JobKind } from "../../domain/work/jobs.ts";
import type { Priority, TaskKind } from "../../domain/work/plan.ts";
import type { TaskStatus } from "../../domain/work/views.ts";
import { members, ofTenant } from "./access.ts";
import { claims } from "./claims.ts";

export const tasks = sqliteTable("tasks", {
  /** The order in which tasks were opened. */
  position: integer().primaryKey(),
  id: text().notNull().unique(),
  ...ofTenant,
  claimId: text().notNull().references(() => claims.id),
  key: text().notNull(),
  kind: text().$type<TaskKind>().notNull(),
  title: text().notNull(),
  detail: text(),
  status: text().$type<TaskStatus>().notNull(),
  queue: text().notNull(),
  assigneeId: text().references(() => members.id),
  priority: text().$type<Priority>().notNull(),
  dueAt: text(),
  /** A workflow step's. */
  form: text({ mode: "json" }).$type<FormSchema>(),
  outcomes: text({ mode: "json" }).$type<StepOutcome[]>().notNull(),
  answers: text({ mode: "json" }).$type<Answers>().notNull(),
  outcome: text(),
  escalation: text({ mode: "json" }).$type<{ by: string; reason: string }>(),
  version: integer().notNull(),
  createdAt: text().notNull(),
  closedAt: text(),
}, (table) => [
  uniqueIndex("tasks_by_claim").on(table.claimId, table.key),
  index("tasks_by_status").on(table.tenantId, table.status, table.position),
]);
export type TaskRow = Omit<typeof tasks.$inferSelect, "position">;

/** Work still to do, and work given up on. A job that succeeds is deleted. */
export const jobs = sqliteTable(
  "jobs",
  {
    id: text().primaryKey(),
    ...ofTenant,
    kind: text().$type<JobKind>().notNull(),
    /** The id of what it works on. */
    subject: text().notNull(),
    priority: integer().notNull(),
    /** When it may next be taken: after its backoff, or when its lease runs out. Null once it is dead. */
    availableAt: text(),
    /** Rises with each lease, so it also tells whose lease is the current one. */
    attempts: integer().notNull().default(0),
    lastError: text(),
    createdAt: text().notNull(),
  },
  (table) => [index("jobs_by_turn").on(table.priority, table.availableAt), index("jobs_by_subject").on(table.subject)],
);
export type JobRow = typeof jobs.$inferSelect;
