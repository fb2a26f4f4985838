import { and, desc, eq, ne, sql } from "drizzle-orm";
import { newId } from "../../db/ids.ts";
import { events } from "../../db/schema/ledger.ts";
import { type TaskRow, tasks } from "../../db/schema/work.ts";
import { inSentence } from "../../domain/format.ts";
import { invalidField, notFound, Problem } from "../../domain/problems.ts";
import { taskKey } from "../../domain/work/plan.ts";
import type { Escalation, NewTask, TaskChange, TaskView } from "../../domain/work/views.ts";
import { authorize, can } from "../access/authorize.ts";
import { peopleWhoMay } from "../access/members.ts";
import { namesOf } from "../access/names.ts";
import type { Change } from "../change.ts";
import { assess } from "../claims/assess.ts";
import { type ClaimFile, loadFile } from "../claims/claim-file.ts";
import { reachClaim, tiesOf } from "../claims/reach.ts";
import { settle } from "../claims/settle.ts";
import { loadVeil, veilOf } from "../claims/veils.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { summaryOf } from "../ledger/read.ts";
import { inStream } from "../ledger/streams.ts";
import { loadQueues } from "../rulesets/rulesets.ts";
import { chooseAssignee, findHandler, leastBusy } from "./assign.ts";
import { completeTask, draftTask, reopenTask } from "./complete.ts";
import { openTask, updateTask } from "./reconcile.ts";
import { taskView } from "./task-view.ts";

async function present(ctx: Context, task: TaskRow): Promise<TaskView> {
  const veil = await loadVeil(ctx, { id: task.claimId });
  return veil.scrub(taskView(task, await namesOf(ctx, [task.assigneeId]), await loadQueues(ctx, "ever")));
}

async function reachTask(
  ctx: Context,
  id: string,
  action: "claim.inspect" | "claim.edit",
): Promise<[ClaimFile, TaskRow]> {
  const found = await ctx.db.sql.select().from(tasks).where(and(eq(tasks.tenantId, ctx.tenant.id), eq(tasks.id, id)))
    .get();
  if (!found) throw notFound("task");
  const file = await loadFile(ctx, await reachClaim(ctx, found.claimId, action));
  return [file, file.tasks.find((one) => one.id === id) ?? found];
}

export async function showTask(ctx: Context, id: string): Promise<TaskView> {
  return await present(ctx, (await reachTask(ctx, id, "claim.inspect"))[1]);
}

async function overtaken(ctx: Context, file: ClaimFile, task: TaskRow): Promise<Problem> {
  const aboutIt = and(
    inStream(ctx.tenant.id, task.claimId),
    sql`${events.payload} ->> 'taskId' = ${task.id}`,
    ne(events.type, "task.opened"),
  );
  const last = await ctx.db.sql.select().from(events).where(aboutIt).orderBy(desc(events.sequence)).get();
  const [[who], { assignee }] = [await namesOf(ctx, [last?.actorId ?? null]), await present(ctx, task)];
  const deed = last && who
    ? `${who.name} ${inSentence(summaryOf(ctx, last, veilOf(ctx, file)))}`
    : "This task has changed";
  const state = task.status === "done" ? "It is done" : assignee ? `It is with ${assignee.name}` : "It is unassigned";
  return new Problem(
    "stale_version",
    `${deed} since you loaded it. ${state}. Save again to make your change all the same.`,
  );
}

function onTask(
  ctx: Context,
  id: string,
  ifMatch: string | undefined,
  act: (change: Change, file: ClaimFile, task: TaskRow) => Promise<void>,
): Promise<TaskView> {
  return commit(ctx, async (change) => {
    const [file, task] = await reachTask(ctx, id, "claim.edit");
    if (task.status === "resolved") throw new Problem("wrong_state", "This task is no longer needed.");
    if (ifMatch !== undefined && ifMatch !== String(task.version)) throw await overtaken(ctx, file, task);
    await act(change, file, task);
    await settle(ctx, change, file);
    return await present(ctx, task);
  });
}

