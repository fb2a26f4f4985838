import { and, eq } from "drizzle-orm";
import { parties } from "../../db/schema/claim-records.ts";
import { type ClaimRow, claims } from "../../db/schema/claims.ts";
import { evidence } from "../../db/schema/evidence.ts";
import { type TaskRow, tasks } from "../../db/schema/work.ts";
import type { ClaimAction } from "../../domain/access/actions.ts";
import { isStaff } from "../../domain/access/decision.ts";
import type { ClaimTies } from "../../domain/access/scope.ts";
import { parseClaimNumber } from "../../domain/claims/terms.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import type { Seat } from "../access/actors.ts";
import { authorize, can } from "../access/authorize.ts";
import type { Context } from "../context.ts";

interface Tied {
  claim: ClaimRow;
  tasks: TaskRow[];
  evidence: { addedBy: string; underPass: boolean }[];
  parties: { memberId: string }[];
}

export function tiesOf({ claim, tasks, evidence, parties }: Tied): ClaimTies {
  return {
    id: claim.id,
    line: claim.line,
    jurisdiction: claim.jurisdiction,
    status: claim.status,
    consents: claim.consents,
    filerIds: [
      claim.filedBy,
      ...evidence.flatMap(({ addedBy, underPass }) => (underPass ? [] : addedBy)),
      ...parties.map(({ memberId }) => memberId),
    ],
    assigneeId: claim.assigneeId,
    taskAssigneeIds: tasks.flatMap(({ status, assigneeId }) => (status === "open" && assigneeId) || []),
  };
}

export async function loadTies({ db }: Context, claim: ClaimRow): Promise<ClaimTies> {
  return tiesOf({
    claim,
    parties: await db.sql.select({ memberId: parties.memberId }).from(parties).where(eq(parties.claimId, claim.id)),
    tasks: await db.sql.select().from(tasks).where(eq(tasks.claimId, claim.id)),
    evidence: await db.sql.selectDistinct({ addedBy: evidence.addedBy, underPass: evidence.underPass }).from(evidence)
      .where(
        eq(evidence.claimId, claim.id),
      ),
  });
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
  const ties = await loadTies(ctx, claim);
  // Numbers run in order, so someone outside the insurer is not told which ones exist.
  if (!isStaff(ctx.actor) && !can(ctx, "claim.read", ties)) throw notFound("claim");
  authorize(ctx, action, ties);
  if (claim.mergedIntoId && action !== "claim.read" && action !== "claim.inspect") {
    throw new Problem("merged_away", "This report became part of another claim, which is not yours to change.");
  }
  return claim;
}

/** Which of a person's workspaces has the claim with this id, so that a link to it works from any of them. */
export async function seatHolding({ db }: Context, seats: Seat[], id: string): Promise<Seat | undefined> {
  const claim = await db.sql.select({ tenantId: claims.tenantId }).from(claims).where(eq(claims.id, id)).get();
  return seats.find(({ tenant }) => tenant.id === claim?.tenantId);
}

/** A claim, and every report that was merged into it. */
export async function streamsOf(ctx: Context, claimId: string): Promise<string[]> {
  const merged = await ctx.db.sql.select({ id: claims.id }).from(claims).where(
    and(eq(claims.tenantId, ctx.tenant.id), eq(claims.mergedIntoId, claimId)),
  );
  return [claimId, ...(await Promise.all(merged.map(({ id }) => streamsOf(ctx, id)))).flat()];
}
