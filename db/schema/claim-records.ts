// What the desk adds to a claim besides its facts and evidence.
import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { EstimateDetails } from "../../domain/claims/estimates.ts";
import type { ContactChannel, PartyRole } from "../../domain/claims/terms.ts";
import { members, ofTenant } from "./access.ts";
import { claims } from "./claims.ts";

const ofClaim = {
  /** The order in which they were added. */
  position: integer().primaryKey(),
  ...ofTenant,
  claimId: text().notNull().references(() => claims.id),
};

export const parties = sqliteTable("parties", {
  ...ofClaim,
  id: text().notNull().unique(),
  role: text().$type<PartyRole>().notNull(),
  name: text().notNull(),
  organisation: text(),
  email: text(),
  phone: text(),
  address: text(),
  informedBy: text().$type<ContactChannel>(),
  /** Who they act as when they write in or open the portal. */
  memberId: text().notNull().references(() => members.id),
  version: integer().notNull(),
}, (table) => [
  index("parties_by_claim").on(table.claimId),
  index("parties_by_member").on(table.memberId),
  index("parties_by_phone").on(table.tenantId, table.phone),
]);
export type PartyRow = Omit<typeof parties.$inferSelect, "position">;

/** Never changed: a note is what someone said at the time. */
export const notes = sqliteTable("notes", {
  ...ofClaim,
  id: text().notNull().unique(),
  text: text().notNull(),
  shared: integer({ mode: "boolean" }).notNull(),
  authorId: text().notNull(),
  createdAt: text().notNull(),
}, (table) => [index("notes_by_claim").on(table.claimId)]);

export const estimates = sqliteTable("estimates", {
  ...ofClaim,
  id: text().notNull().unique(),
  /** Unit prices are in major units, as they can be finer than the currency. */
  details: text({ mode: "json" }).$type<Omit<EstimateDetails, "chosen">>().notNull(),
  chosen: integer({ mode: "boolean" }).notNull(),
  currency: text().notNull(),
  version: integer().notNull(),
}, (table) => [index("estimates_by_claim").on(table.claimId)]);

export const excerpts = sqliteTable("excerpts", {
  ...ofClaim,
  id: text().notNull().unique(),
  section: text().notNull(),
  text: text().notNull(),
  evidenceId: text(),
  approvedBy: text(),
  createdAt: text().notNull(),
}, (table) => [index("excerpts_by_claim").on(table.claimId)]);
