import type { OpenAPIHono } from "@hono/zod-openapi";
import { PackagePreview, PackageRequest, Redaction, RedactionPlan } from "../../domain/privacy/views.ts";
import { makePackage, previewPackage } from "../../services/privacy/packages.ts";
import { exportRedacted, saveRedaction, showRedaction } from "../../services/privacy/redaction.ts";
import type { Env } from "../_env.ts";
import { A_FILE, download } from "./_download.ts";
import { apiRoutes, ById, json, jsonBody } from "./_openapi.ts";

const tags = ["Redaction and packages"];

export function disclosureRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/evidence/{id}/redaction",
    operationId: "getRedaction",
    tags,
    summary: "See the personal data in a file, and what its redacted copy leaves out",
    request: { params: ById },
    responses: { 200: json(Redaction) },
  }, async (c) => c.json(await showRedaction(c.var.ctx, c.req.valid("param").id), 200));

  routes.openapi({
    method: "put",
    path: "/evidence/{id}/redaction",
    operationId: "saveRedaction",
    tags,
    summary: "Choose what a file's redacted copy leaves out",
    request: { params: ById, body: jsonBody(RedactionPlan) },
    responses: { 200: json(Redaction) },
  }, async (c) => c.json(await saveRedaction(c.var.ctx, c.req.valid("param").id, c.req.valid("json")), 200));

  routes.openapi({
    method: "get",
    path: "/evidence/{id}/redacted",
    operationId: "getRedacted",
    tags,
    summary: "Download a redacted copy",
    request: { params: ById },
    responses: A_FILE,
  }, async (c) => download(await exportRedacted(c.var.ctx, c.req.valid("param").id)));

  routes.openapi({
    method: "post",
    path: "/packages/preview",
    operationId: "previewPackage",
    tags,
    summary: "See what a de-identified package would hold",
    request: { body: jsonBody(PackageRequest) },
    responses: { 200: json(PackagePreview) },
  }, async (c) => c.json(await previewPackage(c.var.ctx, c.req.valid("json")), 200));

  routes.openapi({
    method: "post",
    path: "/packages",
    operationId: "makePackage",
    tags,
    summary: "Download a sealed package of de-identified claims",
    request: { body: jsonBody(PackageRequest) },
    responses: A_FILE,
  }, async (c) => download(await makePackage(c.var.ctx, c.req.valid("json"))));

  return routes;
}
