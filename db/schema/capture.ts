import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { ofTenant } from "./access.ts";
import { claims } from "./claims.ts";

/** A resumable upload that has not become evidence yet. */
export const uploads = sqliteTable("uploads", {
  id: text().primaryKey(),
  ...ofTenant,
  actorId: text().notNull(),
  length: integer().notNull(),
  expiresAt: text().notNull(),
}, (table) => [index("uploads_by_expiry").on(table.expiresAt)]);
export type UploadRow = typeof uploads.$inferSelect;

/** The bytes that one request added. Of two requests at one offset, the primary key lets only one count. */
export const uploadParts = sqliteTable("upload_parts", {
  uploadId: text().notNull().references(() => uploads.id),
  ...ofTenant,
  offset: integer().notNull(),
  size: integer().notNull(),
  sha256: text().notNull(),
}, (table) => [primaryKey({ columns: [table.uploadId, table.offset] })]);

/** Every item taken from a device, by the device's own id. Kept for good, as a phone may retry after months. */
export const deviceItems = sqliteTable("device_items", {
  ...ofTenant,
  id: text().notNull(),
  actorId: text().notNull(),
  fingerprint: text().notNull(),
  claimId: text().notNull().references(() => claims.id),
  claimVersion: integer().notNull(),
  evidenceId: text(),
}, (table) => [primaryKey({ columns: [table.tenantId, table.id] })]);
