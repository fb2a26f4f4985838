import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { ofTenant } from "./access.ts";

/** What a workspace has spent in a month. `tokens` includes what is set aside for requests under way. */
export const llmUsage = sqliteTable("llm_usage", {
  ...ofTenant,
  month: text().notNull(),
  tokens: integer().notNull().default(0),
  requests: integer().notNull().default(0),
  cached: integer().notNull().default(0),
  overBudget: integer().notNull().default(0),
}, (table) => [primaryKey({ columns: [table.tenantId, table.month] })]);

/** Answers by a digest of model and prompt. They quote people's files, so they are encrypted, and expire. */
export const llmAnswers = sqliteTable("llm_answers", {
  ...ofTenant,
  key: text().notNull(),
  answer: text().notNull(),
  createdAt: text().notNull(),
}, (table) => [primaryKey({ columns: [table.tenantId, table.key] }), index("llm_answers_by_age").on(table.createdAt)]);
