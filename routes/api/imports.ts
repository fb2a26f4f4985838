import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { toCsv } from "../../domain/csv.ts";
import { IMPORT_KINDS, SHEET_LIMITS } from "../../domain/imports/sheet.ts";
import { ImportChoices, ImportView, type RowError } from "../../domain/imports/views.ts";
import { keyOf, Paging, parse } from "../../domain/parse.ts";
import { invalidField } from "../../domain/problems.ts";
import { authorize } from "../../services/access/authorize.ts";
import * as imports from "../../services/imports/imports.ts";
import type { Env } from "../_env.ts";
import { A_FILE, Bytes, download } from "./_download.ts";
import { runOnce } from "./_idempotency.ts";
import { receiveUpload } from "./_multipart.ts";
import { apiRoutes, ById, DONE, etag, ifMatch, json, jsonBody, listOf } from "./_openapi.ts";

const tags = ["Imports"];
const OfKind = z.object({ kind: keyOf(IMPORT_KINDS) });
const ONE_SHEET = { fileBytes: SHEET_LIMITS.bytes, requestBytes: SHEET_LIMITS.bytes + 64 * 1024, filesPerRequest: 1 };

export function importRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openAPIRegistry.registerPath({
    method: "post",
    path: "/imports/upload",
    operationId: "uploadSheet",
    tags,
    summary: "Upload a CSV or Excel sheet, to be previewed",
    description: "Ask for the import until its state is `ready`, then start it.",
    request: {
      query: OfKind,
      body: { required: true, content: { "multipart/form-data": { schema: z.object({ file: Bytes.schema }) } } },
    },
    responses: { 202: json(ImportView, "Being read") },
  });
  routes.post("/imports/upload", async (c) => {
    const { kind } = parse(OfKind, c.req.query());
    authorize(c.var.ctx, imports.RIGHT_TO_IMPORT[kind]);
    await receiveUpload(c.req.raw, c.var.ctx.blobs, (parts) => {
      const file = parts.find(({ filename }) => filename);
      if (!file?.filename) throw invalidField("file", "Send the sheet as a file. In curl that is -F file=@NAME.");
      const sheet = { ...file, name: file.filename };
      return runOnce(
        c,
        () => file.sha256,
        async () => void (c.res = c.json(await imports.uploadSheet(c.var.ctx, kind, sheet), 202)),
      );
    }, ONE_SHEET);
    return c.res;
  });

  routes.openapi({
    method: "get",
    path: "/imports",
    operationId: "listImports",
    tags,
    summary: "List imports",
    request: { query: Paging },
    responses: { 200: listOf(ImportView) },
  }, async (c) => c.json(await imports.listImports(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "get",
    path: "/imports/{id}",
    operationId: "getImport",
    tags,
    summary: "See an import's columns, preview, errors and progress",
    request: { params: ById },
    responses: { 200: json(ImportView) },
  }, async (c) => {
    const found = await imports.showImport(c.var.ctx, c.req.valid("param").id);
    return c.json(found, 200, etag(found));
  });

  routes.openapi(
    {
      method: "put",
      path: "/imports/{id}/choices",
      operationId: "changeImport",
      tags,
      summary: "Match columns by hand, or choose the sheet or the order of dates",
      request: { params: ById, body: jsonBody(ImportChoices) },
      responses: { 202: json(ImportView, "Being read again") },
    },
    async (c) =>
      c.json(await imports.changeImport(c.var.ctx, c.req.valid("param").id, c.req.valid("json"), ifMatch(c.req)), 202),
  );

  routes.openapi({
    method: "post",
    path: "/imports/{id}/start",
    operationId: "startImport",
    tags,
    summary: "Import the good rows",
    request: { params: ById },
    responses: { 202: json(ImportView, "Started") },
  }, async (c) => c.json(await imports.startImport(c.var.ctx, c.req.valid("param").id, ifMatch(c.req)), 202));

  routes.openapi({
    method: "get",
    path: "/imports/{id}/errors",
    operationId: "exportImportErrors",
    tags,
    summary: "Get the refused rows' numbers and reasons as CSV",
    request: { params: ById },
    responses: A_FILE,
  }, async (c) => {
    const { survey } = await imports.showImport(c.var.ctx, c.req.valid("param").id);
    const text = toCsv<RowError>({ Row: ({ row }) => row, Reason: ({ message }) => message }, survey?.errors ?? []);
    return download({ name: "refused-rows.csv", mediaType: "text/csv; charset=utf-8", text: `\ufeff${text}` });
  });

  routes.openapi({
    method: "delete",
    path: "/imports/{id}",
    operationId: "discardImport",
    tags,
    summary: "Discard a sheet that has not been imported",
    request: { params: ById },
    responses: DONE,
  }, async (c) => {
    await imports.discardImport(c.var.ctx, c.req.valid("param").id);
    return c.body(null, 204);
  });

  routes.openapi({
    method: "get",
    path: "/claims/{id}/source-row",
    operationId: "getSourceRow",
    tags,
    summary: "See the row that a claim was imported from",
    request: { params: ById },
    responses: { 200: json(z.object({ name: z.string(), row: z.number(), cells: z.record(z.string(), z.string()) })) },
  }, async (c) => c.json(await imports.showSourceRow(c.var.ctx, c.req.valid("param").id), 200));

  return routes;
}