/** Whoever holds a task may hand it to a colleague, unless it is a step that is meant for a role. */
async function reassign(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  task: TaskRow,
  assigneeId: string | null,
): Promise<void> {
  const { steps } = await assess(ctx, file);
  const role = steps.find(({ taskKey }) => taskKey === task.key)?.step.assignTo;
  const assignee = task.assigneeId === ctx.actor.id && assigneeId
    ? await findHandler(ctx, file, assigneeId)
    : await chooseAssignee(ctx, file, task.assigneeId, assigneeId);
  if (role && assignee && !assignee.rights.lineage.includes(role)) authorize(ctx, "claim.assign", tiesOf(file));
  updateTask(ctx, change, task, { assigneeId });
  change.record(file.claim, "task.assigned", {
    taskId: task.id,
    title: task.title,
    assigneeId,
    name: assignee?.name ?? null,
  });
}

/** Takes, reassigns, drafts, completes or reopens a task. */
export function changeTask(ctx: Context, id: string, edit: TaskChange, ifMatch?: string): Promise<TaskView> {
  return onTask(ctx, id, ifMatch, async (change, file, task) => {
    const { assigneeId = task.assigneeId, dueAt = task.dueAt, priority = task.priority } = edit;
    const about = { taskId: id, title: task.title };
    if (edit.status === "open" && task.status === "done") await reopenTask(ctx, change, file, task);
    if (assigneeId !== task.assigneeId) await reassign(ctx, change, file, task, assigneeId);
    if (dueAt !== task.dueAt || priority !== task.priority) {
      updateTask(ctx, change, task, { dueAt, priority });
      change.record(file.claim, "task.changed", { ...about, dueAt, priority });
    }
    if (edit.answers || edit.outcome !== undefined) {
      draftTask(ctx, change, task, edit);
      if (edit.status !== "done") change.record(file.claim, "task.drafted", about);
    }
    if (edit.status === "done" && task.status === "open") await completeTask(ctx, change, file, task);
  });
}

/** Hands a task, as urgent, to someone who assigns work. */
export function escalateTask(
  ctx: Context,
  id: string,
  { reason, toId }: Escalation,
  ifMatch?: string,
): Promise<TaskView> {
  return onTask(ctx, id, ifMatch, async (change, file, task) => {
    if (task.status !== "open") throw new Problem("wrong_state", "This task is done.");
    const seniors = (await peopleWhoMay(ctx, "claim.assign")).filter((actor) =>
      actor.id !== ctx.actor.id && can({ actor }, "claim.assign", tiesOf(file))
    );
    const managers = seniors.filter(({ rights }) => rights.lineage.includes("manager"));
    const to = toId
      ? seniors.find(({ id }) => id === toId)
      : await leastBusy(ctx, managers.length > 0 ? managers : seniors);
    if (!to) throw invalidField("toId", "Escalate to someone else who assigns work, such as a manager.");
    updateTask(ctx, change, task, {
      assigneeId: to.id,
      priority: "urgent",
      escalation: { by: ctx.actor.name, reason },
    });
    change.record(file.claim, "task.escalated", {
      taskId: id,
      title: task.title,
      assigneeId: to.id,
      name: to.name,
      reason,
    });
  });
}

export function addTask(
  ctx: Context,
  claimId: string,
  { title, detail, dueAt, priority, assigneeId }: NewTask,
): Promise<TaskView> {
  return commit(ctx, async (change) => {
    const file = await loadFile(ctx, await reachClaim(ctx, claimId, "claim.edit"));
    if (assigneeId !== undefined) await findHandler(ctx, file, assigneeId);
    const plan = { key: taskKey("manual", newId("key")), kind: "manual", title, detail, assigneeId } as const;
    const task = openTask(ctx, change, file, plan, { dueAt, priority });
    change.record(file.claim, "task.opened", { taskId: task.id, title, assigneeId: task.assigneeId ?? undefined });
    return await present(ctx, task);
  });
}
