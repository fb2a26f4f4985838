import { index, integer, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { ImportKind, ImportState } from "../../domain/imports/sheet.ts";
import type { ImportChoices, Survey, Tally } from "../../domain/imports/views.ts";
import { ofTenant } from "./access.ts";
import { claims } from "./claims.ts";

/** A sheet on its way in. Its bytes are on a shelf named by its id, until it is done. */
export const imports = sqliteTable("imports", {
  id: text().primaryKey(),
  ...ofTenant,
  kind: text().$type<ImportKind>().notNull(),
  name: text().notNull(),
  sha256: text().notNull(),
  /** The sheet as the reader gave it. */
  rowsSha256: text(),
  state: text().$type<ImportState>().notNull(),
  failure: text(),
  choices: text({ mode: "json" }).$type<ImportChoices>().notNull(),
  survey: text({ mode: "json" }).$type<Survey>(),
  tally: text({ mode: "json" }).$type<Tally>().notNull(),
  createdBy: text().notNull(),
  createdAt: text().notNull(),
  version: integer().notNull(),
}, (table) => [index("imports_by_tenant").on(table.tenantId, table.createdAt)]);
export type ImportRow = typeof imports.$inferSelect;

/** Where an imported claim came from. */
export const importedClaims = sqliteTable("imported_claims", {
  claimId: text().primaryKey().references(() => claims.id),
  ...ofTenant,
  importId: text().notNull().references(() => imports.id),
  row: integer().notNull(),
  /** A digest of its own number, or else of all its values, by which it is known if it is imported again. */
  identity: text().notNull(),
  otherCells: text({ mode: "json" }).$type<Record<string, string>>().notNull(),
}, (table) => [uniqueIndex("imported_by_identity").on(table.tenantId, table.identity)]);
