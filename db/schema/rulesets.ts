import { integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { RulesetKind } from "../../domain/rulesets/kinds.ts";
import { ofTenant } from "./access.ts";

/** A published version is never changed: decisions name the version that made them. */
export const rulesets = sqliteTable("rulesets", {
  ...ofTenant,
  kind: text().$type<RulesetKind>().notNull(),
  version: integer().notNull(),
  document: text({ mode: "json" }).notNull(),
  note: text(),
  publishedBy: text().notNull(),
  publishedAt: text().notNull(),
}, (table) => [primaryKey({ columns: [table.tenantId, table.kind, table.version] })]);
