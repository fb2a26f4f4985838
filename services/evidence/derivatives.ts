import { and, eq } from "drizzle-orm";
import { derivatives, type EvidenceRow } from "../../db/schema/evidence.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { findEvidence } from "./access.ts";

/** The hash of something that is made from a file, which is made now if it is not there yet. It goes when the file does. */
export async function ensureDerivative(
  ctx: Context,
  row: EvidenceRow,
  variant: string,
  mediaType: string,
  make: () => Promise<Uint8Array>,
): Promise<string> {
  const [{ db, blobs, tenant, drawing }, originalSha256] = [ctx, row.sha256];
  const stored = await db.sql.select().from(derivatives)
    .where(
      and(
        eq(derivatives.tenantId, tenant.id),
        eq(derivatives.originalSha256, originalSha256),
        eq(derivatives.variant, variant),
      ),
    ).get();
  if (stored) return stored.sha256;

  async function keep(): Promise<string> {
    const { sha256 } = await blobs.put(tenant.id, await make());
    await commit({ ...ctx, idempotency: undefined }, async (change) => {
      change.write(
        db.sql.insert(derivatives).values({ tenantId: tenant.id, originalSha256, variant, sha256, mediaType })
          .onConflictDoNothing(),
      );
      // The file may have been erased while this was being drawn.
      if (!await findEvidence(ctx, row.id)) change.enqueue("evidence.purge", originalSha256);
    });
    return sha256;
  }
  const key = `${tenant.id}/${originalSha256}/${variant}`;
  const making = drawing.get(key) ?? keep().finally(() => drawing.delete(key));
  drawing.set(key, making);
  return await making;
}
