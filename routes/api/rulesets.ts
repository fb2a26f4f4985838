import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { keyOf, line, Paging } from "../../domain/parse.ts";
import { RULESETS } from "../../domain/rulesets/kinds.ts";
import { listVersions, publishRuleset, showRuleset } from "../../services/rulesets/rulesets.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, etag, ifMatch, json, jsonBody, listOf } from "./_openapi.ts";

const tags = ["Rules"];
const params = z.object({ kind: keyOf(RULESETS) });
const Published = z.object({ version: z.number(), note: z.string().nullable(), publishedAt: z.string() });
const Ruleset = Published.extend({
  kind: params.shape.kind,
  document: z.union(Object.values(RULESETS).map(({ schema }) => schema)),
}).meta({ id: "Ruleset" });
const Draft = Published.partial().extend({
  kind: params.shape.kind.optional(),
  document: z.unknown().describe("As in the answer to GET."),
  note: line(300).nullish(),
});

export function rulesetRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/rulesets/{kind}",
    operationId: "getRuleset",
    tags,
    summary: "Get the current rules, or an earlier version",
    request: { params, query: z.object({ version: z.coerce.number().int().optional() }) },
    responses: { 200: json(Ruleset) },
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
    description: "Open claims are assessed again under it, in the background.",
    request: { params, body: jsonBody(Draft) },
    responses: { 200: json(Ruleset) },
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
    responses: { 200: listOf(Published.extend({ publishedBy: z.string() })) },
  }, async (c) => c.json(await listVersions(c.var.ctx, c.req.valid("param").kind, c.req.valid("query")), 200));

  return routes;
}
