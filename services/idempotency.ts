import { and, eq, isNull, lt } from "drizzle-orm";
import type { Statement } from "../db/database.ts";
import { idempotentRequests as requests } from "../db/schema/access.ts";
import { Problem } from "../domain/problems.ts";
import type { Context, Platform } from "./context.ts";

export const KEYS_KEPT_DAYS = 30;

export interface EarlierRequest {
  /** What its commit returned. */
  result?: string;
  /** What it was answered, if the answer got as far as being made. */
  response?: string;
}

/** What this actor's idempotency key did before, if anything. Throws if that was another request. */
export async function earlierRequest(
  { db, vault, tenant, actor, idempotency }: Context,
): Promise<EarlierRequest | undefined> {
  if (!idempotency) return undefined;
  const row = await db.sql.select().from(requests)
    .where(and(eq(requests.tenantId, tenant.id), eq(requests.actorId, actor.id), eq(requests.key, idempotency.key)))
    .get();
  if (!row) return undefined;
  if (row.fingerprint !== idempotency.fingerprint) {
    throw new Problem(
      "idempotency_conflict",
      "This key was used with other content. Send a new key for a new request.",
    );
  }
  const open = (sealed: string | null): string | undefined => (sealed ? vault.decrypt(sealed) : undefined);
  return { result: open(row.result), response: open(row.response) };
}

function rowFor(ctx: Context): typeof requests.$inferInsert | undefined {
  const { tenant, actor, idempotency } = ctx;
  return idempotency && { tenantId: tenant.id, actorId: actor.id, ...idempotency, createdAt: ctx.now().toISOString() };
}

/** The statement that claims the key. Of two racing requests, the second fails on it. */
export function rememberResult(ctx: Context, result: string): Statement[] {
  const row = rowFor(ctx);
  return row ? [ctx.db.sql.insert(requests).values({ ...row, result: ctx.vault.encrypt(result) })] : [];
}

/** Keeps the first answer made under a key, and returns whichever that is. */
export async function rememberResponse(ctx: Context, response: string): Promise<string> {
  const row = rowFor(ctx);
  if (!row) return response;
  const sealed = { response: ctx.vault.encrypt(response) };
  await ctx.db.write([
    ctx.db.sql.insert(requests).values({ ...row, ...sealed }).onConflictDoUpdate({
      target: [requests.tenantId, requests.actorId, requests.key],
      set: sealed,
      setWhere: and(isNull(requests.response), eq(requests.fingerprint, row.fingerprint)),
    }),
  ]);
  return (await earlierRequest(ctx))?.response ?? response;
}

export async function forgetOldRequests({ db, now }: Platform): Promise<void> {
  const cutoff = new Date(now().getTime() - KEYS_KEPT_DAYS * 86_400_000).toISOString();
  await db.write([db.sql.delete(requests).where(lt(requests.createdAt, cutoff))]);
}
