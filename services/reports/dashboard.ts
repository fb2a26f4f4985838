import { and, avg, eq, gte, isNotNull, sql } from "drizzle-orm";
import { claims } from "../../db/schema/claims.ts";
import { tasks } from "../../db/schema/work.ts";
import type { ClaimFilter } from "../../domain/claims/views.ts";
import { dayIn } from "../../domain/format.ts";
import { addDays, endOf } from "../../domain/reports/format.ts";
import type { Dimension } from "../../domain/reports/terms.ts";
import type { Bar, Dashboard } from "../../domain/reports/views.ts";
import { authorize } from "../access/authorize.ts";
import { claimsInReach } from "../access/filters.ts";
import { claimsMatching, SECONDS_TO_ROUTE, startOfDay } from "../claims/filter.ts";
import { countClaims } from "../claims/view.ts";
import type { Context } from "../context.ts";
import { countTasks } from "../work/tasks.ts";
import { labelFor, type Names, namesIn } from "./labels.ts";
import { firstOfLast, groupClaims, narrowed } from "./run.ts";

const OPEN: ClaimFilter = { status: "open" };

/** A bar for each of `keys`, in that order; with none, for each value that occurs, the longest first. */
async function barsOf(
  ctx: Context,
  names: Names,
  filter: ClaimFilter,
  dimension: Dimension,
  keys?: string[],
): Promise<Bar[]> {
  const counts = new Map(
    (await groupClaims(ctx, filter, [dimension], ["count"])).map((
      { keys: [key = null], figures: [count] },
    ) => [key, count ?? 0]),
  );
  const bars = (keys ?? [...counts.keys()]).map((key) => {
    return {
      label: labelFor(names, dimension, key, ctx.tenant.locale),
      value: counts.get(key) ?? 0,
      filter: narrowed(filter, dimension, key),
    };
  });
  return keys ? bars : bars.sort((a, b) => b.value - a.value);
}

/** The first day of each day, week or month in a period, so that a quiet one shows as a gap. */
function spansOf(from: string, today: string, days: number): ["day" | "week" | "month", string[]] {
  const span = days > 90 ? "month" : days > 30 ? "week" : "day";
  const monday = addDays(from, -((new Date(from).getUTCDay() + 6) % 7));
  const firsts = [];
  for (
    let first = { day: from, week: monday, month: `${from.slice(0, 7)}-01` }[span];
    first <= today;
    first = addDays(endOf(span, first), 1)
  ) firsts.push(first);
  return [span, firsts];
}

async function medianToRoute(ctx: Context, filter: ClaimFilter, routed: number): Promise<number | null> {
  const middle = await ctx.db.sql.select({ seconds: sql<number>`${SECONDS_TO_ROUTE}` }).from(claims)
    .where(and(claimsMatching(ctx, filter, "claim.inspect"), isNotNull(claims.routedAt)))
    .orderBy(SECONDS_TO_ROUTE).limit(2 - routed % 2).offset(Math.max(0, routed - 1) >> 1);
  return middle.length > 0
    ? Math.round(middle.reduce((sum, { seconds }) => sum + seconds, 0) / middle.length * 10) / 10
    : null;
}

async function tasksOnTime(ctx: Context, from: string): Promise<number | null> {
  const row = await ctx.db.sql.select({ share: avg(sql`${tasks.closedAt} <= ${tasks.dueAt}`) }).from(tasks).innerJoin(
    claims,
    eq(claims.id, tasks.claimId),
  )
    .where(
      and(
        eq(tasks.tenantId, ctx.tenant.id),
        eq(tasks.status, "done"),
        gte(tasks.closedAt, startOfDay(ctx, from)),
        claimsInReach(ctx, "claim.inspect"),
      ),
    ).get();
  return row?.share ? Number(row.share) : null;
}

/** The state of the desk over the last so many days. Each count carries the filter that lists its claims. */
export async function showDashboard(ctx: Context, days: string): Promise<Dashboard> {
  authorize(ctx, "reports.read");
  const [names, today, from] = [await namesIn(ctx), dayIn(ctx.tenant.timeZone, ctx.now()), firstOfLast(ctx, days)];
  const period = { from };
  const total = async (label: string, filter: ClaimFilter): Promise<Bar> => ({
    label,
    filter,
    value: await countClaims(ctx, filter),
  });
  const inBands = (filter: ClaimFilter, dimension: Dimension): Promise<Bar[]> =>
    barsOf(ctx, names, filter, dimension, Object.keys(names[dimension] ?? {}));
  const typing = await inBands(period, "typing");
  const [shareWithNoTyping = null, averageDaysToClose = null] =
    (await groupClaims(ctx, period, [], ["noTyping", "daysToClose"]))[0]?.figures ?? [];
  return {
    ...{ from, typing, shareWithNoTyping, averageDaysToClose },
    reported: await total("Reported", period),
    open: await total("Open", OPEN),
    unassigned: await total("Unassigned", { ...OPEN, assignee: "none" }),
    approvedThisMonth: await total("Approved this month", {
      verdict: "approved",
      decidedFrom: `${today.slice(0, 7)}-01`,
    }),
    medianSecondsToRoute: await medianToRoute(ctx, period, typing.reduce((sum, { value }) => sum + value, 0)),
    overdueTasks: await countTasks(ctx, { dueBefore: ctx.now().toISOString() }),
    shareOfTasksOnTime: await tasksOnTime(ctx, from),
    volume: await barsOf(ctx, names, period, ...spansOf(from, today, Number(days))),
    ageing: await inBands(OPEN, "age"),
    timeToRoute: await inBands(period, "routedIn"),
    byQueue: await barsOf(ctx, names, OPEN, "queue"),
    byStatus: await barsOf(ctx, names, period, "status"),
    byType: await barsOf(ctx, names, period, "type"),
  };
}
