import { and, eq, gte, inArray, isNull, lte, ne, type SQL, sql, type SQLWrapper } from "drizzle-orm";
import { claims } from "../../db/schema/claims.ts";
import { facts } from "../../db/schema/facts.ts";
import type { ClaimFilter } from "../../domain/claims/views.ts";
import { CLAIM_FIELDS, type Field, FIELDS } from "../../domain/facts/fields.ts";
import { AGES, type Bands, ROUTING_TIMES } from "../../domain/reports/bands.ts";
import { authorize } from "../access/authorize.ts";
import { claimsInReach, ifShown } from "../access/filters.ts";
import type { Context } from "../context.ts";
import { matchesSearch } from "./search.ts";

/** The condition for an `assignee` filter. */
export function heldBy(ctx: Context, column: SQLWrapper, assignee?: string): SQL | undefined {
  if (!assignee) return undefined;
  return assignee === "none" ? isNull(column) : eq(column, assignee === "me" ? ctx.actor.id : assignee);
}

/** A claim's value for a field, or another part of the chosen candidate, where the actor may see it. */
export function factOf(ctx: Context, field: Field, part: "value" | "currency" = "value"): SQL {
  // SQL cannot mask within a text, so one that could hold another field's value needs them all.
  const tellsOf = ["text", "prose"].includes(FIELDS[field].type) ? CLAIM_FIELDS : [field];
  return ifShown(
    ctx,
    tellsOf,
    sql`(SELECT ${facts.fact} ->> ${`$.chosen.${part}`} FROM ${facts}
    WHERE ${facts}.claim_id = ${claims}.id AND ${facts.field} = ${field})`,
  );
}

const daysFromReport = (until: SQLWrapper | string): SQL =>
  sql`(julianday(${until}) - julianday(${claims.reportedAt}))`;

export const SECONDS_TO_ROUTE = sql`(${daysFromReport(claims.routedAt)} * 86400)`;
export const DAYS_TO_CLOSE = daysFromReport(claims.closedAt);
/** An imported claim is older than its serial number suggests. */
export const REPORT_ORDER = sql`(${claims.reportedAt}, ${claims.serial})`;
const VERDICT = sql`(${claims.verdict} ->> 'status')`;

function bandOf(value: SQL, bands: Bands): SQL {
  const tests = Object.entries(bands).reverse()
    .map(([key, { from }]) => sql`WHEN ${value} >= ${from || Number.MIN_SAFE_INTEGER} THEN ${key}`);
  return sql`(CASE ${sql.join(tests, sql` `)} END)`;
}

/** Each trait that claims can be both narrowed and grouped by, so that a bar of a chart and its list always agree. */
export function traitsOf(ctx: Context) {
  return {
    queue: claims.queue,
    level: claims.level,
    type: claims.typeKey,
    line: claims.line,
    channel: claims.channel,
    jurisdiction: claims.jurisdiction,
    verdict: VERDICT,
    cause: factOf(ctx, "causeOfLoss"),
    age: bandOf(daysFromReport(ctx.now().toISOString()), AGES),
    routedIn: bandOf(SECONDS_TO_ROUTE, ROUTING_TIMES),
    typing: sql`(CASE WHEN ${claims.routedAt} IS NULL THEN NULL WHEN ${claims.typed} THEN 'some' ELSE 'none' END)`,
  } satisfies Partial<Record<keyof ClaimFilter, SQLWrapper>>;
}

/** The first instant of a day in the workspace's time zone. */
export function startOfDay({ tenant }: Context, day: string): string {
  return new Date(Temporal.PlainDate.from(day).toZonedDateTime(tenant.timeZone).epochMilliseconds).toISOString();
}

/** A condition on `claims`: those that fit a filter, among those that the actor may reach. */
export function claimsMatching(
  ctx: Context,
  filter: ClaimFilter,
  action: "claim.read" | "claim.inspect",
): SQL | undefined {
  const { q, status, from, to, decidedFrom, policyId, assignee } = filter;
  const wanted = new Map(Object.entries(filter));
  const byHandling = and(
    ...Object.entries(traitsOf(ctx)).map(([name, trait]) =>
      wanted.get(name) ? sql`${trait} = ${wanted.get(name)}` : undefined
    ),
    policyId ? eq(claims.policyId, policyId) : undefined,
    decidedFrom ? sql`${claims.verdict} ->> 'at' >= ${startOfDay(ctx, decidedFrom)}` : undefined,
    heldBy(ctx, claims.assigneeId, assignee),
  );
  if (byHandling) authorize(ctx, "claim.inspect");
  return and(
    claimsInReach(ctx, action),
    status
      ? inArray(claims.status, status === "open" ? ["submitted", "under_review"] : [status])
      : ne(claims.status, "merged"),
    from ? gte(claims.reportedOn, from) : undefined,
    to ? lte(claims.reportedOn, to) : undefined,
    byHandling,
    matchesSearch(ctx, q),
  );
}
