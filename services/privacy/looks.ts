import { and, desc, eq, gte, lt, sql } from "drizzle-orm";
import { z } from "zod";
import { members } from "../../db/schema/access.ts";
import { claims } from "../../db/schema/claims.ts";
import { events } from "../../db/schema/ledger.ts";
import { SYSTEM } from "../../domain/access/decision.ts";
import { Named } from "../../domain/access/people.ts";
import { plainVeil } from "../../domain/access/veil.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import { toCsv } from "../../domain/csv.ts";
import { ACCESS_STREAM } from "../../domain/ledger/events.ts";
import { Day, keyOf, type Page, Paging } from "../../domain/parse.ts";
import { Problem } from "../../domain/problems.ts";
import { addDays } from "../../domain/reports/format.ts";
import { authorize } from "../access/authorize.ts";
import { startOfDay } from "../claims/filter.ts";
import { findClaim } from "../claims/reach.ts";
import type { Context } from "../context.ts";
import { parsePayload, summaryOf } from "../ledger/read.ts";
import { inStream } from "../ledger/streams.ts";
import { pageOf, readCursor } from "../paging.ts";
import type { Download } from "../seals/copies.ts";
import { authorizeExport } from "./rules.ts";

export const LOOK_KINDS = {
  revealed: "Reveals",
  evidence: "Files",
  claim: "Claims opened",
  denied: "Refusals",
  link: "Share links",
  report: "Reports",
} as const;

export const LookQuery = Paging.extend({
  q: z.string().max(200).optional().describe("A claim's number, or words in the entry."),
  actorId: z.string().optional(),
  kind: keyOf(LOOK_KINDS).optional(),
  purpose: z.string().max(60).optional().describe("A purpose's name."),
  from: Day.optional(),
  to: Day.optional(),
});
export type LookQuery = z.infer<typeof LookQuery>;

export const LookView = z.object({
  ...{ sequence: z.number(), at: z.string(), actor: Named, summary: z.string(), hash: z.string() },
  ...{
    claimId: z.string().nullable(),
    claimNumber: z.string().nullable(),
    purpose: z.string().nullable(),
    reason: z.string().nullable(),
  },
}).meta({ id: "Look" });
export type LookView = z.infer<typeof LookView>;

const MOST_EXPORTED = 100_000;

/** Who saw what, and why, newest first. */
export async function listLooks(ctx: Context, query: LookQuery): Promise<Page<LookView>> {
  authorize(ctx, "audit.read");
  await ctx.accessLog.flush();
  const [{ q, actorId, kind, purpose, from, to }, before] = [query, readCursor(query, z.number())];
  const [claimId, named] = [sql`${events.payload} ->> 'claimId'`, q && await findClaim(ctx, q.trim())];
  const rows = await ctx.db.sql.select({
    event: events,
    name: members.name,
    claim: { id: claims.id, year: claims.year, serial: claims.serial },
  }).from(events)
    .leftJoin(members, eq(members.id, events.actorId)).leftJoin(claims, eq(claims.id, claimId))
    .where(and(
      inStream(ctx.tenant.id, ACCESS_STREAM),
      before === undefined ? undefined : lt(events.sequence, before),
      named ? eq(claimId, named.id) : q ? sql`instr(lower(${events.payload}), lower(${q}))` : undefined,
      actorId ? eq(events.actorId, actorId) : undefined,
      kind && eq(events.type, `access.${kind}`),
      purpose ? sql`${events.payload} ->> 'purpose' = ${purpose}` : undefined,
      from ? gte(events.at, startOfDay(ctx, from)) : undefined,
      to ? lt(events.at, startOfDay(ctx, addDays(to, 1))) : undefined,
    )).orderBy(desc(events.sequence)).limit(query.limit + 1);
  const veil = plainVeil(ctx.actor);
  const views = rows.map(({ event, name, claim }): LookView => {
    const [{ sequence, at, hash, type }, payload] = [event, parsePayload(event.payload)];
    return {
      ...{
        sequence,
        at,
        hash,
        actor: { id: event.actorId, name: name ?? SYSTEM.name },
        summary: summaryOf(ctx, event, veil),
      },
      ...{ claimId: claim?.id ?? null, claimNumber: claim && claimNumber(claim), purpose: payload?.purpose ?? null },
      reason: type === "access.revealed" ? veil.scrub(payload?.reason ?? null) : null,
    };
  });
  return pageOf(views, query, ({ sequence }) => sequence);
}

export async function exportLooks(ctx: Context, query: Omit<LookQuery, "limit" | "cursor">): Promise<Download> {
  const { data, nextCursor } = await listLooks(ctx, { ...query, limit: MOST_EXPORTED });
  authorizeExport(ctx);
  if (nextCursor) {
    throw new Problem(
      "too_large",
      `An export has at most ${MOST_EXPORTED.toLocaleString("en")} rows. Narrow the dates.`,
    );
  }
  ctx.accessLog.note(ctx, "access.report", { name: "Who saw what", rows: data.length });
  const text = toCsv<LookView>({
    Time: ({ at }) => at,
    Who: ({ actor }) => actor.name,
    What: ({ summary }) => summary,
    Claim: ({ claimNumber }) => claimNumber,
    Purpose: ({ purpose }) => purpose,
    Reason: ({ reason }) => reason,
    Sequence: ({ sequence }) => sequence,
    Hash: ({ hash }) => hash,
  }, data);
  return {
    name: "who-saw-what.csv",
    mediaType: "text/csv; charset=utf-8",
    bytes: new TextEncoder().encode(`\ufeff${text}`),
  };
}
