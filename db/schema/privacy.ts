import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { Data } from "../../domain/privacy/kinds.ts";
import { Consent, Erasure } from "../../domain/privacy/views.ts";
import { ofTenant } from "./access.ts";
import { claims } from "./claims.ts";

/** One party's word on one purpose. The claim's ledger has each change. */
export const consents = sqliteTable("consents", {
  position: integer().primaryKey(),
  id: text().notNull().unique(),
  ...ofTenant,
  claimId: text().notNull().references(() => claims.id),
  partyId: text().notNull(),
  name: text().notNull(),
  purpose: text().notNull(),
  purposeName: text().notNull(),
  data: text({ mode: "json" }).$type<Data[]>().notNull(),
  wording: text().notNull(),
  method: text().$type<Consent["method"]>().notNull(),
  state: text().$type<Consent["state"]>().notNull(),
  at: text().notNull(),
  until: text(),
}, (table) => [index("consents_by_claim").on(table.claimId)]);
export type ConsentRow = typeof consents.$inferSelect;

export const erasures = sqliteTable("erasures", {
  position: integer().primaryKey(),
  id: text().notNull().unique(),
  ...ofTenant,
  /** The request, encrypted. It is dropped once it has been carried out. */
  request: text(),
  reason: text().notNull(),
  state: text().$type<Erasure["state"]>().notNull(),
  waitsFor: text(),
  askedBy: text().notNull(),
  /** The numbers of those that it has been through. */
  claims: text({ mode: "json" }).$type<string[]>().notNull().default([]),
  files: integer().notNull().default(0),
  createdAt: text().notNull(),
});
export type ErasureRow = typeof erasures.$inferSelect;
