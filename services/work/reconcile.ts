import { eq } from "drizzle-orm";
import { newId } from "../../db/ids.ts";
import { type TaskRow, tasks } from "../../db/schema/work.ts";
import type { PlannedTask } from "../../domain/work/plan.ts";
import type { Change } from "../change.ts";
import type { ClaimFile } from "../claims/claim-file.ts";
import type { Context } from "../context.ts";

export function updateTask(ctx: Context, change: Change, task: TaskRow, edit: Partial<TaskRow>): void {
  const next = { ...edit, version: task.version + 1 };
  Object.assign(task, next);
  change.write(ctx.db.sql.update(tasks).set(next).where(eq(tasks.id, task.id)));
}

/** What a plan says of a task for as long as it is open. */
function termsOf({ claim }: ClaimFile, { title, detail, form, outcomes = [] }: PlannedTask) {
  return { title, detail, form: form ?? null, outcomes, queue: claim.queue ?? "" } satisfies Partial<TaskRow>;
}

function opening(change: Change, file: ClaimFile, plan: PlannedTask) {
  return {
    ...termsOf(file, plan),
    status: "open",
    assigneeId: plan.assigneeId ?? file.claim.assigneeId,
    dueAt: plan.dueHours ? new Date(Date.parse(change.at) + plan.dueHours * 3_600_000).toISOString() : null,
    ...{ priority: "normal", outcome: null, escalation: null, closedAt: null },
  } as const satisfies Partial<TaskRow>;
}

/** Adds a task. The caller records it. */
export function openTask(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  plan: PlannedTask,
  extra?: Partial<TaskRow>,
): TaskRow {
  const { key, kind } = plan;
  const own = { id: newId("tsk"), tenantId: ctx.tenant.id, claimId: file.claim.id, key, kind, answers: {} };
  const row = { ...own, ...opening(change, file, plan), version: 1, createdAt: change.at, ...extra };
  file.tasks.push(row);
  change.write(ctx.db.sql.insert(tasks).values(row));
  return row;
}

/**
 * Makes a claim's tasks match the plan, and tells whether any changed. A task that a person completed stays done,
 * unless what it is about has changed since. One that a person added is theirs to close.
 */
export function reconcileTasks(ctx: Context, change: Change, file: ClaimFile, planned: PlannedTask[]): boolean {
  const { claim } = file;
  const versions = (): number => file.tasks.reduce((sum, { version }) => sum + version, 0);
  const before = versions();

  for (const task of file.tasks) {
    if (task.status !== "open" || task.kind === "manual" || planned.some(({ key }) => key === task.key)) continue;
    updateTask(ctx, change, task, { status: "resolved", closedAt: change.at });
    change.conclude(claim, "task.closed", { taskId: task.id, title: task.title, outcome: "resolved" });
  }
  for (const plan of planned) {
    const known = file.tasks.find(({ key }) => key === plan.key);
    if (known?.status === "open") {
      const terms = termsOf(file, plan);
      if (JSON.stringify(known) !== JSON.stringify({ ...known, ...terms })) updateTask(ctx, change, known, terms);
      continue;
    }
    // A step is planned only while the workflow does not count it as done.
    if (known?.status === "done" && known.detail === plan.detail && plan.kind !== "workflow") continue;
    if (known) updateTask(ctx, change, known, opening(change, file, plan));
    const { id: taskId, title } = known ?? openTask(ctx, change, file, plan);
    change.conclude(claim, "task.opened", { taskId, title, assigneeId: plan.assigneeId });
  }
  return versions() !== before;
}
