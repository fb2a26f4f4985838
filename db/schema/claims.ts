import { type SQL, sql } from "drizzle-orm";
import { index, integer, primaryKey, type SQLiteColumn, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { Level } from "../../domain/claims/levels.ts";
import type { Verdict } from "../../domain/claims/life-cycle.ts";
import type { PolicyStatus } from "../../domain/claims/policy.ts";
import type { Relation } from "../../domain/claims/relations.ts";
import type { Gap } from "../../domain/claims/requirement.ts";
import type { Channel, ClaimStatus, Line, ReserveKind } from "../../domain/claims/terms.ts";
import type { Answers } from "../../domain/rulesets/form-schema.ts";
import type { Pin } from "../../domain/seals/formats.ts";
import type { Position } from "../../domain/seals/geofence.ts";
import type { Hold } from "../../domain/seals/views.ts";
import { members, ofTenant } from "./access.ts";

export const policies = sqliteTable("policies", {
  id: text().primaryKey(),
  ...ofTenant,
  number: text().notNull(),
  numberKey: text().notNull(),
  holderName: text(),
  line: text().$type<Line>().notNull(),
  effectiveFrom: text().notNull(),
  effectiveTo: text().notNull(),
  cancelledOn: text(),
  limitMinor: integer(),
  deductibleMinor: integer(),
  currency: text().notNull(),
  vins: text({ mode: "json" }).$type<string[]>().notNull(),
  address: text(),
  jurisdiction: text(),
  position: text({ mode: "json" }).$type<Position>(),
  version: integer().notNull(),
}, (table) => [uniqueIndex("policies_by_term").on(table.tenantId, table.numberKey, table.effectiveFrom)]);
export type PolicyRow = typeof policies.$inferSelect;

export const policyKeys = sqliteTable("policy_keys", {
  ...ofTenant,
  key: text().notNull(),
  policyId: text().notNull().references(() => policies.id),
}, (table) => [
  primaryKey({ columns: [table.tenantId, table.key, table.policyId] }),
  index("policy_keys_by_policy").on(table.policyId),
]);

export const claims = sqliteTable("claims", {
  id: text().primaryKey(),
  ...ofTenant,
  year: integer().notNull(),
  serial: integer().notNull(),
  status: text().$type<ClaimStatus>().notNull(),
  /** The head of the claim's ledger stream. Kept here as well, so that a cut-off tail shows. */
  version: integer().notNull(),
  headHash: text().notNull(),
  /** Rises across the workspace with every change to any claim. Devices sync by it. */
  changePosition: integer().notNull(),
  /** A device's own id for a claim that it started. */
  clientId: text(),
  filedBy: text().notNull(),
  assigneeId: text().references(() => members.id),
  queue: text(),
  routeReason: text(),
  /** The routing ruleset that chose the queue; null if a person did. */
  routeVersion: integer(),
  line: text().$type<Line>(),
  channel: text().$type<Channel>().notNull(),
  jurisdiction: text(),
  typeKey: text(),
  /** Fixed when it is first routed. */
  workflowVersion: integer(),
  details: text({ mode: "json" }).$type<Answers>().notNull(),
  /** Of all the amounts below, which are in minor units. Fixed when the first is set. */
  currency: text(),
  reserves: text({ mode: "json" }).$type<Partial<Record<ReserveKind, number>>>().notNull(),
  deductibleMinor: integer(),
  approvedMinor: integer(),
  paidMinor: integer().notNull(),
  verdict: text({ mode: "json" }).$type<Verdict>(),
  /** Someone at the insurer entered, corrected or removed a fact. */
  typed: integer({ mode: "boolean" }).notNull(),
  level: text().$type<Level>(),
  gaps: text({ mode: "json" }).$type<Gap[]>().notNull(),
  policyId: text().references(() => policies.id),
  policyStatus: text().$type<PolicyStatus>(),
  policyReason: text(),
  /** What a person chose by hand, and rules therefore leave alone. */
  pinned: text({ mode: "json" }).$type<
    Partial<Record<"queue" | "assignee" | "policy" | "type" | "jurisdiction", boolean>>
  >().notNull(),
  duplicates: text({ mode: "json" }).$type<Relation[]>().notNull(),
  dismissedDuplicates: text({ mode: "json" }).$type<string[]>().notNull(),
  /** The latest answer recorded in the field app, with the wording that was shown. */
  photoConsent: text({ mode: "json" }).$type<{ given: boolean; text: string }>(),
  lossPin: text({ mode: "json" }).$type<Pin>(),
  legalHold: text({ mode: "json" }).$type<Hold>(),
  /** What its consents come to, as tags that a decision can test. */
  consents: text({ mode: "json" }).$type<string[]>().notNull(),
  /** When all its personal data was erased. */
  erasedAt: text(),
  mergedIntoId: text(),
  reportedAt: text().notNull(),
  /** The same, as a day in the workspace's time zone. */
  reportedOn: text().notNull(),
  routedAt: text(),
  closedAt: text(),
  updatedAt: text().notNull(),
}, (table) => [
  uniqueIndex("claims_by_serial").on(table.tenantId, table.serial),
  uniqueIndex("claims_by_client").on(table.tenantId, table.clientId),
  index("claims_by_change").on(table.tenantId, table.changePosition),
  index("claims_by_queue").on(table.tenantId, table.queue, table.serial),
  index("claims_by_assignee").on(table.assigneeId, table.status),
  index("claims_by_status").on(table.tenantId, table.status, table.serial),
  index("claims_by_report").on(table.tenantId, table.reportedAt, table.serial),
  index("claims_by_day").on(table.tenantId, table.reportedOn),
  index("claims_by_survivor").on(table.mergedIntoId),
  index("claims_by_policy").on(table.policyId),
  index("claims_flagged").on(table.tenantId).where(sql`duplicates <> '[]'`),
]);
export type ClaimRow = typeof claims.$inferSelect;

/** One more than a column's highest value in a workspace. It is worked out inside the batch, so it cannot race. */
export function nextInWorkspace(column: SQLiteColumn, tenantId: string): SQL {
  return sql`(SELECT coalesce(max(${column}), 0) + 1 FROM ${claims} WHERE ${claims.tenantId} = ${tenantId})`;
}

/** What a search looks through, a row for each field or file, so that a hidden field cannot be found. */
export const searchEntries = sqliteTable("search_entries", {
  id: integer().primaryKey(),
  ...ofTenant,
  claimId: text().notNull().references(() => claims.id),
  /** A field's name, `policy`, `details`, or a kind of thing with its id, such as `evidence:` or `note:`. */
  subject: text().notNull(),
  text: text().notNull(),
  /** A subject's medical terms have a row of their own. */
  medical: integer({ mode: "boolean" }).notNull(),
}, (table) => [uniqueIndex("search_by_claim").on(table.claimId, table.subject, table.medical)]);
