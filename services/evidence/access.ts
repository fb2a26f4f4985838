import { and, eq } from "drizzle-orm";
import { evidence, type EvidenceRow, evidenceTexts } from "../../db/schema/evidence.ts";
import type { ClaimAction } from "../../domain/access/actions.ts";
import { isStaff } from "../../domain/access/decision.ts";
import { showsFile, type Veil } from "../../domain/access/veil.ts";
import { CLAIM_FIELDS } from "../../domain/facts/fields.ts";
import type { Look } from "../../domain/ledger/events.ts";
import { maskedOn } from "../../domain/privacy/purposes.ts";
import { maskedText } from "../../domain/privacy/replace.ts";
import { notFound } from "../../domain/problems.ts";
import type { Disclosure } from "../../domain/seals/formats.ts";
import { type ClaimFile, loadFile, valuesIn } from "../claims/claim-file.ts";
import { reachParts, requireAccess } from "../claims/veils.ts";
import type { Context } from "../context.ts";
import { authorizeExport } from "../privacy/rules.ts";

/** A piece of this workspace's evidence, with no access check. */
export async function findEvidence({ db, tenant }: Context, id: string): Promise<EvidenceRow | undefined> {
  return await db.sql.select().from(evidence).where(and(eq(evidence.tenantId, tenant.id), eq(evidence.id, id))).get();
}

/** Someone outside the insurer sees only what they sent themselves. */
export function isFileShown({ actor }: Context, veil: Veil, file: ClaimFile, row: EvidenceRow): boolean {
  return isStaff(actor) ? showsFile(veil, row, valuesIn(file, row)) : row.addedBy === actor.id;
}

/** A preview is only pixels. Every other form of a file holds more than was read from it, so it needs every field. */
export async function reachEvidence(
  ctx: Context,
  id: string,
  action: ClaimAction = "claim.read",
  form?: "preview",
): Promise<EvidenceRow> {
  const row = await findEvidence(ctx, id);
  if (!row) throw notFound("evidence");
  const [claim, veil] = await reachParts(ctx, row.claimId, action, ["files"]);
  if (!isStaff(ctx.actor) && row.addedBy !== ctx.actor.id) throw notFound("evidence");
  if (veil.conceals && !(form && isFileShown(ctx, veil, await loadFile(ctx, claim), row))) {
    requireAccess(ctx, claim.id, veil, "read", CLAIM_FIELDS);
  }
  return row;
}

/** Logs a look at a file, or refuses a download that the purpose does not allow. */
export function noteLook(
  ctx: Context,
  { id, name, claimId }: EvidenceRow,
  form: Look,
  location?: Disclosure,
): void {
  if (form !== "preview" && form !== "text") authorizeExport(ctx, claimId);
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
  const read = await ctx.db.sql.select().from(evidenceTexts).where(eq(evidenceTexts.evidenceId, id)).get();
  return read ? maskedText(read, maskedOn(ctx.actor, row.claimId)) : "";
}
