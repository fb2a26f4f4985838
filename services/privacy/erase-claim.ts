import { and, eq, inArray, isNotNull, ne, or, type SQL, sql } from "drizzle-orm";
import { links, members, spentLinks } from "../../db/schema/access.ts";
import { excerpts, parties } from "../../db/schema/claim-records.ts";
import { claims, searchEntries } from "../../db/schema/claims.ts";
import { evidence, type EvidenceRow, evidenceTexts } from "../../db/schema/evidence.ts";
import { candidates, facts } from "../../db/schema/facts.ts";
import { importedClaims } from "../../db/schema/imports.ts";
import { events } from "../../db/schema/ledger.ts";
import { messages } from "../../db/schema/messaging.ts";
import { tasks } from "../../db/schema/work.ts";
import { inEveryText } from "../../domain/access/scrub.ts";
import { IN_HAND } from "../../domain/claims/life-cycle.ts";
import { plainWords, valueKey } from "../../domain/facts/agreement.ts";
import type { ClaimCandidate } from "../../domain/facts/claim-fact.ts";
import { CLAIM_FIELDS, type Field, FIELDS } from "../../domain/facts/fields.ts";
import { resolveFacts } from "../../domain/facts/resolve.ts";
import { ACCESS_STREAM } from "../../domain/ledger/events.ts";
import type { Tracer } from "../../domain/privacy/traces.ts";
import { Change } from "../change.ts";
import type { ClaimFile } from "../claims/claim-file.ts";
import { streamsOf } from "../claims/reach.ts";
import { evidenceSubject, indexFact } from "../claims/search.ts";
import type { Context } from "../context.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { PLACES, rewrite } from "./places.ts";

/** Entries that hold nothing that a person wrote or that was read. They outlast the erasure of a whole claim. */
const IMPERSONAL = /^(claim\.(opened|level_changed|typed|assigned|reserved|paid|erased)|evidence\.sealed)$/;

/** What a claim keeps for the insurer's figures. */
const STATISTICS: Field[] = ["lossDate", "causeOfLoss", "amount", "injuries"];

export interface Erasing {
  tracer: Tracer;
  /** All the claim's personal data goes, and not only what names the person. */
  whole: boolean;
  why: "request" | "retention";
  /** The files that go. */
  doomed: string[];
}

const mentions = ({ erase }: Tracer, text: string): boolean => erase(text) !== text;

/** The files that name someone in their text, name or raw bytes, and the emails that carry those. It reads them all, so do it before a commit. */
export async function filesNaming(ctx: Context, { evidence: rows }: ClaimFile, tracer: Tracer): Promise<string[]> {
  const doomed = new Set<string>();
  for (const row of rows) {
    const read = await ctx.db.sql.select({ text: evidenceTexts.text }).from(evidenceTexts).where(
      eq(evidenceTexts.evidenceId, row.id),
    ).get();
    const bytes = await ctx.blobs.read(ctx.tenant.id, row.sha256);
    // Headers and metadata are at a file's two ends.
    const raw = [bytes.subarray(0, 2 ** 18), bytes.subarray(-(2 ** 18))].map((part) =>
      new TextDecoder().decode(part).replaceAll("\0", "")
    );
    if (!tracer.likely(`${row.name} | ${row.details.subject ?? ""} | ${read?.text ?? ""}`) && !raw.some(tracer.sure)) {
      continue;
    }
    for (let one: EvidenceRow | undefined = row; one; one = rows.find(({ id }) => id === one?.parentId)) {
      doomed.add(one.id);
    }
  }
  return [...doomed];
}

function dropFiles({ db: { sql: db } }: Context, change: Change, file: ClaimFile, doomed: string[]): void {
  change.write(
    db.update(evidence).set({ parentId: null }).where(inArray(evidence.parentId, doomed)),
    db.update(excerpts).set({ evidenceId: null }).where(inArray(excerpts.evidenceId, doomed)),
    db.delete(evidenceTexts).where(inArray(evidenceTexts.evidenceId, doomed)),
    db.delete(evidence).where(inArray(evidence.id, doomed)),
    db.delete(searchEntries).where(
      and(eq(searchEntries.claimId, file.claim.id), inArray(searchEntries.subject, doomed.map(evidenceSubject))),
    ),
  );
  for (const { id, sha256 } of file.evidence) if (doomed.includes(id)) change.enqueue("evidence.shred", sha256);
}

