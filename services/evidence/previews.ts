import type { EvidenceRow } from "../../db/schema/evidence.ts";
import { ReadError } from "../../domain/evidence/reading.ts";
import { PREVIEW_SIDES, type PreviewSize } from "../../domain/evidence/views.ts";
import { type Kind, SECRET } from "../../domain/privacy/kinds.ts";
import { maskedOn } from "../../domain/privacy/purposes.ts";
import { Problem } from "../../domain/problems.ts";
import type { Context } from "../context.ts";
import { coversOn } from "../privacy/redaction.ts";
import { findEvidence, noteLook, reachEvidence } from "./access.ts";
import { ensureDerivative } from "./derivatives.ts";

/** The pages of a long file past these are drawn when someone first turns to them. */
const PAGES_DRAWN_AHEAD = 2;

/** The hash of a page's preview, with some kinds of data blacked out. It is drawn now if it is not there yet. */
async function ensurePreview(
  ctx: Context,
  row: EvidenceRow,
  page: number,
  size: PreviewSize,
  masks: Kind[],
): Promise<string> {
  const marks = await coversOn(ctx, row, page, masks);
  const variant = [size, page, ...[...new Set(marks.map(({ type }) => type))].sort()].join("/");
  return await ensureDerivative(ctx, row, variant, "image/avif", async () => {
    const file = { name: row.name, bytes: await ctx.blobs.read(ctx.tenant.id, row.sha256) };
    const covered = marks.length > 0 && { marks: { lines: [], covers: marks.map(({ box }) => box) } };
    return await ctx.compute.preview({ file, page, maxSide: PREVIEW_SIDES[size], format: "avif", ...covered });
  });
}

/** The job that draws a file's thumbnail and first pages before anyone asks. */
export async function drawPreviews(ctx: Context, id: string): Promise<void> {
  const row = await findEvidence(ctx, id);
  if (!row) return;
  const pages = Math.min(row.details.pages?.length ?? 0, PAGES_DRAWN_AHEAD);
  await ensurePreview(ctx, row, 1, "thumbnail", SECRET);
  for (let page = 1; page <= pages; page++) await ensurePreview(ctx, row, page, "page", SECRET);
}

/** One page as AVIF. `known` is a hash that the caller already holds; if it is still right, no bytes are read. */
export async function showPreview(ctx: Context, id: string, page: number, size: PreviewSize, known?: string): Promise<{
  sha256: string;
  bytes?: Uint8Array<ArrayBuffer>;
}> {
  const row = await reachEvidence(ctx, id, "claim.read", "preview");
  const pages = row.details.pages?.length ?? 0;
  if (page > pages) {
    throw new Problem(
      "no_preview",
      pages ? `Its last page is ${pages}.` : "Only photos and PDFs that were read have one.",
    );
  }
  if (size === "page") noteLook(ctx, row, "preview");
  const sha256 = await ensurePreview(ctx, row, page, size, maskedOn(ctx.actor, row.claimId)).catch((error) => {
    throw error instanceof ReadError ? new Problem("no_preview", error.message) : error;
  });
  return { sha256, bytes: sha256 === known ? undefined : await ctx.blobs.read(ctx.tenant.id, sha256) };
}
