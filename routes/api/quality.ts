import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { LlmStatus } from "../../domain/llm/views.ts";
import { FeedbackRecord } from "../../domain/quality/feedback.ts";
import { QualityQuery, QualityReport } from "../../domain/quality/report.ts";
import { showLlmStatus } from "../../services/llm/budget.ts";
import { calibrationTable, exportFeedback, FeedbackExport, reportQuality } from "../../services/quality/report.ts";
import type { Env } from "../_env.ts";
import { download } from "./_download.ts";
import { apiRoutes, json, jsonBody } from "./_openapi.ts";

const tags = ["Reading quality"];
const csv = { "text/csv": { schema: z.string() } };

/** Feedback, the rates worked out from it, and what the LLM reader has spent. */
export function qualityRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/reading-quality",
    operationId: "getReadingQuality",
    tags,
    summary: "Get accept and correction rates, and confidence against accuracy",
    description: "Only values that a person decided are counted, and those are mostly the unsure ones.",
    request: { query: QualityQuery },
    responses: { 200: json(QualityReport) },
  }, async (c) => c.json(await reportQuality(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "get",
    path: "/reading-quality/calibration.csv",
    operationId: "getCalibrationTable",
    tags,
    summary: "Download confidence against accuracy",
    request: { query: QualityQuery },
    responses: { 200: { description: "A row for each band of confidence", content: csv } },
  }, async (c) => download(await calibrationTable(c.var.ctx, c.req.valid("query"))));

  routes.openapi({
    method: "post",
    path: "/feedback/exports",
    operationId: "exportFeedback",
    tags,
    summary: "Download the scrubbed feedback, which the audit log records",
    request: { body: jsonBody(FeedbackExport) },
    responses: {
      200: { description: "A record a line", content: { "application/x-ndjson": { schema: FeedbackRecord }, ...csv } },
    },
  }, async (c) => download(await exportFeedback(c.var.ctx, c.req.valid("json"))));

  routes.openapi({
    method: "get",
    path: "/llm-reader",
    operationId: "getLlmReader",
    tags,
    summary: "See whether the LLM reader can run, and what it has used this month",
    responses: { 200: json(LlmStatus) },
  }, async (c) => c.json(await showLlmStatus(c.var.ctx), 200));

  return routes;
}
