import { approvalObstacles, payable } from "../../domain/claims/approval.ts";
import { LEVELS, rank } from "../../domain/claims/levels.ts";
import { MOVES, NEEDS_REASON } from "../../domain/claims/life-cycle.ts";
import { CLAIM_STATUSES, type ClaimStatus } from "../../domain/claims/terms.ts";
import type { Transition } from "../../domain/claims/views.ts";
import { formatMoney, toMajorUnits } from "../../domain/facts/money.ts";
import { inSentence } from "../../domain/format.ts";
import type { Occasion } from "../../domain/messaging/notices.ts";
import { invalidField, Problem } from "../../domain/problems.ts";
import { holdUps } from "../../domain/work/workflow.ts";
import { authorize } from "../access/authorize.ts";
import type { Change } from "../change.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { tellParties } from "../messaging/notices.ts";
import { updateTask } from "../work/reconcile.ts";
import { assess } from "./assess.ts";
import { type ClaimFile, loadFile } from "./claim-file.ts";
import { footingOf, refuseObstacles } from "./footing.ts";
import { expectClaimVersion } from "./guards.ts";
import { inMinorUnits } from "./particulars.ts";
import { reachClaim, tiesOf } from "./reach.ts";
import { settle } from "./settle.ts";
import { requireAccess, veilOf } from "./veils.ts";

const OCCASIONS: Partial<Record<ClaimStatus, Occasion>> = {
  approved: "approved",
  rejected: "rejected",
  closed: "closed",
  cancelled: "cancelled",
  under_review: "reopened",
};

async function requireNewLoss(ctx: Context, file: ClaimFile): Promise<void> {
  const { gaps, situation } = await assess(ctx, file);
  if (situation.files.pending > 0) {
    throw new Problem("wrong_state", "Its files are still being read. Try again in a moment.");
  }
  const lacking = gaps.filter(({ level }) => rank(level) <= rank("newloss")).map(({ message }) =>
    veilOf(ctx, file).scrub(message)
  );
  if (lacking.length > 0) {
    throw new Problem("wrong_state", `A draft must reach “${LEVELS.newloss}” first. ${lacking.join(" ")}`);
  }
}

async function approve(
  ctx: Context,
  file: ClaimFile,
  { amount, reason }: Transition,
): Promise<{ amount: number; currency: string }> {
  requireAccess(ctx, file.claim.id, veilOf(ctx, file), "edit", ["settlement"]);
  const footing = await footingOf(ctx, file);
  const [{ currency, locale }, due] = [footing, payable(footing)];
  const minor = amount === undefined ? due : inMinorUnits("amount", amount, currency);
  refuseObstacles(approvalObstacles(footing, minor));
  if (minor !== null && due !== null && minor > due && !reason) {
    const shown = formatMoney(toMajorUnits(due, currency), currency, locale);
    throw invalidField("reason", `Say why it is more than ${shown}, which is the loss less the deductible.`);
  }
  // The terms that it was approved on stay, even if the policy is changed later.
  Object.assign(file.claim, { currency, approvedMinor: minor, deductibleMinor: footing.deductible });
  return { amount: toMajorUnits(minor ?? 0, currency), currency };
}

async function close(ctx: Context, change: Change, file: ClaimFile): Promise<void> {
  const left = file.claim.status === "approved" ? holdUps((await assess(ctx, file)).steps, "settlement") : [];
  if (left.length > 0) throw new Problem("wrong_state", `The claim cannot be closed yet. ${left.join(" ")}`);
  file.claim.closedAt = change.at;
}

/** What was paid stays paid. The steps after approval are to be done again, for any more. */
async function reopen(ctx: Context, change: Change, file: ClaimFile): Promise<void> {
  const settlement = (await assess(ctx, file)).steps.filter(({ step }) => step.stage === "settlement");
  for (
    const task of file.tasks.filter(({ key, status }) =>
      status === "done" && settlement.some(({ taskKey }) => taskKey === key)
    )
  ) {
    updateTask(ctx, change, task, { status: "resolved", answers: {}, outcome: null });
  }
  Object.assign(file.claim, { verdict: null, approvedMinor: null, closedAt: null });
}

/** Takes a claim to another state of its life cycle, if the guards allow, and tells its parties. Gives its id. */
export function transitionClaim(ctx: Context, id: string, move: Transition, ifMatch?: string): Promise<string> {
  return commit(ctx, async (change) => {
    const file = await loadFile(ctx, await reachClaim(ctx, id, "claim.add"));
    const [{ claim }, { to, reason }, from] = [file, move, file.claim.status];
    await expectClaimVersion(ctx, claim, ifMatch);
    const action = MOVES[from][to];
    const [was, wanted] = [from, to].map((status) => inSentence(CLAIM_STATUSES[status]));
    if (!action) throw new Problem("wrong_state", `A claim cannot go from “${was}” to “${wanted}”.`);
    authorize(ctx, action, tiesOf(file));
    if (!reason && NEEDS_REASON.includes(to)) throw invalidField("reason", "Give the reason.");
    if (move.amount !== undefined && to !== "approved") throw invalidField("amount", "Only an approval has an amount.");

    if (to === "submitted") await requireNewLoss(ctx, file);
    if (to === "closed") await close(ctx, change, file);
    if (to === "under_review") await reopen(ctx, change, file);
    const sum = to === "approved" ? await approve(ctx, file, move) : undefined;
    if (to === "approved" || to === "rejected" || to === "cancelled") {
      claim.verdict = { status: to, at: change.at, by: ctx.actor.name, reason: reason ?? null };
    }
    // Claims that were flagged as repeating it no longer do, or do again.
    if (from === "cancelled" || to === "cancelled") change.enqueue("claim.crosscheck", claim.id);
    claim.status = to;
    change.record(claim, "claim.status_changed", { from, to, reason, ...sum });
    const occasion = from === "draft" ? undefined : OCCASIONS[to];
    const amount = sum && formatMoney(sum.amount, sum.currency, ctx.tenant.locale);
    if (occasion) {
      await tellParties(ctx, change, file, occasion, { amount, reason: to === "rejected" ? reason : undefined });
    }
    await settle(ctx, change, file);
    return claim.id;
  });
}
