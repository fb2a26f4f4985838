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

/**
 * Makes a claim's tasks match the plan, and tells whether any changed. A task that a person completed stays done,
 * unless what it is about has changed since.
 */
export function reconcileTasks(ctx: Context, change: Change, file: ClaimFile, planned: PlannedTask[]): boolean {
  const { claim } = file;
  const place = { queue: claim.queue ?? "", assigneeId: claim.assigneeId };
  const versions = (): number => file.tasks.reduce((sum, { version }) => sum + version, 0);
  const before = versions();

  for (const task of file.tasks) {
    if (task.status !== "open" || planned.some(({ key }) => key === task.key)) continue;
    updateTask(ctx, change, task, { status: "resolved", closedAt: change.at });
    change.conclude(claim, "task.closed", { taskId: task.id, title: task.title, outcome: "resolved" });
  }
  for (const plan of planned) {
    const task = file.tasks.find(({ key }) => key === plan.key);
    const opened = { ...plan, ...place, status: "open", closedAt: null } as const;
    if (!task) {
      const row = {
        ...opened,
        id: newId("tsk"),
        tenantId: ctx.tenant.id,
        claimId: claim.id,
        version: 1,
        createdAt: change.at,
      };
      file.tasks.push(row);
      change.write(ctx.db.sql.insert(tasks).values(row));
      change.conclude(claim, "task.opened", { taskId: row.id, title: row.title });
    } else if (task.status === "resolved" || (task.status === "done" && task.detail !== plan.detail)) {
      updateTask(ctx, change, task, opened);
      change.conclude(claim, "task.opened", { taskId: task.id, title: task.title });
    } else if (task.status === "open" && (task.detail !== plan.detail || task.queue !== place.queue)) {
      updateTask(ctx, change, task, { detail: plan.detail, queue: place.queue });
    }
  }
  return versions() !== before;
}
