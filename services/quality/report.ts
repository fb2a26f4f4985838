import { and, count, eq, gt, gte, lte, notExists, type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import { createHash } from "node:crypto";
import { z } from "zod";
import { feedback } from "../../db/schema/quality.ts";
import { toCsv } from "../../domain/csv.ts";
import type { Field } from "../../domain/facts/fields.ts";
import { invalidField, Problem } from "../../domain/problems.ts";
import { FEEDBACK_COLUMNS, type FeedbackRecord, type Lesson, type Outcome } from "../../domain/quality/feedback.ts";
import { BAND_COLUMNS, QualityQuery, type QualityReport, summarize } from "../../domain/quality/report.ts";
import type { FeedbackRules } from "../../domain/rulesets/feedback.ts";
import { authorize } from "../access/authorize.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { firstDayKept } from "./feedback.ts";

export const FeedbackExport = QualityQuery.extend({ format: z.enum(["jsonl", "csv"]).default("jsonl") });
export type FeedbackExport = z.infer<typeof FeedbackExport>;

export interface Download {
  name: string;
  mediaType: string;
  text: string;
}

const CSV = "text/csv; charset=utf-8";
const other = alias(feedback, "other");
const part = <T>(name: keyof Lesson): SQL<T> => sql<T>`${feedback.lesson} ->> ${sql.raw(`'${name}'`)}`;

/** The latest verdict on each reading. Expired rows are left out even before the purge has reached them. */
function counting(ctx: Context, rules: FeedbackRules, { from, to, field }: QualityQuery): SQL | undefined {
  if (from && to && from > to) throw invalidField("to", "The last day is before the first. Swap them.");
  const later = and(eq(other.readingKey, feedback.readingKey), gt(other.position, feedback.position));
  return and(
    eq(feedback.tenantId, ctx.tenant.id),
    gte(feedback.day, firstDayKept(ctx, rules)),
    from ? gte(feedback.day, from) : undefined,
    to ? lte(feedback.day, to) : undefined,
    field && eq(part("field"), field),
    notExists(ctx.db.sql.select({ position: other.position }).from(other).where(later)),
  );
}

/** How often people confirmed or corrected what was read, and how that compares with its confidence. */
export async function reportQuality(ctx: Context, query: QualityQuery): Promise<QualityReport> {
  authorize(ctx, "quality.read");
  const { document: rules } = await loadRuleset(ctx, "feedback");
  const alike = {
    field: part<Field>("field"),
    outcome: part<Outcome>("outcome"),
    confidence: part<number>("confidence"),
    wasAccepted: part("wasAccepted").mapWith(Boolean),
    inBulk: part("inBulk").mapWith(Boolean),
  };
  const groups = rules.enabled
    ? await ctx.db.sql.select({ ...alike, count: count() }).from(feedback).where(counting(ctx, rules, query))
      .groupBy(...Object.values(alike))
    : [];
  return { ...rules, ...summarize(groups) };
}

/** The table behind the chart of confidence against accuracy. */
export async function calibrationTable(ctx: Context, query: QualityQuery): Promise<Download> {
  const { calibration } = await reportQuality(ctx, query);
  return { name: "confidence-and-accuracy.csv", mediaType: CSV, text: toCsv(BAND_COLUMNS, calibration) };
}

/** The records as a file. The ledger says who took which, with the file's hash, before any of it leaves. */
export async function exportFeedback(ctx: Context, { format, ...query }: FeedbackExport): Promise<Download> {
  authorize(ctx, "quality.read");
  const { document: rules } = await loadRuleset(ctx, "feedback");
  if (!rules.enabled) throw new Problem("wrong_state", "Feedback is off in this workspace. Turn it on under Rules.");
  const decisions = ctx.db.sql.select({ total: count() }).from(other).where(eq(other.readingKey, feedback.readingKey));
  const rows = await ctx.db.sql
    .select({
      id: feedback.readingKey,
      day: feedback.day,
      lesson: feedback.lesson,
      decisions: sql<number>`${decisions}`,
    })
    .from(feedback).where(counting(ctx, rules, query)).orderBy(feedback.day, feedback.readingKey);
  const records = rows.map(({ lesson, ...row }): FeedbackRecord => ({ ...row, ...lesson }));
  const text = format === "csv"
    ? toCsv(FEEDBACK_COLUMNS, records)
    : records.map((record) => `${JSON.stringify(record)}\n`).join("");
  const sha256 = createHash("sha256").update(text).digest("hex");
  await commit(ctx, async (change) => {
    const record = await change.workspace();
    record("feedback.exported", { ...query, format, records: records.length, sha256 });
  });
  return { name: `feedback.${format}`, mediaType: format === "csv" ? CSV : "application/x-ndjson", text };
}
