import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { keyOf, line } from "../../domain/parse.ts";
import { RULESET_NAMES } from "../../domain/rulesets/names.ts";
import { Rollout } from "../../domain/rulesets/rollout.ts";
import { Draft, DraftContent } from "../../domain/rulesets/views.ts";
import * as drafts from "../../services/rulesets/drafts.ts";
import { exportDraft, ExportFormat, importRuleset } from "../../services/rulesets/transfer.ts";
import type { Env } from "../_env.ts";
import { A_FILE, download } from "./_download.ts";
import { apiRoutes, ById, DONE, etag, ifMatch, json, jsonBody, listOf, whole } from "./_openapi.ts";
import { RulesetView } from "./rulesets.ts";

const tags = ["Drafts of rules"];
const Kind = z.object({ kind: keyOf(RULESET_NAMES) });

export function draftRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/drafts",
    operationId: "listDrafts",
    tags,
    summary: "List drafts",
    request: { query: Kind.partial() },
    responses: { 200: listOf(Draft) },
  }, async (c) => c.json(whole(await drafts.listDrafts(c.var.ctx, c.req.valid("query").kind)), 200));

  routes.openapi({
    method: "post",
    path: "/rulesets/{kind}/drafts",
    operationId: "startDraft",
    tags,
    summary: "Save a draft",
    request: { params: Kind, body: jsonBody(DraftContent) },
    responses: { 201: json(Draft, "Saved") },
  }, async (c) => c.json(await drafts.startDraft(c.var.ctx, c.req.valid("param").kind, c.req.valid("json")), 201));

  routes.openapi({
    method: "post",
    path: "/rulesets/{kind}/import",
    operationId: "importRuleset",
    tags,
    summary: "Make a draft from JSON or YAML",
    request: {
      params: Kind,
      body: jsonBody(z.object({ text: z.string().describe("An exported file, or a bare document.") })),
    },
    responses: { 201: json(Draft, "Saved") },
  }, async (c) => c.json(await importRuleset(c.var.ctx, c.req.valid("param").kind, c.req.valid("json").text), 201));

  routes.openapi({
    method: "get",
    path: "/drafts/{id}",
    operationId: "getDraft",
    tags,
    summary: "Get a draft",
    request: { params: ById },
    responses: { 200: json(Draft) },
  }, async (c) => {
    const draft = await drafts.showDraft(c.var.ctx, c.req.valid("param").id);
    return c.json(draft, 200, etag(draft));
  });

  routes.openapi(
    {
      method: "put",
      path: "/drafts/{id}",
      operationId: "changeDraft",
      tags,
      summary: "Replace a draft's document",
      request: { params: ById, body: jsonBody(DraftContent) },
      responses: { 200: json(Draft) },
    },
    async (c) =>
      c.json(await drafts.changeDraft(c.var.ctx, c.req.valid("param").id, c.req.valid("json"), ifMatch(c.req)), 200),
  );

  routes.openapi({
    method: "delete",
    path: "/drafts/{id}",
    operationId: "discardDraft",
    tags,
    summary: "Discard a draft",
    request: { params: ById },
    responses: DONE,
  }, async (c) => {
    await drafts.discardDraft(c.var.ctx, c.req.valid("param").id, ifMatch(c.req));
    return c.body(null, 204);
  });

  routes.openapi({
    method: "get",
    path: "/drafts/{id}/export",
    operationId: "exportDraft",
    tags,
    summary: "Export a draft as JSON or YAML",
    request: { params: ById, query: z.object({ format: ExportFormat }) },
    responses: A_FILE,
  }, async (c) => download(await exportDraft(c.var.ctx, c.req.valid("param").id, c.req.valid("query").format)));

  routes.openapi(
    {
      method: "post",
      path: "/drafts/{id}/publish",
      operationId: "publishDraft",
      tags,
      summary: "Publish a draft: now, from a date, or for a share of claims",
      request: { params: ById, body: jsonBody(Rollout) },
      responses: { 200: json(RulesetView) },
    },
    async (c) =>
      c.json(await drafts.publishDraft(c.var.ctx, c.req.valid("param").id, c.req.valid("json"), ifMatch(c.req)), 200),
  );

  routes.openapi(
    {
      method: "post",
      path: "/drafts/{id}/propose",
      operationId: "proposeDraft",
      tags,
      summary: "Ask for a draft to be approved",
      request: { params: ById, body: jsonBody(Rollout) },
      responses: { 200: json(Draft) },
    },
    async (c) =>
      c.json(await drafts.proposeDraft(c.var.ctx, c.req.valid("param").id, c.req.valid("json"), ifMatch(c.req)), 200),
  );

  routes.openapi({
    method: "post",
    path: "/drafts/{id}/approve",
    operationId: "approveDraft",
    tags,
    summary: "Approve and publish someone else's draft",
    description: "Only a signed-in person can.",
    request: { params: ById },
    responses: { 200: json(RulesetView) },
  }, async (c) => c.json(await drafts.approveDraft(c.var.ctx, c.req.valid("param").id, ifMatch(c.req)), 200));

  routes.openapi(
    {
      method: "post",
      path: "/drafts/{id}/decline",
      operationId: "declineDraft",
      tags,
      summary: "Send a draft back",
      request: { params: ById, body: jsonBody(z.object({ reason: line(300) })) },
      responses: { 200: json(Draft) },
    },
    async (c) =>
      c.json(
        await drafts.declineDraft(c.var.ctx, c.req.valid("param").id, c.req.valid("json").reason, ifMatch(c.req)),
        200,
      ),
  );

  return routes;
}
