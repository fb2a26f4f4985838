import { and, eq, gt, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { newId } from "../../db/ids.ts";
import { members } from "../../db/schema/access.ts";
import { reports } from "../../db/schema/reports.ts";
import { type Page, Paging } from "../../domain/parse.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import type { NewReport, Report } from "../../domain/reports/views.ts";
import { authorize, can } from "../access/authorize.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";

export const ReportSearch = Paging.extend({ q: z.string().max(200).optional() });

async function reportsWhere(ctx: Context, where: SQL | undefined, most: number): Promise<Report[]> {
  authorize(ctx, "reports.read");
  const rows = await ctx.db.sql.select({ report: reports, author: members.name }).from(reports).innerJoin(
    members,
    eq(members.id, reports.authorId),
  )
    .where(and(eq(reports.tenantId, ctx.tenant.id), where)).orderBy(reports.name, reports.id).limit(most);
  return rows.map(({ report: { id, name, query, authorId, version }, author }) => {
    return { id, name, query, author, version, canChange: authorId === ctx.actor.id || can(ctx, "workspace.manage") };
  });
}

export async function listReports(ctx: Context, search: z.infer<typeof ReportSearch>): Promise<Page<Report>> {
  const [name, id] = readCursor(search, z.tuple([z.string(), z.string()])) ?? ["", ""];
  const after = or(gt(reports.name, name), and(eq(reports.name, name), gt(reports.id, id)));
  const named = search.q ? sql`instr(lower(${reports.name}), lower(${search.q}))` : undefined;
  return pageOf(await reportsWhere(ctx, and(after, named), search.limit + 1), search, (last) => [last.name, last.id]);
}

export async function showReport(ctx: Context, id: string): Promise<Report> {
  const [report] = await reportsWhere(ctx, eq(reports.id, id), 1);
  if (!report) throw notFound("report");
  return report;
}

async function ownReport(ctx: Context, id: string): Promise<Report> {
  const report = await showReport(ctx, id);
  if (!report.canChange) throw new Problem("forbidden", `This report is ${report.author}'s. Save your own copy of it.`);
  return report;
}

/** Saves a new report, or replaces the one with `id`. Everyone who reads reports can run it. */
export async function saveReport(
  ctx: Context,
  { name, query }: NewReport,
  id?: string,
  ifMatch?: string,
): Promise<Report> {
  authorize(ctx, "reports.read");
  const { db, tenant, actor } = ctx;
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    const old = id === undefined ? undefined : await ownReport(ctx, id);
    if (old) expectVersion(ifMatch, old.version);
    const set = { id: id ?? newId("rpt"), name, query, version: (old?.version ?? 0) + 1 };
    change.write(
      db.sql.insert(reports).values({ ...set, tenantId: tenant.id, authorId: actor.id }).onConflictDoUpdate({
        target: reports.id,
        set,
      }),
    );
    record("report.saved", { reportId: set.id, name });
    return { ...set, author: old?.author ?? actor.name, canChange: true };
  });
}

export function removeReport(ctx: Context, id: string): Promise<void> {
  return commit(ctx, async (change) => {
    const record = await change.workspace();
    const { name } = await ownReport(ctx, id);
    change.write(ctx.db.sql.delete(reports).where(eq(reports.id, id)));
    record("report.removed", { reportId: id, name });
  });
}
