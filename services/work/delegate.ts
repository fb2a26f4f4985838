import { type SQL, sql } from "drizzle-orm";
import { claims } from "../../db/schema/claims.ts";
import { facts } from "../../db/schema/facts.ts";
import { type TaskRow, tasks } from "../../db/schema/work.ts";
import { CLAIM_FIELDS, type Field } from "../../domain/facts/fields.ts";
import { Problem } from "../../domain/problems.ts";
import { reviewTaskFor, taskKey } from "../../domain/work/plan.ts";
import type { Change } from "../change.ts";
import type { ClaimFile } from "../claims/claim-file.ts";
import type { Context } from "../context.ts";
import { chooseAssignee } from "./assign.ts";
import { openTask, updateTask } from "./reconcile.ts";

const SHARED_KEY = taskKey("review", "");

function findOpen(file: ClaimFile, key: string): TaskRow | undefined {
  return file.tasks.find((task) => task.key === key && task.status === "open");
}

/** The fields that have a review task of their own. */
export function delegatedFields(file: ClaimFile): Field[] {
  return CLAIM_FIELDS.filter((field) => findOpen(file, taskKey("review", field)));
}

/**
 * Who is to review a row of `facts`, joined to `claims`: the holder of the field's own task, else of the task for all
 * the claim's unsure values, else of the claim. An open task with no holder means nobody.
 */
export function reviewerId(): SQL<string | null> {
  const holder = sql`select coalesce(${tasks.assigneeId}, '') from ${tasks}
    where ${tasks.claimId} = ${claims.id} and ${tasks.status} = 'open'
      and ${tasks.key} in (${SHARED_KEY}, ${SHARED_KEY} || ${facts.field})
    order by length(${tasks.key}) desc limit 1`;
  return sql`nullif(coalesce((${holder}), ${claims.assigneeId}), '')`;
}

/** Gives one unsure value to someone as a task, which lets them into the claim until the value is settled. */
export async function delegateReview(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  field: Field,
  assigneeId: string | null,
  operationId: string,
): Promise<void> {
  if (file.claim.status !== "under_review" || !file.facts.some((fact) => fact.field === field && fact.doubt)) {
    throw new Problem("wrong_state", "This value is not waiting for review.");
  }
  const plan = reviewTaskFor(field);
  const { assigneeId: from } = findOpen(file, plan.key) ?? findOpen(file, SHARED_KEY) ?? file.claim;
  if (from === assigneeId) return;
  const assignee = await chooseAssignee(ctx, file, from, assigneeId);

  const task = file.tasks.find(({ key }) => key === plan.key) ??
    openTask(ctx, change, file, plan, { status: "resolved" });
  const about = { taskId: task.id, title: task.title };
  if (task.status !== "open") change.record(file.claim, "task.opened", about);
  updateTask(ctx, change, task, { assigneeId, status: "open", closedAt: null });
  change.record(file.claim, "task.assigned", { ...about, assigneeId, name: assignee?.name ?? null, operationId });
}
