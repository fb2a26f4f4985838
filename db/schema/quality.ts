import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { Lesson } from "../../domain/quality/feedback.ts";
import { ofTenant } from "./access.ts";

/** Verdicts on readings. Both keys are keyed digests, so no row leads to a claim without the installation's secret. */
export const feedback = sqliteTable("feedback", {
  position: integer().primaryKey(),
  ...ofTenant,
  /** Lets an undo find its row. */
  decisionKey: text().notNull().unique(),
  /** Equal for one value read from one place in one file, on whichever claim. The latest row of a reading counts. */
  readingKey: text().notNull(),
  day: text().notNull(),
  lesson: text({ mode: "json" }).$type<Lesson>().notNull(),
}, (table) => [
  index("feedback_by_day").on(table.tenantId, table.day),
  index("feedback_by_reading").on(table.readingKey),
]);
