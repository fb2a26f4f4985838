import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { Permission } from "../../domain/access/actions.ts";
import type { PassState } from "../../domain/access/passes.ts";
import type { Preferences } from "../../domain/access/people.ts";
import type { Protected } from "../../domain/privacy/kinds.ts";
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
  /** Counts the workspace's own members, so that a share of them can be put on trial. A contact has 0. */
  serial: integer().notNull().default(0),
  role: text().notNull(),
  /** Since when they have had this role, with access. */
  roleSince: text().notNull(),
  /** Permissions of the role that were taken from them alone. */
  withheld: text({ mode: "json" }).$type<Permission[]>().notNull().default([]),
  /** The key of the purpose that they have declared. */
  purpose: text(),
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

/** A request for temporary access, which is the pass itself once it is approved. */
export const accessRequests = sqliteTable(
  "access_requests",
  {
    position: integer().primaryKey(),
    id: text().notNull().unique(),
    ...ofTenant,
    memberId: text().notNull().references(() => members.id),
    permission: text().$type<Permission>().notNull(),
    claimId: text(),
    unmask: integer({ mode: "boolean" }).notNull(),
    /** Set on a reveal, which is a pass that needs no approver. */
    kinds: text({ mode: "json" }).$type<Protected[]>(),
    purpose: text().notNull(),
    reason: text().notNull(),
    minutes: integer().notNull(),
    /** An active one is over at `endsAt`, whether or not a job has yet marked it so. */
    state: text().$type<PassState>().notNull(),
    decidedBy: text(),
    note: text(),
    createdAt: text().notNull(),
    endsAt: text(),
  },
  (
    table,
  ) => [
    index("passes_by_member").on(table.memberId, table.state),
    index("passes_by_tenant").on(table.tenantId, table.state),
  ],
);
export type AccessRequestRow = typeof accessRequests.$inferSelect;

/** How often each member was allowed and refused each permission, by day in UTC. */
export const permissionUses = sqliteTable("permission_uses", {
  ...ofTenant,
  memberId: text().notNull(),
  permission: text().$type<Permission>().notNull(),
  day: text().notNull(),
  uses: integer().notNull(),
  denials: integer().notNull(),
}, (table) => [primaryKey({ columns: [table.tenantId, table.memberId, table.permission, table.day] })]);

/** What became of a finding of creep. `subject` is a permission, `all`, or a pass's id. */
export const creepReviews = sqliteTable("creep_reviews", {
  ...ofTenant,
  memberId: text().notNull().references(() => members.id),
  subject: text().notNull(),
  state: text().$type<"noticed" | "applied" | "kept">().notNull(),
  at: text().notNull(),
}, (table) => [primaryKey({ columns: [table.tenantId, table.memberId, table.subject] })]);
