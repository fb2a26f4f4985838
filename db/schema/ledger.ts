import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { EventType } from "../../domain/ledger/events.ts";
import { ofTenant } from "./access.ts";

/** Append-only, by trigger. The primary key is the optimistic lock of every commit. */
export const events = sqliteTable(
  "events",
  {
    ...ofTenant,
    /** A claim's id, `workspace` or `access`. */
    stream: text().notNull(),
    sequence: integer().notNull(),
    type: text().$type<EventType>().notNull(),
    actorId: text().notNull(),
    at: text().notNull(),
    payload: text(),
    salt: text(),
    payloadDigest: text().notNull(),
    previousHash: text().notNull(),
    hash: text().notNull(),
  },
  (
    table,
  ) => [
    primaryKey({ columns: [table.tenantId, table.stream, table.sequence] }),
    index("events_by_time").on(table.tenantId, table.at),
    index("events_denied").on(table.tenantId, table.at).where(sql`type = 'access.denied'`),
    index("events_of_links").on(table.tenantId, table.stream, table.sequence).where(sql`type = 'access.link'`),
  ],
);
