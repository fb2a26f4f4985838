import { and, eq, inArray } from "drizzle-orm";
import { derivatives, evidence, type EvidenceRow, evidenceTexts } from "../../db/schema/evidence.ts";
import { candidates } from "../../db/schema/facts.ts";
import { llmAnswers } from "../../db/schema/llm.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import type { Deletion } from "../../domain/seals/formats.ts";
import { digestOf, sign } from "../../domain/seals/jws.ts";
import type { Change } from "../change.ts";
import { type ClaimFile, loadFile } from "../claims/claim-file.ts";
import { reachClaim } from "../claims/reach.ts";
import { evidenceSubject, indexText } from "../claims/search.ts";
import { settle } from "../claims/settle.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { signerOf } from "../seals/keys.ts";
import { reachEvidence } from "./access.ts";

/** Bytes are stored a moment before the commit that names them, so ones this fresh may belong to an upload under way. */
const GRACE_MS = 10 * 60_000;

function withAttachments(file: ClaimFile, row: EvidenceRow): EvidenceRow[] {
  return [
    row,
    ...file.evidence.filter(({ parentId }) => parentId === row.id).flatMap((one) => withAttachments(file, one)),
  ];
}

/** What was read from the files goes with them. What a person confirmed stays, as that person's word. */
async function forgetReadings({ db }: Context, change: Change, file: ClaimFile, ids: string[]): Promise<void> {
  for (const { id, candidate } of await db.sql.select().from(candidates).where(eq(candidates.claimId, file.claim.id))) {
    if (!ids.includes(candidate.evidenceId ?? "")) continue;
    const [named, kept] = [eq(candidates.id, id), { ...candidate, evidenceId: undefined, anchor: undefined }];
    const stays = candidate.origin === "person";
    change.write(
      stays ? db.sql.update(candidates).set({ candidate: kept }).where(named) : db.sql.delete(candidates).where(named),
    );
    file.candidates = file.candidates.flatMap((one) => (one.id !== id ? [one] : stays ? [kept] : []));
  }
}

/** Deletes a file with its attachments, and gives a signed receipt, which the ledger keeps too. */
export async function deleteEvidence(
  ctx: Context,
  id: string,
  reason: string,
): Promise<{ claimId: string; receipt: string }> {
  const { db, tenant } = ctx;
  const { claimId, receipt } = await commit(ctx, async (change) => {
    const file = await loadFile(
      ctx,
      await reachClaim(ctx, (await reachEvidence(ctx, id, "claim.hold")).claimId, "claim.hold"),
    );
    const { claim } = file;
    const row = file.evidence.find((one) => one.id === id);
    if (!row) throw notFound("evidence");
    if (row.parentId) {
      throw new Problem("wrong_state", "This file is part of an email, which still holds it. Delete the email.");
    }
    if (claim.legalHold) {
      change.record(claim, "evidence.deletion_refused", { evidenceId: id, name: row.name, reason });
      return { claimId: claim.id, receipt: null };
    }
    const doomed = withAttachments(file, row);
    const ids = doomed.map((one) => one.id);
    const files = doomed.map(({ id, sha256, seal }) => ({ evidenceId: id, sha256, sealSha256: digestOf(seal ?? "") }));
    const content: Deletion = { v: 1, issuer: tenant.id, deletedAt: change.at, files };
    const receipt = await sign("claimflow-deletion", content, await signerOf(ctx));
    await forgetReadings(ctx, change, file, ids);
    change.write(
      db.sql.delete(evidenceTexts).where(inArray(evidenceTexts.evidenceId, ids)),
      db.sql.delete(evidence).where(inArray(evidence.id, ids)),
    );
    // Cached answers quote files, under keys that do not say which.
    change.write(db.sql.delete(llmAnswers).where(eq(llmAnswers.tenantId, tenant.id)));
    for (const { id, sha256 } of doomed) {
      indexText(ctx, change, claim.id, evidenceSubject(id));
      change.enqueue("evidence.purge", sha256);
    }
    file.evidence = file.evidence.filter((one) => !doomed.includes(one));
    change.record(claim, "evidence.deleted", { evidenceId: id, name: row.name, reason, receipt });
    await settle(ctx, change, file);
    return { claimId: claim.id, receipt };
  });
  if (!receipt) {
    throw new Problem(
      "legal_hold",
      "Nothing on this claim can be deleted until its hold is lifted. The attempt was recorded.",
    );
  }
  return { claimId, receipt };
}

/** The job that removes a deleted file's bytes and previews, unless other evidence has the same bytes. */
export async function purgeBytes(ctx: Context, sha256: string, graceMs = GRACE_MS): Promise<void> {
  const { db, blobs, tenant } = ctx;
  const isEvidence = async (hash: string): Promise<boolean> =>
    Boolean(
      await db.sql.select({ id: evidence.id }).from(evidence).where(
        and(eq(evidence.tenantId, tenant.id), eq(evidence.sha256, hash)),
      ).get(),
    );
  if (await isEvidence(sha256)) return;
  const before = new Date(ctx.now().getTime() - graceMs);
  if (!await blobs.remove(tenant.id, sha256, before)) {
    return await commit(ctx, (change) => Promise.resolve(change.enqueue("evidence.purge", sha256, GRACE_MS)));
  }
  const ours = eq(derivatives.tenantId, tenant.id);
  const ofOriginal = and(ours, eq(derivatives.originalSha256, sha256));
  for (const preview of await db.sql.select().from(derivatives).where(ofOriginal)) {
    // Two files that differ only in metadata have the same preview.
    const users = await db.sql.select().from(derivatives).where(and(ours, eq(derivatives.sha256, preview.sha256)));
    const shared = users.some(({ originalSha256 }) => originalSha256 !== sha256) || await isEvidence(preview.sha256);
    if (!shared) await blobs.remove(tenant.id, preview.sha256, ctx.now());
  }
  await db.write([db.sql.delete(derivatives).where(ofOriginal)]);
}
