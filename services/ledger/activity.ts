import { and, desc, eq, isNull, max, ne, sql } from "drizzle-orm";
import { z } from "zod";
import { members } from "../../db/schema/access.ts";
import { claims } from "../../db/schema/claims.ts";
import { events } from "../../db/schema/ledger.ts";
import { SYSTEM } from "../../domain/access/decision.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import type { ActivityQuery, ActivityView } from "../../domain/ledger/views.ts";
import type { Page } from "../../domain/parse.ts";
import { Problem } from "../../domain/problems.ts";
import { contextForMember } from "../access/actors.ts";
import { authorize } from "../access/authorize.ts";
import { claimsInReach } from "../access/filters.ts";
import { matchesSearch } from "../claims/search.ts";
import { loadVeils } from "../claims/veils.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { actorName, summaryOf } from "./read.ts";

/** Another process's commits send no pulse here, so the database is looked at this often anyway. */
const LOOK_EVERY_MS = 3000;
/** A busy workspace changes many times a second, and a list needs redrawing less often. */
const QUIET_MS = 700;

/** What has happened on the claims that the actor can see, newest first. */
export async function listActivity(ctx: Context, query: ActivityQuery): Promise<Page<ActivityView>> {
  authorize(ctx, "claim.inspect");
  const [after, position] = [readCursor(query, z.tuple([z.string(), z.number()])), sql<number>`${events}.rowid`];
  const actorId = query.actor === "me" ? ctx.actor.id : query.actor;
  const { year, serial } = claims;
  const rows = await ctx.db.sql.select({
    event: events,
    position,
    year,
    serial,
    name: members.name,
    role: members.role,
  }).from(events)
    // A cross join makes SQLite walk the entries by time, and stop at a page, instead of sorting them all.
    .crossJoin(claims).leftJoin(members, eq(members.id, events.actorId))
    .where(and(
      eq(events.tenantId, ctx.tenant.id),
      eq(claims.id, events.stream),
      claimsInReach(ctx, "claim.inspect"),
      // A merged report's values have moved to its claim, and so could not be masked here.
      ctx.actor.rights.fields.length === 0 ? undefined : isNull(claims.mergedIntoId),
      actorId === "people" ? ne(events.actorId, SYSTEM.id) : actorId ? eq(events.actorId, actorId) : undefined,
      after && sql`(${events.at}, ${position}) < (${after[0]}, ${after[1]})`,
      matchesSearch(ctx, query.q),
    )).orderBy(desc(events.at), desc(position)).limit(query.limit + 1);
  const { data, nextCursor } = pageOf(rows, query, (last) => [last.event.at, last.position]);
  const veilOn = await loadVeils(ctx, data.map(({ event }) => event.stream));
  return {
    nextCursor,
    data: data.map(({ event: { type, at, stream, actorId, payload }, name, role, ...claim }) => ({
      type,
      at,
      actor: { id: actorId, name: actorName(veilOn(stream), name, role) },
      claimId: stream,
      claimNumber: claimNumber(claim),
      summary: summaryOf(ctx, { type, payload }, veilOn(stream)),
    })),
  };
}

/** Rises whenever any claim of the workspace changes. */
export async function changePosition({ db, tenant }: Context): Promise<number> {
  const row = await db.sql.select({ last: max(claims.changePosition) }).from(claims).where(
    eq(claims.tenantId, tenant.id),
  ).get();
  return row?.last ?? 0;
}

/** The position now, and again whenever it moves, until `signal` aborts. It tells when to look, and nothing of what. */
export async function* watchActivity(opened: Context, signal: AbortSignal): AsyncGenerator<{ position: number }> {
  for (let last = -1; !signal.aborted;) {
    const ctx = await contextForMember(opened, opened.actor.id);
    if (!ctx) throw new Problem("forbidden", "Your access to this workspace has ended.");
    authorize(ctx, "claim.inspect");
    const next = ctx.pulse.wait(ctx.tenant.id, LOOK_EVERY_MS, signal);
    const position = await changePosition(ctx);
    if (position !== last) yield { position: last = position };
    await Promise.all([next, ctx.pulse.wait("never", QUIET_MS, signal)]);
  }
}
