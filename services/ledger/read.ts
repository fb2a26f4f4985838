import { and, asc, desc, eq, gt, like, lt } from "drizzle-orm";
import { z } from "zod";
import { members } from "../../db/schema/access.ts";
import type { ClaimRow } from "../../db/schema/claims.ts";
import { events } from "../../db/schema/ledger.ts";
import { isStaff, SYSTEM } from "../../domain/access/decision.ts";
import { MASK, SUBJECTS } from "../../domain/access/subjects.ts";
import { plainVeil, type Veil, veiledSummary } from "../../domain/access/veil.ts";
import { type ChainError, GENESIS, type Head, verifyChain } from "../../domain/ledger/chain.ts";
import { verifyCheckpoints } from "../../domain/ledger/checkpoints.ts";
import { describeEvent } from "../../domain/ledger/describe.ts";
import { ACCESS_STREAM, type EventType, WORKSPACE_STREAM } from "../../domain/ledger/events.ts";
import type { EventView, Verdict } from "../../domain/ledger/views.ts";
import { type Page, Paging } from "../../domain/parse.ts";
import { authorize } from "../access/authorize.ts";
import { findClaim, reachClaim, survivorOf } from "../claims/reach.ts";
import { loadVeil, requireAccess } from "../claims/veils.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { publishedKeys } from "../seals/keys.ts";
import { checkpointsOf } from "./checkpoints.ts";
import { inStream } from "./streams.ts";

export const AuditStream = z.enum([WORKSPACE_STREAM, ACCESS_STREAM]);
export type AuditStream = z.infer<typeof AuditStream>;

export const EventQuery = Paging.extend({
  order: z.enum(["oldest", "newest"]).default("oldest"),
  actorId: z.string().optional(),
  q: z.string().max(200).optional().describe("Text to find in an entry's details."),
});
export type EventQuery = z.infer<typeof EventQuery>;

const VERIFY_BATCH = 2000;

export function parsePayload(payload: string | null): ReturnType<typeof JSON.parse> {
  try {
    return JSON.parse(payload ?? "null");
  } catch {
    return {};
  }
}

/** An entry's sentence, as far as a veil allows. */
export function summaryOf(
  { tenant }: Context,
  { type, payload }: { type: EventType; payload: string | null },
  veil: Veil,
): string {
  // Masked first, as a sentence may cut a long value short.
  const details = veil.scrub(parsePayload(payload));
  return veiledSummary(veil, type, details, describeEvent(type, details, tenant.locale));
}

/** Who made an entry. A claimant is one of the claim's parties, and is named only where those are shown. */
export function actorName(veil: Veil, name: string | null, role: string | null): string {
  return role && !isStaff({ role }) && !veil.shows("parties") ? "A party" : name ?? SYSTEM.name;
}

async function listStream(
  ctx: Context,
  stream: string,
  query: EventQuery,
  veil = plainVeil(ctx.actor),
): Promise<Page<EventView>> {
  const whole = SUBJECTS.every(veil.shows);
  if (query.q) requireAccess(ctx, stream, veil, "read", SUBJECTS);
  const after = readCursor(query, z.number());
  const [beyond, direction] = query.order === "oldest" ? [gt, asc] : [lt, desc];
  const rows = await ctx.db.sql.select({ event: events, name: members.name, role: members.role }).from(events)
    .leftJoin(members, eq(members.id, events.actorId))
    .where(and(
      inStream(ctx.tenant.id, stream),
      after === undefined ? undefined : beyond(events.sequence, after),
      query.actorId ? eq(events.actorId, query.actorId) : undefined,
      query.q ? like(events.payload, `%${query.q.replaceAll("%", "_")}%`) : undefined,
    ))
    .orderBy(direction(events.sequence)).limit(query.limit + 1);
  const views = rows.map(({ event, name, role }): EventView => {
    const { sequence, type, at, actorId, payloadDigest, previousHash, hash } = event;
    const [payload, summary] = [whole ? veil.scrub(parsePayload(event.payload)) : null, summaryOf(ctx, event, veil)];
    const actor = { id: actorId, name: actorName(veil, name, role) };
    return { sequence, type, at, actor, summary, payload, payloadDigest, previousHash, hash };
  });
  const { data, nextCursor } = pageOf(views, query, ({ sequence }) => sequence);
  // What matched may lie under a mask.
  const stillMatches = (text: string): boolean =>
    !text.includes(MASK) || text.toLowerCase().includes(query.q?.toLowerCase() ?? "");
  return { data: data.filter(({ payload }) => stillMatches(JSON.stringify(payload))), nextCursor };
}

async function verifyStream(ctx: Context, stream: string, expected?: Head): Promise<Verdict> {
  const errors: ChainError[] = [];
  const hashes = new Map<number, string>();
  // Read first, so that none of them can cover entries that were written after the ones read below.
  const signed = await checkpointsOf(ctx, stream);
  let from = GENESIS;
  for (let more = true; more;) {
    const rows = await ctx.db.sql.select().from(events)
      .where(and(inStream(ctx.tenant.id, stream), gt(events.sequence, from.sequence)))
      .orderBy(events.sequence).limit(VERIFY_BATCH);
    more = rows.length === VERIFY_BATCH;
    errors.push(...verifyChain(rows, undefined, from));
    from = rows.at(-1) ?? from;
    for (const { sequence, hash } of rows) hashes.set(sequence, hash);
  }
  // Entries written since `expected` was read are no fault, so it is looked for by its place.
  if (expected) errors.push(...verifyChain([], expected, { ...expected, hash: hashes.get(expected.sequence) ?? "" }));
  const { keys } = await publishedKeys(ctx, ctx.tenant.id);
  const keyIds = new Set(keys.flatMap(({ kid }) => kid ?? []));
  errors.push(...await verifyCheckpoints(stream, hashes, signed.map(({ token }) => token), keyIds));
  return { valid: errors.length === 0, entries: hashes.size, signed: signed.at(-1)?.last ?? 0, errors };
}

/** A merged report keeps its own ledger, which ends by saying where it went. */
async function ledgerOwner(ctx: Context, claimId: string): Promise<ClaimRow> {
  const reached = await reachClaim(ctx, claimId, "claim.inspect");
  return await findClaim(ctx, claimId) ?? reached;
}

export async function listClaimEvents(ctx: Context, claimId: string, query: EventQuery): Promise<Page<EventView>> {
  const claim = await ledgerOwner(ctx, claimId);
  return await listStream(ctx, claim.id, query, await loadVeil(ctx, await survivorOf(ctx, claim)));
}

export async function verifyClaimEvents(ctx: Context, claimId: string): Promise<Verdict> {
  const claim = await ledgerOwner(ctx, claimId);
  return await verifyStream(ctx, claim.id, { sequence: claim.version, hash: claim.headHash });
}

export async function listAuditEvents(ctx: Context, stream: AuditStream, query: EventQuery): Promise<Page<EventView>> {
  authorize(ctx, "audit.read");
  await ctx.accessLog.flush();
  return await listStream(ctx, stream, query);
}

export async function verifyAuditEvents(ctx: Context, stream: AuditStream): Promise<Verdict> {
  authorize(ctx, "audit.read");
  return await verifyStream(ctx, stream);
}
