import type { TaskRow } from "../../db/schema/work.ts";
import { paymentObstacles } from "../../domain/claims/approval.ts";
import { toMajorUnits } from "../../domain/facts/money.ts";
import { listed } from "../../domain/format.ts";
import { invalidField, Problem, refuseFaults } from "../../domain/problems.ts";
import { faultsIn, withChanges } from "../../domain/work/answers.ts";
import { labelOf, unanswered } from "../../domain/work/labels.ts";
import type { TaskChange } from "../../domain/work/views.ts";
import { authorize } from "../access/authorize.ts";
import type { Change } from "../change.ts";
import { assess } from "../claims/assess.ts";
import type { ClaimFile } from "../claims/claim-file.ts";
import { footingOf, refuseObstacles } from "../claims/footing.ts";
import { tiesOf } from "../claims/reach.ts";
import { indexText } from "../claims/search.ts";
import { requireAccess, veilOf } from "../claims/veils.ts";
import type { Context } from "../context.ts";
import { updateTask } from "./reconcile.ts";

/** Keeps what has been entered so far. Each answer must be valid, but any may still be missing. */
export function draftTask(
  ctx: Context,
  change: Change,
  task: TaskRow,
  { answers = {}, outcome = task.outcome }: TaskChange,
): void {
  if (task.status !== "open") throw new Problem("wrong_state", "This task is done. Reopen it to change its answers.");
  refuseFaults(faultsIn(task.form ?? { type: "object", properties: {}, required: [] }, withChanges({}, answers)));
  if (outcome !== null && !task.outcomes.some(({ key }) => key === outcome)) {
    throw invalidField(
      "outcome",
      `This task's outcomes are: ${task.outcomes.map(({ key }) => key).join(", ") || "none"}.`,
    );
  }
  updateTask(ctx, change, task, { answers: withChanges(task.answers, answers), outcome });
}

/** The policy, the facts or the rules may have changed since approval, so the guard is worked out again. */
async function pay(ctx: Context, change: Change, file: ClaimFile): Promise<void> {
  requireAccess(ctx, file.claim.id, veilOf(ctx, file), "edit", ["settlement"]);
  const [{ claim }, footing] = [file, await footingOf(ctx, file)];
  const [{ currency }, total] = [footing, claim.approvedMinor ?? 0];
  refuseObstacles(paymentObstacles(footing, total));
  if (total <= claim.paidMinor) return;
  change.record(claim, "claim.paid", { amount: toMajorUnits(total - claim.paidMinor, currency), currency });
  claim.paidMinor = total;
}

export async function completeTask(ctx: Context, change: Change, file: ClaimFile, task: TaskRow): Promise<void> {
  const [{ claim }, { id: taskId, title, form, answers, outcomes }] = [file, task];
  const result = outcomes.find(({ key }) => key === task.outcome)?.name;
  const choices = listed(outcomes.map(({ name }) => `“${name}”`), "disjunction");
  refuseFaults([
    ...form
      ? unanswered(form, answers).map((field) => ({ field, message: `${labelOf(form, field)}: Give an answer.` }))
      : [],
    ...outcomes.length > 0 && !result ? [{ field: "outcome", message: `Choose ${choices}.` }] : [],
  ]);
  if (task.kind === "workflow") {
    const step = (await assess(ctx, file)).steps.find(({ taskKey }) => taskKey === task.key)?.step;
    // A step that is meant for a role is a check by that role, which the claim's own handler cannot wave through.
    if (step?.assignTo && !ctx.actor.rights.lineage.includes(step.assignTo) && task.assigneeId !== ctx.actor.id) {
      authorize(ctx, "claim.assign", tiesOf(file));
    }
    if (step?.pays) await pay(ctx, change, file);
    indexText(ctx, change, claim.id, `task:${taskId}`, Object.values(answers).join(" "));
  }
  updateTask(ctx, change, task, { status: "done", closedAt: change.at });
  change.record(claim, "task.closed", { taskId, title, outcome: "done", result, answers: form ? answers : undefined });
}

export async function reopenTask(ctx: Context, change: Change, file: ClaimFile, task: TaskRow): Promise<void> {
  const { steps } = await assess(ctx, file);
  const own = steps.find(({ taskKey }) => taskKey === task.key)?.step;
  const later = steps.find(({ step, state }) => state === "done" && step.after.some((wait) => wait.step === own?.key));
  if (later) throw new Problem("wrong_state", `“${later.step.title}” was done after it. Reopen that first.`);
  if (own && (own.pays || file.claim.status !== (own.stage === "review" ? "under_review" : "approved"))) {
    throw new Problem("wrong_state", "The claim has moved on from this step. Reopen the claim instead.");
  }
  updateTask(ctx, change, task, { status: "open", closedAt: null });
  change.record(file.claim, "task.opened", { taskId: task.id, title: task.title });
}
