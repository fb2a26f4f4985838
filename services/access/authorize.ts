import { type Action, permissionOf } from "../../domain/access/actions.ts";
import { allows, decide, withoutPasses } from "../../domain/access/decision.ts";
import type { ClaimTies } from "../../domain/access/scope.ts";
import { Problem } from "../../domain/problems.ts";
import type { Context } from "../context.ts";

/** Logs a refusal, and gives it with what would have to be allowed, so that a blocked screen can offer to ask for it. */
export function refusal(ctx: Context, action: Action, reason: string, claimId?: string): Problem {
  ctx.accessLog.note(ctx, "access.denied", { action, reason, claimId });
  ctx.accessLog.count(ctx, action, false);
  return Object.assign(new Problem("forbidden", reason), { lacks: { permission: permissionOf(action), claimId } });
}

/** Lets the actor through and counts the use, or throws. `can` only asks, as for what a page is to offer. */
export function authorize(ctx: Context, action: Action, claim?: ClaimTies): void {
  if (!allows(ctx.actor, action, claim)) throw refusal(ctx, action, decide(ctx.actor, action, claim).reason, claim?.id);
  ctx.accessLog.count(ctx, action, true);
}

export function can(ctx: Pick<Context, "actor">, action: Action, claim?: ClaimTies): boolean {
  return allows(ctx.actor, action, claim);
}

/** The context without temporary access, for whatever would outlast it. */
export function byRoleAlone(ctx: Context): Context {
  return { ...ctx, actor: withoutPasses(ctx.actor) };
}
