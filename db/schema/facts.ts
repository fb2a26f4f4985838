import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { ClaimCandidate, ClaimFact } from "../../domain/facts/claim-fact.ts";
import type { Field } from "../../domain/facts/fields.ts";
import { ofTenant } from "./access.ts";
import { claims } from "./claims.ts";

/** Every value that a reader found or a person gave. Rows are added, and at most withdrawn by an undo. */
export const candidates = sqliteTable("candidates", {
  /** The order of arrival, which tells a person's latest decision. */
  position: integer().primaryKey(),
  id: text().notNull().unique(),
  ...ofTenant,
  claimId: text().notNull().references(() => claims.id),
  candidate: text({ mode: "json" }).$type<ClaimCandidate>().notNull(),
  withdrawnAt: text(),
}, (table) => [index("candidates_by_claim").on(table.claimId)]);

/** The resolver's pick for each field. It can always be worked out again from the candidates. */
export const facts = sqliteTable("facts", {
  ...ofTenant,
  claimId: text().notNull().references(() => claims.id),
  field: text().$type<Field>().notNull(),
  valueKey: text().notNull(),
  needsReview: integer({ mode: "boolean" }).notNull(),
  fact: text({ mode: "json" }).$type<ClaimFact>().notNull(),
}, (table) => [
  primaryKey({ columns: [table.claimId, table.field] }),
  index("facts_by_value").on(table.tenantId, table.field, table.valueKey),
  index("facts_to_review").on(table.tenantId).where(sql`needs_review`),
]);
