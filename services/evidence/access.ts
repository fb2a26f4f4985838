import { and, eq } from "drizzle-orm";
import { evidence, type EvidenceRow, evidenceTexts } from "../../db/schema/evidence.ts";
import type { ClaimAction } from "../../domain/access/roles.ts";
import type { Look } from "../../domain/ledger/events.ts";
import { notFound } from "../../domain/problems.ts";
import type { Disclosure } from "../../domain/seals/formats.ts";
import { can } from "../access/authorize.ts";
import { reachClaim } from "../claims/reach.ts";
import type { Context } from "../context.ts";

/** A piece of this workspace's evidence, with no access check. */
export async function findEvidence({ db, tenant }: Context, id: string): Promise<EvidenceRow | undefined> {
  return await db.sql.select().from(evidence).where(and(eq(evidence.tenantId, tenant.id), eq(evidence.id, id))).get();
}

export async function reachEvidence(
  ctx: Context,
  id: string,
  action: ClaimAction = "claim.read",
): Promise<EvidenceRow> {
  const row = await findEvidence(ctx, id);
  if (!row) throw notFound("evidence");
  await reachClaim(ctx, row.claimId, action);
  if (row.addedBy !== ctx.actor.id && !can(ctx, "claim.inspect")) throw notFound("evidence");
  return row;
}

export function noteLook(
  ctx: Context,
  { id, name, claimId }: EvidenceRow,
  form: Look,
  location?: Disclosure,
): void {
  ctx.accessLog.note(ctx, "access.evidence", { evidenceId: id, name, claimId, form, location });
}

/** The exact bytes that were received. */
export async function openOriginal(
  ctx: Context,
  id: string,
): Promise<{ row: EvidenceRow; body: ReadableStream<Uint8Array> }> {
  const row = await reachEvidence(ctx, id);
  noteLook(ctx, row, "original");
  return { row, body: await ctx.blobs.stream(ctx.tenant.id, row.sha256) };
}

/** The text that was read from a file, which span anchors point into. */
export async function showText(ctx: Context, id: string): Promise<string> {
  const row = await reachEvidence(ctx, id);
  noteLook(ctx, row, "text");
  return (await ctx.db.sql.select().from(evidenceTexts).where(eq(evidenceTexts.evidenceId, id)).get())?.text ?? "";
}
