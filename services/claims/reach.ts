import { and, eq } from "drizzle-orm";
import { type ClaimRow, claims } from "../../db/schema/claims.ts";
import { type TaskRow, tasks } from "../../db/schema/work.ts";
import type { ClaimTies } from "../../domain/access/decision.ts";
import type { ClaimAction } from "../../domain/access/roles.ts";
import { parseClaimNumber } from "../../domain/claims/terms.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import { authorize, can } from "../access/authorize.ts";
import type { Context } from "../context.ts";

export function tiesOf(claim: ClaimRow, itsTasks: TaskRow[]): ClaimTies & { id: string } {
  const taskAssigneeIds = itsTasks.flatMap(({ status, assigneeId }) => (status === "open" && assigneeId) || []);
  return { id: claim.id, filedBy: claim.filedBy, assigneeId: claim.assigneeId, taskAssigneeIds };
}

export async function loadTies(ctx: Context, claim: ClaimRow): Promise<ClaimTies & { id: string }> {
  return tiesOf(claim, await ctx.db.sql.select().from(tasks).where(eq(tasks.claimId, claim.id)));
}

/** A claim of this workspace by its id or its number, with no access check. */
export async function findClaim({ db, tenant }: Context, idOrNumber: string): Promise<ClaimRow | undefined> {
  const number = parseClaimNumber(idOrNumber);
  const named = number
    ? and(eq(claims.serial, number.serial), eq(claims.year, number.year))
    : eq(claims.id, idOrNumber);
  return await db.sql.select().from(claims).where(and(eq(claims.tenantId, tenant.id), named)).get();
}

/** The claim that a report ended up in: itself, unless it was merged. */
export async function survivorOf(ctx: Context, claim: ClaimRow): Promise<ClaimRow> {
  const next = claim.mergedIntoId && await findClaim(ctx, claim.mergedIntoId);
  return next ? await survivorOf(ctx, next) : claim;
}

/**
 * Loads a claim for an action, or refuses. The id of a merged report leads to the claim that it joined, for anyone
 * who may see that claim.
 */
export async function reachClaim(ctx: Context, id: string, action: ClaimAction): Promise<ClaimRow> {
  const named = await findClaim(ctx, id);
  if (!named) throw notFound("claim");
  const survivor = await survivorOf(ctx, named);
  const claim = survivor === named || can(ctx, "claim.read", await loadTies(ctx, survivor)) ? survivor : named;
  authorize(ctx, action, await loadTies(ctx, claim));
  if (claim.mergedIntoId && action !== "claim.read" && action !== "claim.inspect") {
    throw new Problem("wrong_state", "This report became part of another claim, which is not yours to change.");
  }
  return claim;
}
