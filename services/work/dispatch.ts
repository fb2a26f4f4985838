import { planTasks } from "../../domain/work/plan.ts";
import { queueName, route, tasksOfQueue } from "../../domain/work/route.ts";
import type { Change } from "../change.ts";
import type { Assessment } from "../claims/assess.ts";
import { type ClaimFile, troubledFiles } from "../claims/claim-file.ts";
import type { Context } from "../context.ts";
import { staffClaim } from "./assign.ts";
import { delegatedFields } from "./delegate.ts";
import { reconcileTasks } from "./reconcile.ts";

/** Routes a fully read claim, staffs it and plans its tasks. Tells whether any task changed. */
export async function dispatch(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  assessment: Assessment,
): Promise<boolean> {
  const { claim } = file;
  const { situation, reached, gaps, rules: { routing: { document: routing, version } } } = assessment;
  const { queue, reason, tasks: steps } = route(situation, reached, routing);

  const pinned = claim.pinned.queue && routing.queues.some(({ key }) => key === claim.queue);
  if (!pinned && (claim.queue !== queue || claim.routeReason !== reason)) {
    Object.assign(claim, {
      queue,
      routeReason: reason,
      routeVersion: version,
      pinned: { ...claim.pinned, queue: false },
    });
    change.conclude(claim, "claim.routed", {
      queue,
      queueName: queueName(routing, queue),
      reason,
      rulesetVersion: version,
    });
  }
  claim.status = "under_review";
  await staffClaim(ctx, change, file, routing.queues.find(({ key }) => key === claim.queue));

  const planned = planTasks(situation, gaps, troubledFiles(file), [
    ...steps,
    ...(pinned ? tasksOfQueue(routing, claim.queue) : []),
  ], delegatedFields(file));
  return reconcileTasks(ctx, change, file, planned);
}