/** Values that are not the person's stay, without their place in a file that is gone. */
async function eraseFacts(
  ctx: Context,
  change: Change,
  { claim, candidates: all }: ClaimFile,
  streams: string[],
  { tracer, whole, doomed }: Erasing,
): Promise<void> {
  const { db, tenant } = ctx;
  const kept = all.flatMap((candidate): ClaimCandidate[] => {
    const [{ field, value, evidenceId = "" }, isProse] = [candidate, FIELDS[candidate.field].type === "prose"];
    if (whole ? !STATISTICS.includes(field) : !isProse && tracer.likely(String(value))) return [];
    const unplaced = doomed.includes(evidenceId) && { evidenceId: undefined, anchor: undefined };
    return [{
      ...candidate,
      ...unplaced,
      value: isProse ? tracer.erase(String(value)) : value,
      doubt: candidate.doubt && tracer.erase(candidate.doubt),
    }];
  });
  const resolved = resolveFacts(
    kept.filter(({ field }) => CLAIM_FIELDS.includes(field)),
    (await loadRuleset(ctx, "thresholds", claim)).document,
  );
  change.write(
    db.sql.delete(candidates).where(inArray(candidates.claimId, streams)),
    db.sql.delete(facts).where(inArray(facts.claimId, streams)),
    ...kept.map((candidate) =>
      db.sql.insert(candidates).values({ id: candidate.id, tenantId: tenant.id, claimId: claim.id, candidate })
    ),
    ...resolved.map((fact) =>
      db.sql.insert(facts).values({
        tenantId: tenant.id,
        claimId: claim.id,
        field: fact.field,
        valueKey: valueKey(fact.field, fact.chosen),
        needsReview: Boolean(fact.doubt),
        fact,
      })
    ),
  );
  for (const field of CLAIM_FIELDS) {
    indexFact(
      ctx,
      change,
      claim.id,
      field,
      resolved.find((fact) => fact.field === field),
    );
  }
}

/** The index follows rows that are added and removed, but not ones that are changed. */
async function eraseIndex(
  { db }: Context,
  change: Change,
  streams: string[],
  { tracer, whole }: Erasing,
): Promise<void> {
  for (
    const { id, ...entry } of await db.sql.select().from(searchEntries).where(inArray(searchEntries.claimId, streams))
  ) {
    if (!whole && !mentions(tracer, entry.text)) continue;
    change.write(db.sql.delete(searchEntries).where(eq(searchEntries.id, id)));
    if (!whole) {
      change.write(
        db.sql.insert(searchEntries).values({ ...entry, text: plainWords(tracer.erase(entry.text)).join(" ") }),
      );
    }
  }
}

/** An entry loses its payload and salt. Its digest stays, so the chain still verifies. */
export function blankEntries({ db }: Context, change: Change, rowids: number[]): void {
  change.write(
    db.sql.run(
      sql`UPDATE ${events} SET payload = NULL, salt = NULL WHERE rowid IN (SELECT value FROM json_each(${
        JSON.stringify(rowids)
      }))`,
    ),
  );
}

async function eraseLedger(ctx: Context, change: Change, streams: string[], { tracer, whole }: Erasing): Promise<void> {
  const columns = { rowid: sql<number>`rowid`, stream: events.stream, type: events.type, payload: events.payload };
  const ofClaim = or(
    inArray(events.stream, streams),
    and(eq(events.stream, ACCESS_STREAM), inArray(sql`${events.payload} ->> 'claimId'`, streams)),
  );
  const rows = await ctx.db.sql.select(columns).from(events).where(
    and(eq(events.tenantId, ctx.tenant.id), isNotNull(events.payload), ofClaim),
  );
  const goes = ({ stream, type, payload }: (typeof rows)[number]): boolean => {
    // Who looked, and why, is the auditor's record. It goes only where it names the person.
    const bare = IMPERSONAL.test(type) || stream === ACCESS_STREAM ||
      (type === "claim.status_changed" && !payload?.includes('"reason":'));
    return (whole && !bare) || mentions(tracer, (payload ?? "").replace(/\\[nrt]/g, " "));
  };
  blankEntries(ctx, change, rows.filter(goes).map(({ rowid }) => rowid));
}

