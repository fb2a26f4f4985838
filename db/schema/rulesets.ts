import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { RulesetKind } from "../../domain/rulesets/kinds.ts";
import type { Rollout } from "../../domain/rulesets/rollout.ts";
import { ofTenant } from "./access.ts";

/** A published document is never changed: decisions name the version that made them. */
export const rulesets = sqliteTable("rulesets", {
  ...ofTenant,
  kind: text().$type<RulesetKind>().notNull(),
  version: integer().notNull(),
  document: text({ mode: "json" }).notNull(),
  note: text(),
  /** It is the copy that a rollback made. */
  rolledBack: integer({ mode: "boolean" }).notNull().default(false),
  /** It caused so many denials that it was to be rolled back. */
  tripped: integer({ mode: "boolean" }).notNull().default(false),
  publishedBy: text().notNull(),
  approvedBy: text(),
  publishedAt: text().notNull(),
  startsAt: text().notNull(),
  /** Equal to `startsAt` if it was cancelled before it started. */
  endsAt: text(),
  percent: integer(),
  openClaims: integer({ mode: "boolean" }).notNull(),
}, (table) => [primaryKey({ columns: [table.tenantId, table.kind, table.version] })]);

export const rulesetDrafts = sqliteTable("ruleset_drafts", {
  id: text().primaryKey(),
  ...ofTenant,
  kind: text().$type<RulesetKind>().notNull(),
  document: text({ mode: "json" }).notNull(),
  note: text(),
  basedOn: integer().notNull(),
  editorIds: text({ mode: "json" }).$type<string[]>().notNull(),
  proposal: text({ mode: "json" }).$type<Rollout>(),
  declined: text(),
  updatedAt: text().notNull(),
  version: integer().notNull(),
}, (table) => [index("drafts_by_kind").on(table.tenantId, table.kind)]);
export type DraftRow = typeof rulesetDrafts.$inferSelect;
