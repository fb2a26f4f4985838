import { and, desc, eq, type SQL } from "drizzle-orm";
import { randomBytes } from "node:crypto";
import type { Database } from "../../db/database.ts";
import { events } from "../../db/schema/ledger.ts";
import { chain, GENESIS, type Head } from "../../domain/ledger/chain.ts";

type EventRow = typeof events.$inferSelect;

export function inStream(tenantId: string, stream: string): SQL | undefined {
  return and(eq(events.tenantId, tenantId), eq(events.stream, stream));
}

export async function headOf(db: Database, tenantId: string, stream: string): Promise<Head> {
  const last = await db.sql.select({ sequence: events.sequence, hash: events.hash }).from(events)
    .where(inStream(tenantId, stream)).orderBy(desc(events.sequence)).limit(1).get();
  return last ?? GENESIS;
}

/** The row that follows `head`, with a fresh salt. */
export function nextEntry(
  head: Head,
  about: Pick<EventRow, "tenantId" | "stream" | "type" | "actorId" | "at">,
  payload: object,
): EventRow {
  return {
    ...chain(head, { ...about, payload: JSON.stringify(payload), salt: randomBytes(16).toString("hex") }),
    type: about.type,
  };
}