/** Links whose scope or snapshot may hold what is erased. */
async function dropLinks(
  { db, tenant }: Context,
  change: Change,
  streams: string[],
  memberIds: string[],
  { tracer, whole, doomed }: Erasing,
): Promise<void> {
  const about = (key: string, ids: string[]): SQL => inArray(sql`${links.scope} ->> ${key}`, ids);
  const rows = await db.sql.select().from(links)
    .where(
      and(
        eq(links.tenantId, tenant.id),
        or(
          about("claimId", streams),
          about("evidenceId", doomed),
          and(eq(links.kind, "portal"), about("memberId", memberIds)),
        ),
      ),
    );
  const ids = rows.filter(({ kind, scope }) => whole || kind !== "share" || mentions(tracer, JSON.stringify(scope)))
    .map(({ id }) => id);
  change.write(
    db.sql.delete(spentLinks).where(inArray(spentLinks.linkId, ids)),
    db.sql.delete(links).where(inArray(links.id, ids)),
  );
}

/** Takes a person, or all personal data, out of one claim and the reports that were merged into it, within a commit. */
export async function eraseClaim(ctx: Context, change: Change, file: ClaimFile, erasing: Erasing): Promise<void> {
  const [{ db }, { claim }, { tracer, whole, why, doomed }] = [ctx, file, erasing];
  const streams = await streamsOf(ctx, claim.id);
  const leaving = file.parties.filter(({ name }) => whole || tracer.likely(name));
  const [memberIds, addresses] = [
    leaving.map(({ memberId }) => memberId),
    leaving.flatMap(({ email, phone }) => [email ?? "?", phone ?? "?"]),
  ];

  for (const place of PLACES) {
    if (!place.claim) continue;
    const ofClaim = inArray(place.claim, streams);
    if (whole && place.personal) change.write(db.sql.delete(place.table).where(ofClaim));
    else await rewrite(ctx, change, place, ofClaim, tracer.erase);
  }
  await eraseIndex(ctx, change, streams, erasing);
  dropFiles(ctx, change, file, doomed);
  await eraseFacts(ctx, change, file, streams, erasing);
  await eraseLedger(ctx, change, streams, erasing);
  await dropLinks(ctx, change, streams, memberIds, erasing);
  const theirMail = await db.sql.select({ id: messages.id }).from(messages).where(
    and(inArray(messages.claimId, streams), inArray(messages.address, addresses)),
  );
  change.write(
    db.sql.delete(messages).where(inArray(messages.id, theirMail.map(({ id }) => id))),
    db.sql.delete(parties).where(inArray(parties.id, leaving.map(({ id }) => id))),
    db.sql.delete(searchEntries).where(
      and(eq(searchEntries.claimId, claim.id), inArray(searchEntries.subject, leaving.map(({ id }) => `party:${id}`))),
    ),
    db.sql.update(members).set({ name: "Someone erased", active: false }).where(
      and(inArray(members.id, memberIds), eq(members.kind, "contact")),
    ),
  );
  if (whole) {
    change.write(
      db.sql.delete(tasks).where(
        and(inArray(tasks.claimId, streams), inArray(tasks.kind, ["manual", "unreadable", "late"])),
      ),
      db.sql.update(tasks).set({ answers: {}, detail: null, escalation: null }).where(inArray(tasks.claimId, streams)),
      db.sql.update(importedClaims).set({ otherCells: {} }).where(inArray(importedClaims.claimId, streams)),
    );
  }

  for (
    const row of [
      claim,
      ...await db.sql.select().from(claims).where(and(inArray(claims.id, streams), ne(claims.id, claim.id))),
    ]
  ) {
    const { details, verdict, routeReason, policyReason, gaps, duplicates, photoConsent } = row;
    Object.assign(
      row,
      inEveryText({ details, verdict, routeReason, policyReason, gaps, duplicates, photoConsent }, tracer.erase),
    );
    if (whole) {
      Object.assign(row, {
        details: {},
        gaps: [],
        duplicates: [],
        lossPin: null,
        policyId: null,
        policyStatus: null,
        policyReason: null,
      });
      Object.assign(row, {
        erasedAt: change.at,
        pinned: { ...row.pinned, policy: false, jurisdiction: true },
        verdict: row.verdict && { ...row.verdict, reason: null },
      });
    }
    change.record(row, "claim.erased", { why, whole, files: row === claim ? doomed.length : 0 });
  }
  if (IN_HAND.includes(claim.status)) change.enqueue("claim.reassess", claim.id);
}
