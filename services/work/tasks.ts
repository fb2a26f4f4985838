import { and, asc, count, desc, eq, gt, inArray, lt, ne, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { claims } from "../../db/schema/claims.ts";
import { facts } from "../../db/schema/facts.ts";
import { tasks } from "../../db/schema/work.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import { CLAIM_FIELDS } from "../../domain/facts/fields.ts";
import type { Page } from "../../domain/parse.ts";
import { probesMasks } from "../../domain/privacy/mask.ts";
import type { InboxTask, TaskQuery } from "../../domain/work/views.ts";
import { authorize } from "../access/authorize.ts";
import { claimsInReach, ifShown } from "../access/filters.ts";
import { namesOf } from "../access/names.ts";
import { heldBy } from "../claims/filter.ts";
import { matchesSearch } from "../claims/search.ts";
import { loadVeils } from "../claims/veils.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { loadQueues } from "../rulesets/rulesets.ts";
import { taskView } from "./task-view.ts";

function matching(ctx: Context, query: Partial<TaskQuery>): SQL | undefined {
  return and(
    eq(tasks.tenantId, ctx.tenant.id),
    claimsInReach(ctx, "claim.inspect"),
    query.status === "closed" ? ne(tasks.status, "open") : eq(tasks.status, "open"),
    query.queue ? eq(tasks.queue, query.queue) : undefined,
    query.kind && eq(tasks.kind, query.kind),
    query.dueBefore ? lt(tasks.dueAt, query.dueBefore) : undefined,
    query.dueAfter ? gt(tasks.dueAt, query.dueAfter) : undefined,
    heldBy(ctx, tasks.assigneeId, query.assignee),
    query.q
      ? or(
        probesMasks(ctx.actor.rights.masks, query.q)
          ? undefined
          : ifShown(ctx, CLAIM_FIELDS, sql`instr(lower(${tasks.title}), lower(${query.q}))`),
        matchesSearch(ctx, query.q),
      )
      : undefined,
  );
}

/** What a list is sorted by, before the order of opening. Each is text, so that one cursor serves them all. */
const BY_URGENCY = sql<
  string
>`(CASE ${tasks.priority} WHEN 'urgent' THEN '0' WHEN 'high' THEN '1' WHEN 'normal' THEN '2' ELSE '3' END
  || coalesce(${tasks.dueAt}, 'never'))`;
const BY_CLOSING = sql<string>`coalesce(${tasks.closedAt}, '')`;

/** Open tasks come in the order that they should be worked; closed ones, the last closed first. */
export async function listTasks(ctx: Context, query: TaskQuery): Promise<Page<InboxTask>> {
  authorize(ctx, "claim.inspect");
  const after = readCursor(query, z.tuple([z.string(), z.number()]));
  const [rank, beyond, direction] = query.status === "closed"
    ? [BY_CLOSING, lt, desc]
    : [query.order === "due" ? BY_URGENCY : sql<string>`''`, gt, asc];
  const canWork = sql`${claimsInReach(ctx, "claim.edit")}`.mapWith(Boolean);
  const rows = await ctx.db.sql.select({ task: tasks, year: claims.year, serial: claims.serial, canWork, rank }).from(
    tasks,
  )
    .innerJoin(claims, eq(claims.id, tasks.claimId))
    .where(
      and(matching(ctx, query), after && beyond(sql`(${rank}, ${tasks.position})`, sql`(${after[0]}, ${after[1]})`)),
    )
    .orderBy(direction(rank), direction(tasks.position)).limit(query.limit + 1);
  const { data, nextCursor } = pageOf(rows, query, ({ rank, task }) => [rank, task.position]);
  const veilOn = await loadVeils(ctx, data.map(({ task }) => task.claimId));
  const claimIds = data.map(({ task }) => task.claimId).filter((id) => veilOn(id).shows("insuredName"));
  const [people, queues, insureds] = await Promise.all([
    namesOf(ctx, data.map(({ task }) => task.assigneeId)),
    loadQueues(ctx, "ever"),
    ctx.db.sql.select().from(facts).where(and(inArray(facts.claimId, claimIds), eq(facts.field, "insuredName"))),
  ]);
  return {
    nextCursor,
    data: data.map((row) =>
      veilOn(row.task.claimId).scrub({
        ...taskView(row.task, people, queues),
        claimNumber: claimNumber(row),
        insuredName: insureds.find(({ claimId }) => claimId === row.task.claimId)?.fact.chosen.value.toString() ?? null,
        canWork: Boolean(row.canWork),
      })
    ),
  };
}

export async function countTasks(ctx: Context, query: Partial<TaskQuery>): Promise<number> {
  const row = await ctx.db.sql.select({ total: count() }).from(tasks).innerJoin(claims, eq(claims.id, tasks.claimId))
    .where(matching(ctx, query)).get();
  return row?.total ?? 0;
}
