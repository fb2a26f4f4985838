import { and, eq, inArray, ne, notInArray, or, type SQL } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import { type ClaimRow, claims } from "../../db/schema/claims.ts";
import { evidence, type EvidenceRow } from "../../db/schema/evidence.ts";
import { facts } from "../../db/schema/facts.ts";
import { type KnownFacts, knownFacts, textOf } from "../../domain/claims/known-facts.ts";
import { IDENTIFYING, type Neighbour } from "../../domain/claims/relations.ts";
import { claimNumber, parseClaimNumber } from "../../domain/claims/terms.ts";
import { valueKey } from "../../domain/facts/agreement.ts";
import type { Field } from "../../domain/facts/fields.ts";
import type { Context } from "../context.ts";
import type { ClaimFile } from "./claim-file.ts";
import { findClaim, survivorOf } from "./reach.ts";

const MOST = 25;

/** Signature logos and one-line notes recur across unrelated claims, so sharing one means nothing. */
function isDistinctive({ role, size }: EvidenceRow): boolean {
  return role !== "inline" && size >= (role === "attachment" ? 20_000 : 120);
}

function daysAround(day: string): string[] {
  return [-1, 0, 1].map((offset) => new Date(Date.parse(day) + offset * 86_400_000).toISOString().slice(0, 10));
}

async function sharingFacts({ db, tenant }: Context, claim: ClaimRow, known: KnownFacts): Promise<string[]> {
  const sameValue = (field: Field): SQL | undefined =>
    known[field] &&
    and(eq(facts.tenantId, tenant.id), eq(facts.field, field), eq(facts.valueKey, valueKey(field, known[field])));
  const [day, shared] = [textOf(known, "lossDate"), or(...IDENTIFYING.map(sameValue))];
  if (!shared) return [];
  const dated = alias(facts, "dated");
  const rows = await db.sql.selectDistinct({ id: facts.claimId }).from(facts)
    .leftJoin(dated, and(eq(dated.claimId, facts.claimId), eq(dated.field, "lossDate")))
    .where(and(
      shared,
      ne(facts.claimId, claim.id),
      or(eq(facts.field, "claimNumber"), inArray(dated.valueKey, day ? daysAround(day) : [])),
    )).limit(MOST);
  return rows.map(({ id }) => id);
}

async function quotedClaims(ctx: Context, { candidates }: ClaimFile): Promise<string[]> {
  const numbers = candidates.filter(({ field }) => field === "claimNumber").map(({ value }) => String(value));
  const found = await Promise.all(
    [...new Set(numbers)].filter(parseClaimNumber).slice(0, MOST).map(async (number) => {
      const claim = await findClaim(ctx, number);
      return claim ? [(await survivorOf(ctx, claim)).id] : [];
    }),
  );
  return found.flat();
}

/** Other claims that share a number, a mail thread, a file, or an identity and a day, oldest first. */
export async function neighboursOf(
  ctx: Context,
  file: ClaimFile,
  known: KnownFacts,
): Promise<(Neighbour & { claim: ClaimRow })[]> {
  const { db, tenant } = ctx;
  const otherEvidence = (where: SQL): Promise<{ id: string; sha256: string }[]> =>
    db.sql.select({ id: evidence.claimId, sha256: evidence.sha256 }).from(evidence)
      .where(and(eq(evidence.tenantId, tenant.id), where, ne(evidence.claimId, file.claim.id)))
      .groupBy(evidence.claimId).limit(MOST);
  const [alike, quoted, threads, copies] = await Promise.all([
    sharingFacts(ctx, file.claim, known),
    quotedClaims(ctx, file),
    otherEvidence(inArray(evidence.messageId, file.evidence.flatMap(({ references }) => references).slice(0, 1000))),
    otherEvidence(inArray(evidence.sha256, file.evidence.filter(isDistinctive).map(({ sha256 }) => sha256))),
  ]);
  const ids = [...alike, ...quoted, ...[...threads, ...copies].map(({ id }) => id)].filter((id) =>
    id !== file.claim.id
  );
  if (ids.length === 0) return [];
  const [rows, theirFacts] = await Promise.all([
    db.sql.select().from(claims).where(
      and(inArray(claims.id, ids), notInArray(claims.status, ["draft", "cancelled", "merged"])),
    ).orderBy(
      claims.serial,
    ),
    db.sql.select().from(facts).where(inArray(facts.claimId, ids)),
  ]);
  return rows.map((claim) => {
    const sharedHash = copies.find(({ id }) => id === claim.id)?.sha256;
    return {
      claim,
      id: claim.id,
      number: claimNumber(claim),
      facts: knownFacts(theirFacts.filter(({ claimId }) => claimId === claim.id).map(({ fact }) => fact)),
      quoted: quoted.includes(claim.id),
      sameThread: threads.some(({ id }) => id === claim.id),
      sharedFile: file.evidence.find(({ sha256 }) => sha256 === sharedHash)?.name,
    };
  });
}
