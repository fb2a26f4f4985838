import { and, desc, eq, gt, gte, sql } from "drizzle-orm";
import { tenants } from "../../db/schema/access.ts";
import { claims } from "../../db/schema/claims.ts";
import { events } from "../../db/schema/ledger.ts";
import { checkpoints } from "../../db/schema/seals.ts";
import { GENESIS, verifyChain } from "../../domain/ledger/chain.ts";
import { ACCESS_STREAM, WORKSPACE_STREAM } from "../../domain/ledger/events.ts";
import { merkleRoot } from "../../domain/ledger/merkle.ts";
import type { Checkpoint } from "../../domain/seals/formats.ts";
import { sign } from "../../domain/seals/jws.ts";
import { asSystem, type Context, type Platform } from "../context.ts";
import { signerOf } from "../seals/keys.ts";
import { inStream } from "./streams.ts";

const MOST_ENTRIES = 4096;

const ofStream = ({ tenant }: Context, stream: string): ReturnType<typeof and> =>
  and(eq(checkpoints.tenantId, tenant.id), eq(checkpoints.stream, stream));

export function checkpointsOf(ctx: Context, stream: string): Promise<(typeof checkpoints.$inferSelect)[]> {
  return ctx.db.sql.select().from(checkpoints).where(ofStream(ctx, stream)).orderBy(checkpoints.first);
}

/** Signs a stream up to its head. A broken chain is never signed, so its entries stay without proof. */
export async function checkpointStream(ctx: Context, stream: string): Promise<void> {
  const { db, tenant } = ctx;
  for (;;) {
    const done =
      (await db.sql.select().from(checkpoints).where(ofStream(ctx, stream)).orderBy(desc(checkpoints.first)).get())
        ?.last ?? 0;
    const rows = await db.sql.select().from(events).where(and(inStream(tenant.id, stream), gte(events.sequence, done)))
      .orderBy(events.sequence).limit(MOST_ENTRIES);
    const from = rows[0]?.sequence === done ? rows.shift() : GENESIS;
    if (rows.length === 0 || from?.sequence !== done || verifyChain(rows, undefined, from).length > 0) return;
    const run = { stream, first: done + 1, last: done + rows.length };
    const content: Checkpoint = {
      v: 1,
      issuer: tenant.id,
      ...run,
      root: merkleRoot(rows.map(({ hash }) => hash)),
      at: ctx.now().toISOString(),
    };
    const token = await sign("claimflow-checkpoint", content, await signerOf(ctx));
    await db.write([db.sql.insert(checkpoints).values({ tenantId: tenant.id, ...run, token }).onConflictDoNothing()]);
  }
}

/** Signs every stream that has grown. */
export async function checkpointAll(platform: Platform, stopping?: AbortSignal): Promise<void> {
  const { db } = platform;
  const signed = db.sql.select({ last: sql`coalesce(max(${checkpoints.last}), 0)` }).from(checkpoints)
    .where(and(eq(checkpoints.tenantId, claims.tenantId), eq(checkpoints.stream, claims.id)));
  for (const tenant of await db.sql.select().from(tenants)) {
    const grown = await db.sql.select({ id: claims.id }).from(claims).where(
      and(eq(claims.tenantId, tenant.id), gt(claims.version, signed)),
    );
    for (const stream of [WORKSPACE_STREAM, ACCESS_STREAM, ...grown.map(({ id }) => id)]) {
      if (stopping?.aborted) return;
      await checkpointStream(asSystem(platform, tenant), stream);
    }
  }
}
