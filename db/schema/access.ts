import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { Preferences } from "../../domain/access/people.ts";
import type { RoleKey } from "../../domain/access/roles.ts";
import { users } from "./identity.ts";

export const tenants = sqliteTable("tenants", {
  id: text().primaryKey(),
  slug: text().notNull().unique(),
  name: text().notNull(),
  locale: text().notNull(),
  timeZone: text().notNull(),
  currency: text().notNull(),
  requireSecondFactor: integer({ mode: "boolean" }).notNull(),
  createdAt: text().notNull(),
});
export type Tenant = typeof tenants.$inferSelect;

/** The column that ties a row to its workspace. */
export const ofTenant = { tenantId: text().notNull().references(() => tenants.id) };

/** A person's place in a workspace, an API key's, or an outside contact's. Members are never deleted: the ledger names them. */
export const members = sqliteTable("members", {
  id: text().primaryKey(),
  ...ofTenant,
  kind: text().$type<"person" | "key" | "contact">().notNull(),
  userId: text().references(() => users.id),
  name: text().notNull(),
  role: text().$type<RoleKey>().notNull(),
  active: integer({ mode: "boolean" }).notNull().default(true),
  preferences: text({ mode: "json" }).$type<Partial<Preferences>>().notNull().default({}),
  version: integer().notNull().default(1),
  createdAt: text().notNull(),
}, (table) => [
  uniqueIndex("members_by_user").on(table.userId, table.tenantId),
  index("members_by_tenant").on(table.tenantId, table.role),
]);
export type MemberRow = typeof members.$inferSelect;

export const links = sqliteTable("links", {
  id: text().primaryKey(),
  /** Null for links that belong to the installation, such as the set-up link. */
  tenantId: text().references(() => tenants.id),
  kind: text().notNull(),
  tokenHash: text().notNull().unique(),
  scope: text({ mode: "json" }).notNull(),
  expiresAt: text(),
  createdAt: text().notNull(),
}, (table) => [index("links_by_kind").on(table.tenantId, table.kind)]);

/** A link that was used up or revoked. The primary key lets only one of two racing uses succeed. */
export const spentLinks = sqliteTable("spent_links", {
  linkId: text().primaryKey().references(() => links.id),
  spentAt: text().notNull(),
});

/** What a request with an `Idempotency-Key` did. Result and response are encrypted, as they can hold new tokens. */
export const idempotentRequests = sqliteTable(
  "idempotent_requests",
  {
    ...ofTenant,
    actorId: text().notNull(),
    key: text().notNull(),
    fingerprint: text().notNull(),
    result: text(),
    response: text(),
    createdAt: text().notNull(),
  },
  (
    table,
  ) => [
    primaryKey({ columns: [table.tenantId, table.actorId, table.key] }),
    index("requests_by_age").on(table.createdAt),
  ],
);
