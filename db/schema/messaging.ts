import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { ConnectionKind, MessageChannel, MessageStatus, Purpose } from "../../domain/messaging/terms.ts";
import type { HookEvent } from "../../domain/messaging/hook-events.ts";
import type { Attempt } from "../../domain/messaging/views.ts";
import { ofTenant } from "./access.ts";
import { claims } from "./claims.ts";

/** An outside system that a workspace has been joined to. */
export const connections = sqliteTable("connections", {
  id: text().primaryKey(),
  ...ofTenant,
  kind: text().$type<ConnectionKind>().notNull(),
  name: text().notNull(),
  /** JSON, encrypted, as it holds passwords and secrets. */
  settings: text().notNull(),
  events: text({ mode: "json" }).$type<HookEvent[]>().notNull(),
  active: integer({ mode: "boolean" }).notNull(),
  /** Why ClaimFlow turned it off. */
  trouble: text(),
  version: integer().notNull(),
  createdAt: text().notNull(),
}, (table) => [index("connections_by_tenant").on(table.tenantId, table.kind)]);
export type ConnectionRow = typeof connections.$inferSelect;

/** Everything that goes out or comes in, on any channel. */
export const messages = sqliteTable("messages", {
  position: integer().primaryKey(),
  id: text().notNull().unique(),
  ...ofTenant,
  claimId: text().references(() => claims.id),
  purpose: text().$type<Purpose>().notNull(),
  channel: text().$type<MessageChannel>().notNull(),
  /** The other side: an email address, a phone number, a member's id or a connection's id. */
  address: text().notNull(),
  name: text().notNull(),
  subject: text().notNull(),
  body: text().notNull(),
  /** A path, encrypted, as it can hold a token. */
  link: text(),
  /** Going out, ids of evidence. Coming in, addresses to fetch. */
  attachments: text({ mode: "json" }).$type<string[]>().notNull(),
  /** An email address to write to if a text message cannot be delivered. */
  fallback: text(),
  /** A person chose to have it redacted, where it would be blocked. */
  redact: integer({ mode: "boolean" }).notNull(),
  /** Its author said that what looks like an account in its text is no bank's. */
  noBank: integer({ mode: "boolean" }).notNull().default(false),
  status: text().$type<MessageStatus>().notNull(),
  attempts: text({ mode: "json" }).$type<Attempt[]>().notNull(),
  /** For one that came in, the sender's own id for it, by which a repeat is known. */
  senderId: text(),
  authorId: text().notNull(),
  createdAt: text().notNull(),
  readAt: text(),
}, (table) => [
  uniqueIndex("messages_by_sender").on(table.tenantId, table.senderId),
  index("messages_by_claim").on(table.claimId),
  index("messages_by_status").on(table.tenantId, table.status),
  index("messages_by_address").on(table.tenantId, table.address, table.status),
]);
export type MessageRow = Omit<typeof messages.$inferSelect, "position">;

/** Numbers that answered STOP, and have not since said START. */
export const optOuts = sqliteTable("opt_outs", {
  ...ofTenant,
  phone: text().notNull(),
  since: text().notNull(),
}, (table) => [primaryKey({ columns: [table.tenantId, table.phone] })]);
