import {
  approvalObstacles,
  type ApprovalView,
  type Footing,
  type Obstacle,
  payable,
} from "../../domain/claims/approval.ts";
import { toMajorUnits, toMinorUnits } from "../../domain/facts/money.ts";
import { Problem } from "../../domain/problems.ts";
import { authorityOf } from "../../domain/rulesets/approvals.ts";
import { holdUps } from "../../domain/work/workflow.ts";
import type { Context } from "../context.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { assess } from "./assess.ts";
import { type ClaimFile, loadFile } from "./claim-file.ts";
import { estimatesOf } from "./estimates.ts";
import { currencyOf } from "./particulars.ts";
import { reachParts, veilOf } from "./veils.ts";

/** What a payment on a claim would rest on, worked out afresh: nothing here trusts the level that the claim has stored. */
export async function footingOf(ctx: Context, file: ClaimFile): Promise<Footing> {
  const { claim, evidence } = file;
  const { situation: { facts: { amount }, policy: { policy } }, gaps, steps } = await assess(ctx, file);
  const currency = await currencyOf(ctx, claim);
  const minor = (major: number | null = null): number | null => (major === null ? null : toMinorUnits(major, currency));
  const terms = policy?.currency === currency ? policy : undefined;
  const estimate = (await estimatesOf(ctx, claim)).find((one) => one.chosen && one.currency === currency);
  const authority = authorityOf((await loadRuleset(ctx, "approvals")).document, ctx.actor.id, ctx.actor.rights.lineage);
  return {
    currency,
    locale: ctx.tenant.locale,
    loss: minor(estimate?.totals.acv) ?? (amount?.currency === currency ? Number(amount.value) : null),
    deductible: claim.deductibleMinor ?? minor(terms?.deductible) ?? 0,
    limit: minor(terms?.limit),
    foreignLimit: policy && policy.limit !== null && !terms ? policy.currency : undefined,
    // Authority is set in the workspace's currency, and ClaimFlow knows no exchange rates.
    authority: authority === null || currency === ctx.tenant.currency ? minor(authority) : 0,
    paid: claim.paidMinor,
    documents: evidence.filter(({ role }) => role === "upload" || role === "attachment").length,
    // The claimed amount is not needed once an estimate has taken its place.
    gaps: veilOf(ctx, file).scrub(gaps.filter(({ code }) => !(estimate && code === "amount"))),
    workflow: holdUps(steps, "review"),
  };
}

export function refuseObstacles(obstacles: Obstacle[]): void {
  if (obstacles.length === 0) return;
  const errors = obstacles.map(({ code, message }) => ({ field: code, message }));
  throw new Problem("cannot_approve", obstacles.map(({ message }) => message).join(" "), errors);
}

/** What approving a claim would come to, and what stands in the actor's way. */
export async function previewApproval(ctx: Context, id: string, asked?: number): Promise<ApprovalView> {
  const [claim] = await reachParts(ctx, id, "claim.inspect", ["settlement"]);
  const footing = await footingOf(ctx, await loadFile(ctx, claim));
  const { currency, loss, deductible, limit, authority, paid } = footing;
  const major = (minor: number | null): number | null => minor && toMajorUnits(minor, currency);
  const amount = asked === undefined ? payable(footing) : toMinorUnits(asked, currency);
  return {
    currency,
    loss: major(loss),
    deductible: toMajorUnits(deductible, currency),
    limit: major(limit),
    authority: major(authority),
    paid: toMajorUnits(paid, currency),
    payable: major(payable(footing)),
    amount: major(amount),
    obstacles: approvalObstacles(footing, amount),
  };
}
