import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { Dashboard, DashboardQuery, NewReport, Report, ReportQuery, ReportResult } from "../../domain/reports/views.ts";
import { showDashboard } from "../../services/reports/dashboard.ts";
import { exportReport, runReport } from "../../services/reports/run.ts";
import { listReports, removeReport, ReportSearch, saveReport, showReport } from "../../services/reports/saved.ts";
import type { Env } from "../_env.ts";
import { A_FILE, download } from "./_download.ts";
import { apiRoutes, ById, DONE, ifMatch, json, jsonBody, listOf } from "./_openapi.ts";

const tags = ["Dashboard and reports"];

export function reportRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/dashboard",
    operationId: "getDashboard",
    tags,
    summary: "Get the dashboard's figures",
    request: { query: DashboardQuery },
    responses: { 200: json(Dashboard) },
  }, async (c) => c.json(await showDashboard(c.var.ctx, c.req.valid("query").days), 200));

  routes.openapi({
    method: "post",
    path: "/reports/run",
    operationId: "runQuery",
    tags,
    summary: "Run a report without saving it",
    request: { body: jsonBody(ReportQuery) },
    responses: { 200: json(ReportResult, "The first 500 rows") },
  }, async (c) => c.json(await runReport(c.var.ctx, c.req.valid("json")), 200));

  routes.openapi({
    method: "get",
    path: "/reports",
    operationId: "listReports",
    tags,
    summary: "List saved reports",
    request: { query: ReportSearch },
    responses: { 200: listOf(Report) },
  }, async (c) => c.json(await listReports(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "post",
    path: "/reports",
    operationId: "saveReport",
    tags,
    summary: "Save a report",
    request: { body: jsonBody(NewReport) },
    responses: { 201: json(Report, "Saved") },
  }, async (c) => c.json(await saveReport(c.var.ctx, c.req.valid("json")), 201));

  routes.openapi({
    method: "get",
    path: "/reports/{id}",
    operationId: "getReport",
    tags,
    summary: "Get a saved report, and run it",
    request: { params: ById },
    responses: { 200: json(z.object({ ...Report.shape, result: ReportResult })) },
  }, async (c) => {
    const report = await showReport(c.var.ctx, c.req.valid("param").id);
    return c.json({ ...report, result: await runReport(c.var.ctx, report.query) }, 200);
  });

  routes.openapi(
    {
      method: "put",
      path: "/reports/{id}",
      operationId: "replaceReport",
      tags,
      summary: "Replace a saved report",
      request: { params: ById, body: jsonBody(NewReport) },
      responses: { 200: json(Report) },
    },
    async (c) => c.json(await saveReport(c.var.ctx, c.req.valid("json"), c.req.valid("param").id, ifMatch(c.req)), 200),
  );

  routes.openapi({
    method: "delete",
    path: "/reports/{id}",
    operationId: "removeReport",
    tags,
    summary: "Remove a saved report",
    request: { params: ById },
    responses: DONE,
  }, async (c) => {
    await removeReport(c.var.ctx, c.req.valid("param").id);
    return c.body(null, 204);
  });

  routes.openapi({
    method: "get",
    path: "/reports/{id}/export",
    operationId: "exportReport",
    tags,
    summary: "Run a saved report, as CSV",
    request: { params: ById },
    responses: A_FILE,
  }, async (c) => {
    const { name, query } = await showReport(c.var.ctx, c.req.valid("param").id);
    return download(await exportReport(c.var.ctx, name, query));
  });

  return routes;
}
