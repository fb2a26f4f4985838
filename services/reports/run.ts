import { desc, type SQL, sql, type SQLWrapper } from "drizzle-orm";
import { claims } from "../../db/schema/claims.ts";
import { plainVeil } from "../../domain/access/veil.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import type { ClaimFilter } from "../../domain/claims/views.ts";
import { toCsv } from "../../domain/csv.ts";
import { FIELDS } from "../../domain/facts/fields.ts";
import { toMinorUnits } from "../../domain/facts/money.ts";
import { dayIn } from "../../domain/format.ts";
import { Problem } from "../../domain/problems.ts";
import { addDays, endOf } from "../../domain/reports/format.ts";
import { type Dimension, DIMENSIONS, type Measure, MEASURES } from "../../domain/reports/terms.ts";
import type { ReportQuery, ReportResult } from "../../domain/reports/views.ts";
import { authorize } from "../access/authorize.ts";
import { ifShown } from "../access/filters.ts";
import { claimsMatching, DAYS_TO_CLOSE, factOf, SECONDS_TO_ROUTE, traitsOf } from "../claims/filter.ts";
import type { Context } from "../context.ts";
import { authorizeExport } from "../privacy/rules.ts";
import { labelFor, namesIn } from "./labels.ts";

const SHOWN_ROWS = 500;
const EXPORTED_ROWS = 100_000;

function dimensionsOf(ctx: Context): Record<Dimension, SQLWrapper> {
  return {
    ...traitsOf(ctx),
    status: claims.status,
    assignee: sql`coalesce(${claims.assigneeId}, 'none')`,
    day: claims.reportedOn,
    week: sql`date(${claims.reportedOn}, '-6 days', 'weekday 1')`,
    month: sql`date(${claims.reportedOn}, 'start of month')`,
  };
}

function measuresOf(ctx: Context): Record<Measure, SQL> {
  const { currency } = ctx.tenant;
  const money = (minor: SQLWrapper, itsCurrency = ifShown(ctx, ["settlement"], claims.currency)): SQL =>
    sql`CASE WHEN ${itsCurrency} = ${currency} THEN ${minor} END`;
  const major = (minor: SQL): SQL => sql`round(${minor}) / ${toMinorUnits(1, currency)}`;
  const claimed = money(factOf(ctx, "amount"), factOf(ctx, "amount", "currency"));
  return {
    count: sql`count(*)`,
    claimed: major(sql`sum(${claimed})`),
    averageClaimed: major(sql`avg(${claimed})`),
    reserved: major(sql`sum(${money(sql`(SELECT sum(value) FROM json_each(${claims.reserves}))`)})`),
    approved: major(sql`sum(${money(claims.approvedMinor)})`),
    paid: major(sql`sum(${money(claims.paidMinor)})`),
    secondsToRoute: sql`round(avg(${SECONDS_TO_ROUTE}), 1)`,
    daysToClose: sql`round(avg(${DAYS_TO_CLOSE}), 1)`,
    noTyping: sql`round(avg(CASE WHEN ${claims.routedAt} IS NOT NULL THEN NOT ${claims.typed} END), 4)`,
  };
}

export function firstOfLast(ctx: Context, days: string): string {
  return addDays(dayIn(ctx.tenant.timeZone, ctx.now()), 1 - Number(days));
}

const latest = (...days: (string | undefined)[]): string | undefined => days.filter(Boolean).sort().at(-1);

/** A filter narrowed to one group. A group of claims that lack a trait has no filter. */
export function narrowed(filter: ClaimFilter | null, dimension: Dimension, key: string | null): ClaimFilter | null {
  if (!filter || key === null) return null;
  if (dimension !== "day" && dimension !== "week" && dimension !== "month") return { ...filter, [dimension]: key };
  return {
    ...filter,
    from: latest(filter.from, key),
    to: [filter.to, endOf(dimension, key)].filter(Boolean).sort()[0],
  };
}

/** The keys and measures of each group, straight from the database. */
export async function groupClaims(
  ctx: Context,
  filter: ClaimFilter,
  groupBy: Dimension[],
  measures: Measure[],
  most = SHOWN_ROWS,
): Promise<{ keys: (string | null)[]; figures: (number | null)[] }[]> {
  const [dimensions, measured] = [dimensionsOf(ctx), measuresOf(ctx)];
  const selected = [...groupBy.map((key) => dimensions[key]), ...measures.map((key) => measured[key]), sql`count(*)`];
  const places = sql.raw(groupBy.map((_, at) => at + 1).join(", "));
  const rows = await ctx.db.sql.values<(string | number | null)[]>(
    sql`SELECT ${sql.join(selected, sql`, `)} FROM ${claims}
    WHERE ${claimsMatching(ctx, filter, "claim.inspect")} ${
      groupBy.length > 0 ? sql`GROUP BY ${places} ORDER BY ${places}` : sql``
    } LIMIT ${most}`,
  );
  return rows.map((row) => Array.from(row)).map((row) => ({
    keys: row.slice(0, groupBy.length).map((key) => (key === null ? null : String(key))),
    figures: row.slice(groupBy.length, -1).map((figure) => (figure === null ? null : Number(figure))),
  }));
}

