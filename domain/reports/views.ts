import { z } from "zod";
import { ClaimFilter } from "../claims/views.ts";
import { keyOf, line } from "../parse.ts";
import { DIMENSIONS, LISTED_FACTS, MEASURES, PERIODS } from "./terms.ts";

/** A report is made only of these choices. No part of it is ever SQL. */
export const ReportQuery = z.object({
  rows: z.enum(["groups", "claims"]).default("groups").describe("A row for each group, or for each claim."),
  groupBy: z.array(keyOf(DIMENSIONS)).max(3).default([]).describe(
    "With a row for each claim, these are plain columns.",
  ),
  facts: z.array(z.enum(LISTED_FACTS)).max(10).default([]).describe("More columns, with a row for each claim."),
  measures: z.array(keyOf(MEASURES)).max(9).default(["count"]),
  lastDays: keyOf(PERIODS).optional().describe("Counted back from the day that it is run."),
  filter: ClaimFilter.strict().default({}),
}).meta({ id: "ReportQuery" });
export type ReportQuery = z.infer<typeof ReportQuery>;

export const NewReport = z.object({ name: line(80), query: ReportQuery.strict() });
export type NewReport = z.infer<typeof NewReport>;

export const Report = NewReport.extend({
  id: z.string(),
  author: z.string(),
  canChange: z.boolean(),
  version: z.number(),
}).meta({ id: "Report" });
export type Report = z.infer<typeof Report>;

const Drill = ClaimFilter.nullable().describe("The query of GET /claims that lists the claims behind it.");

export const ReportResult = z.object({
  columns: z.array(
    z.object({ name: z.string(), unit: z.enum(["text", "count", "money", "seconds", "days", "share"]) }),
  ),
  rows: z.array(
    z.object({
      cells: z.array(z.union([z.string(), z.number(), z.null()])),
      filter: Drill,
      claimId: z.string().optional(),
    }),
  ),
  truncated: z.boolean(),
}).meta({ id: "ReportResult" });
export type ReportResult = z.infer<typeof ReportResult>;

const Bar = z.object({ label: z.string(), value: z.number(), filter: Drill }).meta({ id: "Bar" });
export type Bar = z.infer<typeof Bar>;

export const DashboardQuery = z.object({ days: keyOf(PERIODS).default("30") });

export const Dashboard = z.object({
  from: z.string(),
  reported: Bar,
  open: Bar,
  unassigned: Bar,
  approvedThisMonth: Bar,
  medianSecondsToRoute: z.number().nullable(),
  shareWithNoTyping: z.number().nullable().describe(
    "Of the claims routed, those on which nobody entered or corrected a fact.",
  ),
  averageDaysToClose: z.number().nullable(),
  overdueTasks: z.number(),
  shareOfTasksOnTime: z.number().nullable(),
  volume: z.array(Bar),
  ageing: z.array(Bar).describe("Of open claims, whenever reported."),
  byQueue: z.array(Bar).describe("Likewise."),
  timeToRoute: z.array(Bar),
  typing: z.array(Bar),
  byStatus: z.array(Bar),
  byType: z.array(Bar),
}).meta({ id: "Dashboard" });
export type Dashboard = z.infer<typeof Dashboard>;
