import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { EvidenceKind, Target, TextPlace } from "../../domain/evidence/reading.ts";
import type { EvidenceDetails, EvidenceRole, EvidenceState, OnDevice } from "../../domain/evidence/views.ts";
import type { Span } from "../../domain/privacy/kinds.ts";
import type { Mark, RedactionPlan } from "../../domain/privacy/views.ts";
import { ofTenant } from "./access.ts";
import { claims } from "./claims.ts";

export const evidence = sqliteTable("evidence", {
  /** The order of arrival. */
  position: integer().primaryKey(),
  id: text().notNull().unique(),
  ...ofTenant,
  claimId: text().notNull().references(() => claims.id),
  parentId: text(),
  role: text().$type<EvidenceRole>().notNull(),
  name: text().notNull(),
  sha256: text().notNull(),
  size: integer().notNull(),
  mediaType: text().notNull(),
  kind: text().$type<EvidenceKind>().notNull(),
  state: text().$type<EvidenceState>().notNull(),
  target: text().$type<Target>(),
  mailDepth: integer().notNull(),
  /** The day that "yesterday" in this file is counted from. */
  referenceDate: text().notNull(),
  messageId: text(),
  references: text({ mode: "json" }).$type<string[]>().notNull(),
  details: text({ mode: "json" }).$type<EvidenceDetails>().notNull(),
  onDevice: text({ mode: "json" }).$type<OnDevice>(),
  /** Alike for pictures that look alike. */
  perceptualHash: text(),
  /** A JWS, made in the commit that adds the row. */
  seal: text(),
  nonce: text(),
  /** What its device signed. */
  statement: text(),
  /** RFC 3161, as base64. */
  timestamp: text(),
  /** What a person chose to take out of its redacted copy. */
  redaction: text({ mode: "json" }).$type<RedactionPlan>(),
  addedBy: text().notNull(),
  /** It was added under temporary access, so it does not tie its sender to the claim. */
  underPass: integer({ mode: "boolean" }).notNull().default(false),
  receivedAt: text().notNull(),
}, (table) => [
  index("evidence_by_claim").on(table.claimId),
  index("evidence_by_hash").on(table.tenantId, table.sha256),
  index("evidence_by_nonce").on(table.tenantId, table.nonce),
  index("evidence_by_message").on(table.tenantId, table.messageId),
]);
export type EvidenceRow = Omit<typeof evidence.$inferSelect, "position">;

/** Apart from `evidence`, so that loading a claim does not load every page of text. */
export const evidenceTexts = sqliteTable("evidence_texts", {
  evidenceId: text().primaryKey().references(() => evidence.id),
  ...ofTenant,
  text: text().notNull(),
  places: text({ mode: "json" }).$type<TextPlace[]>(),
  /** The personal data in the text. */
  spans: text({ mode: "json" }).$type<Span[]>().notNull(),
  /** Faces and plates, once they have been sought. */
  sights: text({ mode: "json" }).$type<Mark[]>(),
});

/** A blob made from an original, such as one page's preview. */
export const derivatives = sqliteTable("derivatives", {
  ...ofTenant,
  originalSha256: text().notNull(),
  variant: text().notNull(),
  sha256: text().notNull(),
  mediaType: text().notNull(),
}, (table) => [primaryKey({ columns: [table.tenantId, table.originalSha256, table.variant] })]);
