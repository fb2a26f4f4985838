import { and, count, eq, inArray } from "drizzle-orm";
import { claims } from "../../db/schema/claims.ts";
import { type Actor, SYSTEM } from "../../domain/access/decision.ts";
import type { Named } from "../../domain/access/people.ts";
import { isOpen } from "../../domain/claims/life-cycle.ts";
import { invalidField, Problem } from "../../domain/problems.ts";
import type { Queue } from "../../domain/rulesets/routing.ts";
import type { PlannedTask } from "../../domain/work/plan.ts";
import { authorize, byRoleAlone, can } from "../access/authorize.ts";
import { claimHandlers, type Staff } from "../access/members.ts";
import type { Change } from "../change.ts";
import type { ClaimFile } from "../claims/claim-file.ts";
import { tiesOf } from "../claims/reach.ts";
import type { Context } from "../context.ts";
import { updateTask } from "./reconcile.ts";

/** Checks a person's choice of assignee. Anyone who works a claim may take free work or let go of their own. */
export async function chooseAssignee(
  ctx: Context,
  file: ClaimFile,
  from: string | null,
  to: string | null,
): Promise<Staff | null> {
  const ownAffair = (from === null && to === ctx.actor.id) || (from === ctx.actor.id && to === null);
  if (!ownAffair) authorize(ctx, "claim.assign", tiesOf(file));
  return to === null ? null : await findHandler(ctx, file, to);
}

export async function findHandler(ctx: Context, file: ClaimFile, id: string): Promise<Staff> {
  const ties = tiesOf(file);
  // Holding a claim or a task ties one to it, which would outlast a pass.
  if (!can(byRoleAlone(ctx), "claim.edit", ties)) {
    throw new Problem("forbidden", "Temporary access does not let you take or give work.");
  }
  const handler = (await claimHandlers(ctx, ties)).find((one) => one.id === id);
  if (!handler) throw invalidField("assigneeId", "Choose an active person whose role works this claim.");
  return handler;
}

/** Gives a claim to someone, along with the open tasks that nobody else was given. */
export function assignClaim(ctx: Context, change: Change, file: ClaimFile, assignee: Named | null, by: Actor): void {
  const { claim } = file;
  const assigneeId = assignee?.id ?? null;
  for (const task of file.tasks) {
    const follows = task.status === "open" && !task.escalation &&
      (task.assigneeId === null || task.assigneeId === claim.assigneeId);
    if (follows) updateTask(ctx, change, task, { assigneeId });
  }
  claim.assigneeId = assigneeId;
  change.record(claim, "claim.assigned", { assigneeId, name: assignee?.name ?? null }, by);
}

export async function leastBusy(ctx: Context, people: Named[]): Promise<Named | undefined> {
  const loads = await ctx.db.sql.select({ id: claims.assigneeId, open: count() }).from(claims)
    .where(and(inArray(claims.assigneeId, people.map(({ id }) => id)), eq(claims.status, "under_review")))
    .groupBy(claims.assigneeId);
  const loadOf = ({ id }: Named): number => loads.find((load) => load.id === id)?.open ?? 0;
  return people.toSorted((a, b) => loadOf(a) - loadOf(b))[0];
}

/**
 * Staffs a claim as its queue asks. A person's choice stands, and so does anyone who already has the queue's role.
 * Those who can decide it come first. Whoever is working on it right now is preferred, so that an edit does not take
 * it out of their hands.
 */
export async function staffClaim(ctx: Context, change: Change, file: ClaimFile, queue?: Queue): Promise<void> {
  const { claim } = file;
  const handlers = await claimHandlers(ctx, tiesOf(file));
  // A role that works only open claims does not lose its name from a decided one.
  const holder = (isOpen(claim) ? handlers : await claimHandlers(ctx)).find(({ id }) => id === claim.assigneeId);
  const holderLeft = claim.assigneeId !== null && !holder;
  if (holderLeft) claim.pinned = { ...claim.pinned, assignee: false };

  const inRole = handlers.filter(({ rights }) => queue?.assignTo && rights.lineage.includes(queue.assignTo));
  const deciders = inRole.filter((actor) => can({ actor }, "claim.decide"));
  const suited = deciders.length > 0 ? deciders : inRole;
  const stays = claim.pinned.assignee || suited.length === 0 || suited.some(({ id }) => id === holder?.id);
  const next = stays ? holder : suited.find(({ id }) => id === ctx.actor.id) ?? await leastBusy(ctx, suited);
  if ((next?.id ?? null) !== claim.assigneeId) assignClaim(ctx, change, file, next ?? null, SYSTEM);

  for (const task of file.tasks) {
    if (task.status !== "open" || task.assigneeId === null || handlers.some(({ id }) => id === task.assigneeId)) {
      continue;
    }
    updateTask(ctx, change, task, { assigneeId: claim.assigneeId });
    change.conclude(claim, "task.assigned", {
      taskId: task.id,
      title: task.title,
      assigneeId: claim.assigneeId,
      name: next?.name ?? null,
    });
  }
}

/** Names a person for each step that is meant for a role. With nobody in that role, it goes to the claim's assignee. */
export async function staffSteps(ctx: Context, file: ClaimFile, steps: PlannedTask[]): Promise<PlannedTask[]> {
  if (!steps.some(({ assignTo }) => assignTo)) return steps;
  const handlers = await claimHandlers(ctx, tiesOf(file));
  return await Promise.all(steps.map(async (step) => {
    return {
      ...step,
      assigneeId: (await leastBusy(
        ctx,
        handlers.filter(({ rights }) => step.assignTo && rights.lineage.includes(step.assignTo)),
      ))?.id,
    };
  }));
}
