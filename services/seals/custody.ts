import { and, between, eq, inArray, or, type SQL, sql } from "drizzle-orm";
import type { EvidenceRow } from "../../db/schema/evidence.ts";
import { events } from "../../db/schema/ledger.ts";
import { SYSTEM } from "../../domain/access/decision.ts";
import { MASK, SUBJECTS } from "../../domain/access/subjects.ts";
import { toCsv } from "../../domain/csv.ts";
import { ACCESS_STREAM, type EventType } from "../../domain/ledger/events.ts";
import { inclusionPath, merkleTree } from "../../domain/ledger/merkle.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import { type CustodyEntry, type CustodyRecord, recordDigest } from "../../domain/seals/custody.ts";
import type { CustodyExport } from "../../domain/seals/formats.ts";
import { sign } from "../../domain/seals/jws.ts";
import { namesOf } from "../access/names.ts";
import { streamsOf } from "../claims/reach.ts";
import { reachParts } from "../claims/veils.ts";
import type { Context } from "../context.ts";
import { checkpointsOf, checkpointStream } from "../ledger/checkpoints.ts";
import { parsePayload, summaryOf } from "../ledger/read.ts";
import { inStream } from "../ledger/streams.ts";
import { authorizeExport } from "../privacy/rules.ts";
import { signerOf } from "./keys.ts";

const mentions = (id: string): SQL => sql`instr(${events.payload}, ${id}) > 0`;

interface Proved extends Omit<CustodyRecord, "signature"> {
  entries: (CustodyEntry & { type: EventType })[];
}

/** The entries that meet a condition, each with the proof that it is in a signed checkpoint. */
async function proved(ctx: Context, streams: string[], where?: SQL): Promise<Proved> {
  const { db, tenant } = ctx;
  await ctx.accessLog.flush();
  const rows = await db.sql.select().from(events).where(
    and(eq(events.tenantId, tenant.id), inArray(events.stream, streams), where),
  )
    .orderBy(events.at, events.stream, events.sequence);
  const record: Proved = { entries: rows.map((row) => ({ ...row, proof: null })), checkpoints: [] };
  for (const [stream, entries] of Map.groupBy(record.entries, (entry) => entry.stream)) {
    await checkpointStream(ctx, stream);
    for (const { first, last, token } of await checkpointsOf(ctx, stream)) {
      const covered = entries.filter(({ sequence }) => sequence >= first && sequence <= last);
      if (covered.length === 0) continue;
      const run = await db.sql.select({ hash: events.hash }).from(events).where(
        and(inStream(tenant.id, stream), between(events.sequence, first, last)),
      ).orderBy(events.sequence);
      const [tree, checkpoint] = [merkleTree(run.map(({ hash }) => hash)), record.checkpoints.push(token) - 1];
      for (const entry of covered) entry.proof = { checkpoint, path: inclusionPath(tree, entry.sequence - first) };
    }
  }
  return record;
}

async function signed(ctx: Context, subject: string, record: Proved): Promise<CustodyRecord> {
  const content: CustodyExport = {
    v: 1,
    issuer: ctx.tenant.id,
    subject,
    at: ctx.now().toISOString(),
    sha256: recordDigest(record),
  };
  return { ...record, signature: await sign("claimflow-custody", content, await signerOf(ctx)) };
}

/** For a stranger: what was done to one file and when, with no details. */
export async function custodyOfFile(ctx: Context, { id, claimId }: EvidenceRow): Promise<CustodyRecord> {
  const record = await proved(ctx, [...await streamsOf(ctx, claimId), ACCESS_STREAM], mentions(id));
  return await signed(ctx, id, {
    ...record,
    entries: record.entries.map((entry) => ({ ...entry, payload: null, salt: null })),
  });
}

/** Everything that was done to a claim, and every look at it. */
export async function exportCustody(ctx: Context, id: string): Promise<CustodyRecord & { number: string }> {
  const [claim, veil] = await reachParts(ctx, id, "claim.inspect", SUBJECTS);
  authorizeExport(ctx, claim.id);
  const [streams, number] = [await streamsOf(ctx, claim.id), claimNumber(claim)];
  ctx.accessLog.note(ctx, "access.custody", { claimId: claim.id, number });
  const record = await proved(
    ctx,
    [...streams, ACCESS_STREAM],
    or(inArray(events.stream, streams), ...streams.map(mentions)),
  );
  const people = await namesOf(ctx, record.entries.map(({ actorId }) => actorId));
  const entries = record.entries.map((entry) => ({
    ...entry,
    // A payload cannot be masked and still match its digest, so it is left out, as an erased one is.
    ...JSON.stringify(veil.scrub(parsePayload(entry.payload))).includes(MASK) && { payload: null, salt: null },
    actor: (people.find((one) => one.id === entry.actorId) ?? SYSTEM).name,
    summary: summaryOf(ctx, entry, veil),
  }));
  return { ...await signed(ctx, claim.id, { ...record, entries }), number };
}

export function custodyCsv({ entries }: CustodyRecord): string {
  return toCsv<CustodyEntry>({
    Time: ({ at }) => at,
    Who: ({ actor }) => actor,
    What: ({ summary }) => summary,
    Type: ({ type }) => type,
    Stream: ({ stream }) => stream,
    Sequence: ({ sequence }) => sequence,
    Hash: ({ hash }) => hash,
    "Previous hash": ({ previousHash }) => previousHash,
    Signed: ({ proof }) => proof !== null,
  }, entries);
}
