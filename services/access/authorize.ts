import { and, eq, exists, isNull, or, type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import { parties } from "../../db/schema/claim-records.ts";
import { claims } from "../../db/schema/claims.ts";
import { evidence } from "../../db/schema/evidence.ts";
import { tasks } from "../../db/schema/work.ts";
import { type ClaimTies, decide, reachOf } from "../../domain/access/decision.ts";
import type { Action, ClaimAction, Reach } from "../../domain/access/roles.ts";
import { Problem } from "../../domain/problems.ts";
import type { Context } from "../context.ts";

/** Lets the actor through, or logs the refusal and throws it. */
export function authorize(ctx: Context, action: Action, claim?: ClaimTies & { id: string }): void {
  const { allowed, reason } = decide(ctx.actor, action, claim);
  if (allowed) return;
  ctx.accessLog.note(ctx, "access.denied", { action, reason, claimId: claim?.id });
  throw new Problem("forbidden", reason);
}

export function can(ctx: Pick<Context, "actor">, action: Action, claim?: ClaimTies): boolean {
  return decide(ctx.actor, action, claim).allowed;
}

/** A condition on `claims`: the actor has the claim, or one of its open tasks. */
export function assignedTo({ db, actor }: Context): SQL | undefined {
  const held = alias(tasks, "held");
  const holdsTask = exists(
    db.sql.select({ id: held.id }).from(held)
      .where(and(eq(held.claimId, claims.id), eq(held.status, "open"), eq(held.assigneeId, actor.id))),
  );
  return or(eq(claims.assigneeId, actor.id), holdsTask);
}

/** The decision as a condition on `claims`, so that hidden claims affect neither counts nor paging. */
export function claimsInReach(ctx: Context, action: ClaimAction): SQL | undefined {
  const { db, tenant, actor } = ctx;
  const sent = alias(evidence, "sent");
  const sentEvidence = exists(
    db.sql.select({ id: sent.id }).from(sent).where(and(eq(sent.claimId, claims.id), eq(sent.addedBy, actor.id))),
  );
  const isParty = exists(
    db.sql.select({ id: parties.id }).from(parties).where(
      and(eq(parties.claimId, claims.id), eq(parties.memberId, actor.id)),
    ),
  );
  const conditions: Record<Reach, SQL | undefined> = {
    all: sql`1`,
    filed: or(eq(claims.filedBy, actor.id), sentEvidence, isParty),
    assigned: assignedTo(ctx),
    unassigned: isNull(claims.assigneeId),
  };
  const reached = or(sql`0`, ...reachOf(actor, action).map((reach) => conditions[reach]));
  return and(eq(claims.tenantId, tenant.id), reached);
}
