import { and, eq, gt, lt } from "drizzle-orm";
import { Buffer } from "node:buffer";
import type { StagedBlob, StoredBlob } from "../../db/blobs.ts";
import { isConflict } from "../../db/database.ts";
import { newId } from "../../db/ids.ts";
import { uploadParts, type UploadRow, uploads } from "../../db/schema/capture.ts";
import { LIMITS } from "../../domain/evidence/limits.ts";
import { formatBytes } from "../../domain/format.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import { authorize } from "../access/authorize.ts";
import { commit } from "../commit.ts";
import type { Context, Platform } from "../context.ts";
import { HEAD_BYTES } from "../evidence/arrival.ts";

export interface Upload extends UploadRow {
  /** How many bytes the server holds. */
  offset: number;
  parts: StoredBlob[];
}

const KEPT_MS = 7 * 86_400_000;
/** Parts are blobs on a shelf of the upload's own, so that any node can take the next one. */
const shelfOf = ({ id }: { id: string }): string => `uploads/${id}`;
const wrongOffset = (offset: number): Problem =>
  new Problem("wrong_offset", `The upload is at byte ${offset}. Ask again, and go on from there.`);

export async function startUpload(ctx: Context, length: number): Promise<UploadRow> {
  authorize(ctx, "claim.edit");
  if (length > LIMITS.fileBytes) {
    throw new Problem("too_large", `The limit is ${formatBytes(LIMITS.fileBytes)} a file.`);
  }
  const expiresAt = new Date(ctx.now().getTime() + KEPT_MS).toISOString();
  const row = { id: newId("upl"), tenantId: ctx.tenant.id, actorId: ctx.actor.id, length, expiresAt };
  return await commit(ctx, (change) => {
    change.write(ctx.db.sql.insert(uploads).values(row));
    return Promise.resolve(row);
  });
}

/** An upload of the actor's own. */
export async function showUpload({ db, actor, now }: Context, id: string): Promise<Upload> {
  const row = await db.sql.select().from(uploads)
    .where(and(eq(uploads.id, id), eq(uploads.actorId, actor.id), gt(uploads.expiresAt, now().toISOString()))).get();
  if (!row) throw notFound("upload");
  const parts = await db.sql.select().from(uploadParts).where(eq(uploadParts.uploadId, id)).orderBy(uploadParts.offset);
  return { ...row, parts, offset: parts.reduce((sum, { size }) => sum + size, 0) };
}

/** Copies a body until it ends or its connection does. What arrived before a break is still worth keeping. */
async function receive(body: ReadableStream<Uint8Array> | null, staged: StagedBlob, room: number): Promise<StoredBlob> {
  const chunks = body?.getReader();
  for (let size = 0; chunks;) {
    const chunk = await chunks.read().then(({ value }) => value, () => undefined);
    if (!chunk) break;
    if ((size += chunk.length) > room) {
      throw new Problem("too_large", "That is more than the upload's declared length.");
    }
    await staged.write(chunk);
  }
  return await staged.finish();
}

/** Adds bytes at `offset`, and gives the new offset. With a `sha256`, they count only if they match it. */
export async function appendToUpload(
  ctx: Context,
  id: string,
  offset: number,
  body: ReadableStream<Uint8Array> | null,
  sha256?: string,
): Promise<number> {
  const upload = await showUpload(ctx, id);
  if (offset !== upload.offset) throw wrongOffset(upload.offset);
  const staged = await ctx.blobs.stage();
  try {
    const part = await receive(body, staged, upload.length - offset);
    if (sha256 && sha256 !== part.sha256) {
      throw new Problem("checksum_mismatch", "The bytes were changed on the way, and were dropped. Send them again.");
    }
    if (part.size === 0) return offset;
    await staged.keep(shelfOf(upload));
    await ctx.db.write([
      ctx.db.sql.insert(uploadParts).values({ ...part, uploadId: id, tenantId: ctx.tenant.id, offset }),
    ]);
    return offset + part.size;
  } catch (error) {
    throw isConflict(error) ? wrongOffset((await showUpload(ctx, id)).offset) : error;
  } finally {
    await staged.discard();
  }
}

export async function dropUpload({ db, blobs }: Platform, { id }: { id: string }): Promise<void> {
  await db.write([
    db.sql.delete(uploadParts).where(eq(uploadParts.uploadId, id)),
    db.sql.delete(uploads).where(eq(uploads.id, id)),
  ]);
  await blobs.removeShelf(shelfOf({ id }));
}

/** Joins a finished upload's parts into the workspace's store, if they are the declared file. Gives its first bytes. */
export async function keepUpload(ctx: Context, id: string, declared: StoredBlob): Promise<Uint8Array> {
  const upload = await showUpload(ctx, id).catch(() => undefined);
  if (!upload || upload.offset < upload.length) {
    throw new Problem("upload_needed", "Upload the whole file, then send the item with its `uploadId`.");
  }
  const staged = await ctx.blobs.stage();
  try {
    let head: Uint8Array = new Uint8Array();
    for (const part of upload.parts) {
      for await (const chunk of await ctx.blobs.stream(shelfOf(upload), part.sha256)) {
        if (head.length < HEAD_BYTES) head = Buffer.concat([head, chunk]);
        await staged.write(chunk);
      }
    }
    const { sha256, size } = await staged.finish();
    if (sha256 !== declared.sha256 || size !== declared.size) {
      await dropUpload(ctx, upload);
      throw new Problem(
        "checksum_mismatch",
        "The upload is not the file that was declared, and was dropped. Upload it again.",
      );
    }
    await staged.keep(ctx.tenant.id);
    return head;
  } finally {
    await staged.discard();
  }
}

export async function dropExpiredUploads(platform: Platform): Promise<void> {
  const expired = await platform.db.sql.select().from(uploads).where(
    lt(uploads.expiresAt, platform.now().toISOString()),
  );
  for (const upload of expired) await dropUpload(platform, upload);
}