async function listRows(ctx: Context, filter: ClaimFilter, { groupBy, facts, measures }: ReportQuery, most: number) {
  const [dimensions, measured] = [dimensionsOf(ctx), measuresOf(ctx)];
  const selected = [claims.id, claims.year, claims.serial, ...facts.map((field) => factOf(ctx, field))];
  const rows = await ctx.db.sql.values<[string, number, number, ...(string | number | null)[]]>(sql`
    SELECT ${
    sql.join([...selected, ...groupBy.map((key) => dimensions[key]), ...measures.map((key) => measured[key])], sql`, `)
  }
    FROM ${claims} WHERE ${claimsMatching(ctx, filter, "claim.inspect")}
    GROUP BY ${claims.reportedAt}, ${claims.serial} ORDER BY ${desc(claims.reportedAt)}, ${
    desc(claims.serial)
  } LIMIT ${most}`);
  const veil = plainVeil(ctx.actor);
  return rows.map((row) => {
    const rest = Array.from(row).slice(3);
    const keys = rest.slice(facts.length, facts.length + groupBy.length).map((
      key,
    ) => (key === null ? null : String(key)));
    return {
      claimId: row[0],
      lead: [claimNumber({ year: row[1], serial: row[2] }), ...veil.scrub(rest.slice(0, facts.length))],
      keys,
      figures: rest.slice(facts.length + groupBy.length),
    };
  });
}

/** Runs a report over the claims that the actor may see. */
export async function runReport(ctx: Context, query: ReportQuery, most = SHOWN_ROWS): Promise<ReportResult> {
  authorize(ctx, "reports.read");

  const { groupBy, facts, lastDays } = query;
  const [listing, names] = [query.rows === "claims", await namesIn(ctx)];
  const measures = query.measures.filter((key) => !listing || key !== "count");
  const filter = { ...query.filter, from: latest(query.filter.from, lastDays && firstOfLast(ctx, lastDays)) };
  const labels = (keys: (string | null)[]): string[] =>
    groupBy.map((dimension, at) => labelFor(names, dimension, keys[at] ?? null, ctx.tenant.locale));
  const rows = listing
    ? (await listRows(ctx, filter, { ...query, measures }, most + 1))
      .map(({ claimId, lead, keys, figures }) => ({
        claimId,
        cells: [...lead, ...labels(keys), ...figures],
        filter: null,
      }))
    : (await groupClaims(ctx, filter, groupBy, measures, most + 1)).map(({ keys, figures }) => ({
      cells: [...labels(keys), ...figures],
      filter: groupBy.reduce<ClaimFilter | null>(
        (narrow, dimension, at) => narrowed(narrow, dimension, keys[at] ?? null),
        filter,
      ),
    }));
  const texts = [
    ...listing ? ["Claim", ...facts.map((field) => FIELDS[field].label)] : [],
    ...groupBy.map((key) => DIMENSIONS[key]),
  ];
  const columns = [...texts.map((name) => ({ name, unit: "text" as const })), ...measures.map((key) => MEASURES[key])];
  return { columns, rows: rows.slice(0, most), truncated: rows.length > most };
}

/** The whole report as CSV, in which no cell can run as a formula. */
export async function exportReport(
  ctx: Context,
  name: string,
  query: ReportQuery,
): Promise<{ name: string; mediaType: string; text: string }> {
  const { columns, rows, truncated } = await runReport(ctx, query, EXPORTED_ROWS);
  if (truncated) {
    throw new Problem(
      "too_large",
      `An export has at most ${EXPORTED_ROWS.toLocaleString("en")} rows. Narrow the dates.`,
    );
  }
  authorizeExport(ctx);
  ctx.accessLog.note(ctx, "access.report", { name, rows: rows.length });
  const units: Record<string, string> = { money: ` (${ctx.tenant.currency})`, seconds: " (seconds)" };
  const cells = columns.map((
    { name, unit },
    at,
  ) => [name + (units[unit] ?? ""), (row: ReportResult["rows"][number]) => row.cells[at]]);
  // Without the mark, Excel reads UTF-8 as the computer's own code page.
  return {
    name: `${name}.csv`,
    mediaType: "text/csv; charset=utf-8",
    text: `\ufeff${toCsv(Object.fromEntries(cells), rows)}`,
  };
}
