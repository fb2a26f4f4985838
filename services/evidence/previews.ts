import { and, eq } from "drizzle-orm";
import { derivatives, type EvidenceRow } from "../../db/schema/evidence.ts";
import { ReadError } from "../../domain/evidence/reading.ts";
import { PREVIEW_SIDES, type PreviewSize } from "../../domain/evidence/views.ts";
import { Problem } from "../../domain/problems.ts";
import type { Context } from "../context.ts";
import { findEvidence, noteLook, reachEvidence } from "./access.ts";

/** The pages of a long file past these are drawn when someone first turns to them. */
const PAGES_DRAWN_AHEAD = 2;

async function draw(
  ctx: Context,
  { name, sha256 }: EvidenceRow,
  page: number,
  size: PreviewSize,
  variant: string,
): Promise<string> {
  const { db, blobs, compute, tenant } = ctx;
  const file = { name, bytes: await blobs.read(tenant.id, sha256) };
  const blob = await blobs.put(
    tenant.id,
    await compute.preview({ file, page, maxSide: PREVIEW_SIDES[size], format: "avif" }),
  );
  const row = { tenantId: tenant.id, originalSha256: sha256, variant, sha256: blob.sha256, mediaType: "image/avif" };
  await db.write([db.sql.insert(derivatives).values(row).onConflictDoNothing()]);
  return blob.sha256;
}

/** The hash of a page's preview, which is drawn now if it is not there yet. */
async function ensurePreview(ctx: Context, row: EvidenceRow, page: number, size: PreviewSize): Promise<string> {
  const variant = `${size}/${page}`;
  const stored = await ctx.db.sql.select().from(derivatives).where(
    and(
      eq(derivatives.tenantId, ctx.tenant.id),
      eq(derivatives.originalSha256, row.sha256),
      eq(derivatives.variant, variant),
    ),
  ).get();
  if (stored) return stored.sha256;
  const key = `${ctx.tenant.id}/${row.sha256}/${variant}`;
  const drawing = ctx.drawing.get(key) ?? draw(ctx, row, page, size, variant).finally(() => ctx.drawing.delete(key));
  ctx.drawing.set(key, drawing);
  return await drawing;
}

/** The job that draws a file's thumbnail and first pages before anyone asks. */
export async function drawPreviews(ctx: Context, id: string): Promise<void> {
  const row = await findEvidence(ctx, id);
  if (!row) return;
  const pages = Math.min(row.details.pages?.length ?? 0, PAGES_DRAWN_AHEAD);
  await ensurePreview(ctx, row, 1, "thumbnail");
  for (let page = 1; page <= pages; page++) await ensurePreview(ctx, row, page, "page");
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
  const sha256 = await ensurePreview(ctx, row, page, size).catch((error) => {
    throw error instanceof ReadError ? new Problem("no_preview", error.message) : error;
  });
  return { sha256, bytes: sha256 === known ? undefined : await ctx.blobs.read(ctx.tenant.id, sha256) };
}
