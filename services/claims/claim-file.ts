import { and, inArray, isNull } from "drizzle-orm";
import { parties, type PartyRow } from "../../db/schema/claim-records.ts";
import type { ClaimRow } from "../../db/schema/claims.ts";
import { evidence, type EvidenceRow } from "../../db/schema/evidence.ts";
import { candidates, facts } from "../../db/schema/facts.ts";
import { type TaskRow, tasks } from "../../db/schema/work.ts";
import type { ClaimCandidate, ClaimFact } from "../../domain/facts/claim-fact.ts";
import { FIELD_NAMES } from "../../domain/facts/fields.ts";
import type { TroubledFile } from "../../domain/work/plan.ts";
import type { Change } from "../change.ts";
import type { Context } from "../context.ts";

/** A claim with all that belongs to it. A use case changes it in memory, in step with what it writes. */
export interface ClaimFile {
  claim: ClaimRow;
  evidence: EvidenceRow[];
  candidates: ClaimCandidate[];
  facts: ClaimFact[];
  tasks: TaskRow[];
  parties: PartyRow[];
}

export function emptyFile(claim: ClaimRow): ClaimFile {
  return { claim, evidence: [], candidates: [], facts: [], tasks: [], parties: [] };
}

/** The files of many claims, in five queries. */
export async function loadFiles({ db: { sql } }: Context, claims: ClaimRow[]): Promise<ClaimFile[]> {
  const files = new Map(claims.map((claim) => [claim.id, emptyFile(claim)]));
  const ids = [...files.keys()];
  const [evidenceRows, candidateRows, factRows, taskRows, partyRows] = await Promise.all([
    sql.select().from(evidence).where(inArray(evidence.claimId, ids)).orderBy(evidence.position),
    sql.select().from(candidates).where(and(inArray(candidates.claimId, ids), isNull(candidates.withdrawnAt)))
      .orderBy(candidates.position),
    sql.select().from(facts).where(inArray(facts.claimId, ids)),
    sql.select().from(tasks).where(inArray(tasks.claimId, ids)).orderBy(tasks.position),
    sql.select().from(parties).where(inArray(parties.claimId, ids)).orderBy(parties.position),
  ]);
  factRows.sort((a, b) => FIELD_NAMES.indexOf(a.field) - FIELD_NAMES.indexOf(b.field));
  for (const row of evidenceRows) files.get(row.claimId)?.evidence.push(row);
  for (const row of candidateRows) files.get(row.claimId)?.candidates.push(row.candidate);
  for (const { claimId, fact } of factRows) {
    const file = files.get(claimId);
    file?.facts.push(fact);
    if (fact.chosen.origin === "import" && !file?.candidates.some(({ id }) => id === fact.chosen.id)) {
      file?.candidates.unshift(fact.chosen);
    }
  }
  for (const row of taskRows) files.get(row.claimId)?.tasks.push(row);
  for (const row of partyRows) files.get(row.claimId)?.parties.push(row);
  return [...files.values()];
}

export async function loadFile(ctx: Context, claim: ClaimRow): Promise<ClaimFile> {
  return (await loadFiles(ctx, [claim]))[0] ?? emptyFile(claim);
}

export function addCandidates(ctx: Context, change: Change, file: ClaimFile, found: ClaimCandidate[]): void {
  for (const candidate of found) {
    file.candidates.push(candidate);
    const row = { id: candidate.id, tenantId: ctx.tenant.id, claimId: file.claim.id, candidate };
    change.write(ctx.db.sql.insert(candidates).values(row));
  }
}

/** A sheet's value is stored only as its fact, which nearly halves a large import. Call this before such a fact goes. */
export function keepImported(ctx: Context, change: Change, claimId: string, going: ClaimFact[]): void {
  const rows = going.filter(({ chosen }) => chosen.origin === "import")
    .map(({ chosen }) => ({ id: chosen.id, tenantId: ctx.tenant.id, claimId, candidate: chosen }));
  if (rows.length > 0) change.write(ctx.db.sql.insert(candidates).values(rows).onConflictDoNothing());
}

/** Files that could not be read, or only in part. A logo in a mail signature is nobody's job. */
export function troubledFiles(file: ClaimFile): TroubledFile[] {
  return file.evidence.flatMap(({ id, name, role, details: { error, warnings, pages } }) => {
    const reason = error?.message ?? (pages && warnings?.join(" "));
    return reason && role !== "inline" ? [{ id, name, reason, partly: !error }] : [];
  });
}

/** How many values were read from one of its files. */
export function valuesIn({ candidates }: ClaimFile, { id }: EvidenceRow): number {
  return candidates.filter(({ evidenceId }) => evidenceId === id).length;
}
