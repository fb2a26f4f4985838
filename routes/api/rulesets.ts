import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { keyOf, line, Paging } from "../../domain/parse.ts";
import { RULESETS } from "../../domain/rulesets/kinds.ts";
import { Difference } from "../../domain/rulesets/outline.ts";
import { Rollout } from "../../domain/rulesets/rollout.ts";
import { DraftContent, Review, Sample, Simulation, VersionView } from "../../domain/rulesets/views.ts";
import {
  cancelVersion,
  listVersions,
  promoteTrial,
  publishRuleset,
  rollBack,
} from "../../services/rulesets/publish.ts";
import { compareVersions, reviewDocument } from "../../services/rulesets/review.ts";
import { showRuleset } from "../../services/rulesets/rulesets.ts";
import { simulate } from "../../services/rulesets/simulate.ts";
import { ExportFormat, exportRuleset } from "../../services/rulesets/transfer.ts";
import type { Env } from "../_env.ts";
import { A_FILE, download } from "./_download.ts";
import { apiRoutes, DONE, etag, ifMatch, json, jsonBody, listOf, whole } from "./_openapi.ts";

const tags = ["Rules"];
const params = z.object({ kind: keyOf(RULESETS) });
const Version = z.coerce.number().int();
const Published = z.object({
  kind: params.shape.kind,
  version: z.number(),
  note: z.string().nullable(),
  publishedAt: z.string(),
});
const Document = DraftContent.pick({ document: true });

export const RulesetView = Published.extend({ document: z.union(Object.values(RULESETS).map(({ schema }) => schema)) })
  .meta({ id: "Ruleset" });

export function rulesetRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/rulesets/{kind}",
    operationId: "getRuleset",
    tags,
    summary: "Get the rules in use, or another version",
    request: { params, query: z.object({ version: Version.optional() }) },
    responses: { 200: json(RulesetView) },
  }, async (c) => {
    const ruleset = await showRuleset(c.var.ctx, c.req.valid("param").kind, c.req.valid("query").version);
    return c.json(ruleset, 200, etag(ruleset));
  });

  routes.openapi({
    method: "put",
    path: "/rulesets/{kind}",
    operationId: "publishRuleset",
    tags,
    summary: "Publish the next version",
    description: "If it is for open claims too, they are assessed again in the background.",
    request: {
      params,
      body: jsonBody(
        Published.partial().extend({ ...Document.shape, note: line(300).nullish(), rollout: Rollout.optional() }),
      ),
    },
    responses: { 200: json(RulesetView) },
  }, async (c) => {
    const ruleset = await publishRuleset(c.var.ctx, c.req.valid("param").kind, c.req.valid("json"), ifMatch(c.req));
    return c.json(ruleset, 200, etag(ruleset));
  });

  routes.openapi({
    method: "get",
    path: "/rulesets/{kind}/versions",
    operationId: "listRulesetVersions",
    tags,
    summary: "List the versions",
    request: { params, query: Paging },
    responses: { 200: listOf(VersionView) },
  }, async (c) => c.json(await listVersions(c.var.ctx, c.req.valid("param").kind, c.req.valid("query")), 200));

  routes.openapi({
    method: "delete",
    path: "/rulesets/{kind}/versions/{version}",
    operationId: "cancelRulesetVersion",
    tags,
    summary: "Cancel a version that has not started",
    request: { params: params.extend({ version: Version }) },
    responses: DONE,
  }, async (c) => {
    const { kind, version } = c.req.valid("param");
    await cancelVersion(c.var.ctx, kind, version);
    return c.body(null, 204);
  });

  routes.openapi({
    method: "get",
    path: "/rulesets/{kind}/differences",
    operationId: "compareRulesets",
    tags,
    summary: "Compare two versions, in words",
    description: "A version that is left out is the one in use.",
    request: { params, query: z.object({ from: Version, to: Version }).partial() },
    responses: { 200: listOf(Difference) },
  }, async (c) => {
    const { from, to } = c.req.valid("query");
    return c.json(whole(await compareVersions(c.var.ctx, c.req.valid("param").kind, from, to)), 200);
  });

  routes.openapi(
    {
      method: "post",
      path: "/rulesets/{kind}/validate",
      operationId: "validateRuleset",
      tags,
      summary: "Check a document, and compare it with the rules in use",
      request: { params, body: jsonBody(Document) },
      responses: { 200: json(Review) },
    },
    async (c) => c.json(await reviewDocument(c.var.ctx, c.req.valid("param").kind, c.req.valid("json").document), 200),
  );

  routes.openapi({
    method: "post",
    path: "/rulesets/{kind}/simulate",
    operationId: "simulateRuleset",
    tags,
    summary: "Try a document on past claims",
    request: { params, body: jsonBody(Sample.extend(Document.shape)) },
    responses: { 200: json(Simulation) },
  }, async (c) => {
    const { document, ...sample } = c.req.valid("json");
    return c.json(await simulate(c.var.ctx, c.req.valid("param").kind, document, sample), 200);
  });

  routes.openapi({
    method: "post",
    path: "/rulesets/{kind}/rollback",
    operationId: "rollBackRuleset",
    tags,
    summary: "Undo the latest change, or end a trial",
    request: { params },
    responses: { 200: json(RulesetView, "A new version: a copy of the one before") },
  }, async (c) => c.json(await rollBack(c.var.ctx, c.req.valid("param").kind, ifMatch(c.req)), 200));

  routes.openapi({
    method: "post",
    path: "/rulesets/{kind}/promote",
    operationId: "promoteRuleset",
    tags,
    summary: "Give the version on trial to every claim",
    request: { params },
    responses: { 200: json(RulesetView) },
  }, async (c) => c.json(await promoteTrial(c.var.ctx, c.req.valid("param").kind, ifMatch(c.req)), 200));

  routes.openapi({
    method: "get",
    path: "/rulesets/{kind}/export",
    operationId: "exportRuleset",
    tags,
    summary: "Export a version as JSON or YAML",
    request: { params, query: z.object({ format: ExportFormat, version: Version.optional() }) },
    responses: A_FILE,
  }, async (c) => {
    const { format, version } = c.req.valid("query");
    return download(await exportRuleset(c.var.ctx, c.req.valid("param").kind, format, version));
  });

  return routes;
}
