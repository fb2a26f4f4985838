import { and, count, desc, eq, gt, inArray, lt, ne, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { claims } from "../../db/schema/claims.ts";
import { facts } from "../../db/schema/facts.ts";
import { tasks } from "../../db/schema/work.ts";
import { decide } from "../../domain/access/decision.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import type { Page } from "../../domain/parse.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import type { InboxTask, TaskChange, TaskQuery, TaskView } from "../../domain/work/views.ts";
import { authorize, claimsInReach } from "../access/authorize.ts";
import { loadFile } from "../claims/claim-file.ts";
import { namesOf } from "../claims/present.ts";
import { reachClaim } from "../claims/reach.ts";
import { matchesSearch } from "../claims/search.ts";
import { settle } from "../claims/settle.ts";
import { heldBy } from "../claims/view.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { chooseAssignee } from "./assign.ts";
import { updateTask } from "./reconcile.ts";
import { taskView } from "./task-view.ts";

function matching(ctx: Context, query: Partial<TaskQuery>): SQL | undefined {
  return and(
    eq(tasks.tenantId, ctx.tenant.id),
    claimsInReach(ctx, "claim.inspect"),
    query.status === "closed" ? ne(tasks.status, "open") : eq(tasks.status, "open"),
    query.queue ? eq(tasks.queue, query.queue) : undefined,
    query.kind && eq(tasks.kind, query.kind),
    heldBy(ctx, tasks.assigneeId, query.assignee),
    query.q ? or(sql`instr(lower(${tasks.title}), lower(${query.q}))`, matchesSearch(ctx, query.q)) : undefined,
  );
}

/** Open tasks come oldest first, as they should be worked; closed ones newest first. */
export async function listTasks(ctx: Context, query: TaskQuery): Promise<Page<InboxTask>> {
  authorize(ctx, "claim.inspect");
  const after = readCursor(query, z.number());
  const [beyond, order] = query.status === "open" ? [gt, tasks.position] : [lt, desc(tasks.position)];
  const canWork = sql`${claimsInReach(ctx, "claim.edit")}`.mapWith(Boolean);
  const rows = await ctx.db.sql.select({ task: tasks, year: claims.year, serial: claims.serial, canWork }).from(tasks)
    .innerJoin(claims, eq(claims.id, tasks.claimId))
    .where(and(matching(ctx, query), after === undefined ? undefined : beyond(tasks.position, after)))
    .orderBy(order).limit(query.limit + 1);
  const { data, nextCursor } = pageOf(rows, query, ({ task }) => task.position);
  const showsInsured = decide(ctx.actor, "claim.read").field("insuredName") === "allow";
  const claimIds = showsInsured ? data.map(({ task }) => task.claimId) : [];
  const [people, { document: routing }, insureds] = await Promise.all([
    namesOf(ctx, data.map(({ task }) => task.assigneeId)),
    loadRuleset(ctx, "routing"),
    ctx.db.sql.select().from(facts).where(and(inArray(facts.claimId, claimIds), eq(facts.field, "insuredName"))),
  ]);
  return {
    nextCursor,
    data: data.map((row) => ({
      ...taskView(row.task, people, routing),
      claimNumber: claimNumber(row),
      insuredName: insureds.find(({ claimId }) => claimId === row.task.claimId)?.fact.chosen.value.toString() ?? null,
      canWork: Boolean(row.canWork),
    })),
  };
}

export async function countTasks(ctx: Context, query: Partial<TaskQuery>): Promise<number> {
  const row = await ctx.db.sql.select({ total: count() }).from(tasks).innerJoin(claims, eq(claims.id, tasks.claimId))
    .where(matching(ctx, query)).get();
  return row?.total ?? 0;
}

/** Completes, reopens, takes or reassigns a task. */
export function changeTask(ctx: Context, id: string, edit: TaskChange, ifMatch?: string): Promise<TaskView> {
  return commit(ctx, async (change) => {
    const found = await ctx.db.sql.select().from(tasks).where(and(eq(tasks.tenantId, ctx.tenant.id), eq(tasks.id, id)))
      .get();
    if (!found) throw notFound("task");
    const file = await loadFile(ctx, await reachClaim(ctx, found.claimId, "claim.edit"));
    const task = file.tasks.find((one) => one.id === id);
    if (!task || task.status === "resolved") throw new Problem("wrong_state", "This task is no longer needed.");
    expectVersion(ifMatch, task.version);
    const about = { taskId: id, title: task.title };

    if (edit.assigneeId !== undefined && edit.assigneeId !== task.assigneeId) {
      const assignee = await chooseAssignee(ctx, file, task.assigneeId, edit.assigneeId);
      updateTask(ctx, change, task, { assigneeId: edit.assigneeId });
      change.record(file.claim, "task.assigned", {
        ...about,
        assigneeId: edit.assigneeId,
        name: assignee?.name ?? null,
      });
    }
    if (edit.status && edit.status !== task.status) {
      updateTask(ctx, change, task, { status: edit.status, closedAt: edit.status === "done" ? change.at : null });
      if (edit.status === "done") change.record(file.claim, "task.closed", { ...about, outcome: "done" });
      else change.record(file.claim, "task.opened", about);
    }
    await settle(ctx, change, file);
    return taskView(task, await namesOf(ctx, [task.assigneeId]), (await loadRuleset(ctx, "routing")).document);
  });
}
