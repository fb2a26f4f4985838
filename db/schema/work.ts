import { index, integer, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { JobKind } from "../../domain/work/jobs.ts";
import type { TaskKind } from "../../domain/work/plan.ts";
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
  version: integer().notNull(),
  createdAt: text().notNull(),
  closedAt: text(),
}, (table) => [
  uniqueIndex("tasks_by_claim").on(table.claimId, table.key),
  index("tasks_by_status").on(table.tenantId, table.status, table.position),
]);
export type TaskRow = Omit<typeof tasks.$inferSelect, "position">;

/** Work still to do, and work given up on. A job that succeeds is deleted. */
export const jobs = sqliteTable("jobs", {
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
}, (table) => [index("jobs_by_turn").on(table.priority, table.availableAt)]);
export type JobRow = typeof jobs.$inferSelect;
