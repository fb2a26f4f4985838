import { SYSTEM } from "../../domain/access/decision.ts";
import { isOpen } from "../../domain/claims/life-cycle.ts";
import { lateArrivalTask, type PlannedTask, planTasks } from "../../domain/work/plan.ts";
import { queueName, route, tasksOfQueue } from "../../domain/work/route.ts";
import { planSteps } from "../../domain/work/workflow.ts";
import type { Change } from "../change.ts";
import type { Assessment } from "../claims/assess.ts";
import { type ClaimFile, troubledFiles } from "../claims/claim-file.ts";
import type { Context } from "../context.ts";
import { tellParties } from "../messaging/notices.ts";
import { staffClaim, staffSteps } from "./assign.ts";
import { delegatedFields } from "./delegate.ts";
import { reconcileTasks } from "./reconcile.ts";

/** Puts a claim in its queue, and gives the tasks that the rules ask for. */
function routeClaim(change: Change, { claim }: ClaimFile, { situation, reached, rules }: Assessment): string[] {
  const { document: routing, version: rulesetVersion } = rules.routing;
  const { queue, rule, reason, tasks } = route(situation, reached, routing);
  if (claim.pinned.queue && routing.queues.some(({ key }) => key === claim.queue)) {
    return [...tasks, ...tasksOfQueue(routing, claim.queue)];
  }
  if (claim.queue !== queue || claim.routeReason !== reason) {
    Object.assign(claim, {
      queue,
      routeReason: reason,
      routeVersion: rulesetVersion,
      pinned: { ...claim.pinned, queue: false },
    });
    change.conclude(claim, "claim.routed", {
      queue,
      queueName: queueName(routing.queues, queue),
      rule,
      reason,
      rulesetVersion,
    });
  }
  return tasks;
}

async function review(ctx: Context, change: Change, file: ClaimFile, assessment: Assessment): Promise<PlannedTask[]> {
  const [{ claim }, { situation, gaps, rules }] = [file, assessment];
  const asked = routeClaim(change, file, assessment);
  if (claim.status === "submitted") {
    Object.assign(claim, { status: "under_review", routedAt: change.at });
    change.conclude(claim, "claim.status_changed", { from: "submitted", to: "under_review" });
    await tellParties({ ...ctx, actor: SYSTEM }, change, file, "received");
  }
  await staffClaim(ctx, change, file, rules.routing.document.queues.find(({ key }) => key === claim.queue));
  return planTasks(situation, gaps, troubledFiles(file), asked, delegatedFields(file));
}

async function followUp(ctx: Context, change: Change, file: ClaimFile): Promise<PlannedTask[]> {
  const { verdict, assigneeId } = file.claim;
  await staffClaim(ctx, change, file);
  return file.evidence
    .filter(({ receivedAt, addedBy, parentId }) =>
      receivedAt > (verdict?.at ?? "") && addedBy !== assigneeId && !parentId
    )
    .map(lateArrivalTask);
}

/** Routes a claim if it is open, staffs it and plans its tasks. Tells whether any task changed. */
export async function dispatch(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  assessment: Assessment,
): Promise<boolean> {
  if (file.claim.status === "draft") return false;
  const chores = await (isOpen(file.claim) ? review(ctx, change, file, assessment) : followUp(ctx, change, file));
  const steps = await staffSteps(ctx, file, planSteps(assessment.steps));
  return reconcileTasks(ctx, change, file, [...chores, ...steps]);
}
