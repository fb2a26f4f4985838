// The tables that better-auth reads and writes, under the field names that it expects.
import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";

const stamps = {
  createdAt: integer({ mode: "timestamp_ms" }).notNull(),
  updatedAt: integer({ mode: "timestamp_ms" }).notNull(),
};

export const users = sqliteTable("users", {
  id: text().primaryKey(),
  name: text().notNull(),
  email: text().notNull().unique(),
  emailVerified: integer({ mode: "boolean" }).notNull().default(false),
  image: text(),
  twoFactorEnabled: integer({ mode: "boolean" }).default(false),
  ...stamps,
});

export const sessions = sqliteTable("sessions", {
  id: text().primaryKey(),
  userId: text().notNull().references(() => users.id),
  token: text().notNull().unique(),
  expiresAt: integer({ mode: "timestamp_ms" }).notNull(),
  ipAddress: text(),
  userAgent: text(),
  /** Set if a workspace's own identity provider vouched for the person. The session then opens only that workspace. */
  vouchedIn: text(),
  ...stamps,
}, (table) => [index("sessions_by_user").on(table.userId)]);

export const accounts = sqliteTable("accounts", {
  id: text().primaryKey(),
  userId: text().notNull().references(() => users.id),
  accountId: text().notNull(),
  providerId: text().notNull(),
  password: text(),
  accessToken: text(),
  refreshToken: text(),
  idToken: text(),
  accessTokenExpiresAt: integer({ mode: "timestamp_ms" }),
  refreshTokenExpiresAt: integer({ mode: "timestamp_ms" }),
  scope: text(),
  ...stamps,
}, (table) => [index("accounts_by_user").on(table.userId)]);

export const verifications = sqliteTable("verifications", {
  id: text().primaryKey(),
  identifier: text().notNull(),
  value: text().notNull(),
  expiresAt: integer({ mode: "timestamp_ms" }).notNull(),
  ...stamps,
}, (table) => [index("verifications_by_identifier").on(table.identifier)]);

export const secondFactors = sqliteTable("second_factors", {
  id: text().primaryKey(),
  userId: text().notNull().references(() => users.id),
  secret: text().notNull(),
  backupCodes: text().notNull(),
  verified: integer({ mode: "boolean" }).default(true),
  failedVerificationCount: integer().default(0),
  lockedUntil: integer({ mode: "timestamp_ms" }),
}, (table) => [index("second_factors_by_user").on(table.userId)]);
