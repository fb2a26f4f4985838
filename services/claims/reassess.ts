import { and, eq, gt, inArray, or, type SQL, sql } from "drizzle-orm";
import { claims } from "../../db/schema/claims.ts";
import { facts } from "../../db/schema/facts.ts";
import { knownFacts } from "../../domain/claims/known-facts.ts";
import { IN_HAND } from "../../domain/claims/life-cycle.ts";
import { plainWords, valueKey } from "../../domain/facts/agreement.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { loadFile } from "./claim-file.ts";
import { neighboursOf } from "./neighbours.ts";
import { loadPolicies } from "./policies.ts";
import { findClaim } from "./reach.ts";
import { settle } from "./settle.ts";

const BATCH = 500;

export function reassessClaim(ctx: Context, id: string): Promise<void> {
  return commit(ctx, async (change) => {
    const claim = await findClaim(ctx, id);
    if (claim) await settle(ctx, change, await loadFile(ctx, claim));
  });
}

/** Queues every open claim that meets a condition to be assessed again, each as a job of its own. */
export async function reassessClaims(ctx: Context, where?: SQL): Promise<void> {
  for (let after: number | undefined = 0; after !== undefined;) {
    const batch: { id: string; serial: number }[] = await ctx.db.sql.select({ id: claims.id, serial: claims.serial })
      .from(claims)
      .where(and(eq(claims.tenantId, ctx.tenant.id), inArray(claims.status, IN_HAND), gt(claims.serial, after), where))
      .orderBy(claims.serial).limit(BATCH);
    await commit(ctx, (change) => Promise.resolve(batch.forEach(({ id }) => change.enqueue("claim.reassess", id))));
    after = batch[BATCH - 1]?.serial;
  }
}

/** After a claim's identity changed, or it was merged: looks again at it and at those that may repeat it. */
export async function crosscheckClaim(ctx: Context, id: string): Promise<void> {
  const claim = await findClaim(ctx, id);
  if (!claim) return;
  const file = await loadFile(ctx, claim);
  const neighbours = await neighboursOf(ctx, file, knownFacts(file.facts));
  const flaggedAgainstIt = and(
    eq(claims.tenantId, ctx.tenant.id),
    sql`${claims.duplicates} <> '[]'`,
    sql`instr(${claims.duplicates}, ${id})`,
  );
  const flagged = await ctx.db.sql.select({ id: claims.id }).from(claims).where(flaggedAgainstIt);
  // Only the later claim of a pair carries the flag.
  const later = neighbours.map((other) => (other.claim.serial > claim.serial ? other.id : id));
  for (const affected of new Set([...later, ...flagged.map((row) => row.id)])) await reassessClaim(ctx, affected);
}

/** After a policy was added or changed: looks again at the claims that it fits, or used to. */
export async function rematchPolicy(ctx: Context, policyId: string): Promise<void> {
  const [policy] = await loadPolicies(ctx, [policyId]);
  if (!policy) return;
  const [word = ""] = plainWords(policy.holderName ?? "").reverse().sort((a, b) => b.length - a.length);
  const naming = ctx.db.sql.select({ id: facts.claimId }).from(facts).where(and(
    eq(facts.tenantId, ctx.tenant.id),
    or(
      and(eq(facts.field, "policyNumber"), eq(facts.valueKey, valueKey("policyNumber", { value: policy.number }))),
      and(eq(facts.field, "vin"), inArray(facts.valueKey, policy.vins.map((value) => valueKey("vin", { value })))),
      word ? and(eq(facts.field, "insuredName"), sql`instr(${facts.valueKey}, ${word})`) : undefined,
    ),
  ));
  await reassessClaims(ctx, or(eq(claims.policyId, policyId), inArray(claims.id, naming)));
}
