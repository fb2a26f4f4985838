import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { members, ofTenant } from "./access.ts";

/** A workspace's Ed25519 keys. The private half is encrypted, and is wiped when the key stops signing. */
export const signingKeys = sqliteTable("signing_keys", {
  id: text().primaryKey(),
  ...ofTenant,
  publicKey: text().notNull(),
  privateKey: text(),
  createdAt: text().notNull(),
  retiredAt: text(),
  revokedAt: text(),
}, (table) => [index("signing_keys_by_tenant").on(table.tenantId)]);

/** A phone's key, by its thumbprint, for each member who uses that phone. */
export const devices = sqliteTable("devices", {
  id: text().notNull().unique(),
  ...ofTenant,
  memberId: text().notNull().references(() => members.id),
  keyId: text().notNull(),
  name: text().notNull(),
  enrolledAt: text().notNull(),
  revokedAt: text(),
}, (table) => [primaryKey({ columns: [table.memberId, table.keyId] })]);

/** Signed Merkle roots over consecutive runs of a stream. Append-only, by trigger. */
export const checkpoints = sqliteTable("checkpoints", {
  ...ofTenant,
  stream: text().notNull(),
  first: integer().notNull(),
  last: integer().notNull(),
  token: text().notNull(),
}, (table) => [primaryKey({ columns: [table.tenantId, table.stream, table.first] })]);
