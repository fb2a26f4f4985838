import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { ReportQuery } from "../../domain/reports/views.ts";
import { ofTenant } from "./access.ts";

/** A question, not its answer: whoever runs it gets the claims that they may see. */
export const reports = sqliteTable("reports", {
  id: text().primaryKey(),
  ...ofTenant,
  name: text().notNull(),
  query: text({ mode: "json" }).$type<ReportQuery>().notNull(),
  authorId: text().notNull(),
  version: integer().notNull(),
}, (table) => [index("reports_by_tenant").on(table.tenantId, table.name)]);
