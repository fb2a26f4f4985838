import { type OpenAPIHono, z } from "@hono/zod-openapi";
import { Finding, Remedy, UsageQuery, UsageRow } from "../../domain/access/creep.ts";
import { Paging } from "../../domain/parse.ts";
import { listFindings } from "../../services/access/findings.ts";
import { listRemedies, settleFinding, undoRemedy } from "../../services/access/remedies.ts";
import { listUsage } from "../../services/access/usage.ts";
import type { Context } from "../../services/context.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, DONE, listOf } from "./_openapi.ts";

const tags = ["Access review"];

export function creepRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/access/usage",
    operationId: "listUsage",
    tags,
    summary: "See how much each permission is used",
    description: "`uses` counts the minutes in which it was used.",
    request: { query: UsageQuery },
    responses: { 200: listOf(UsageRow) },
  }, async (c) => c.json(await listUsage(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "get",
    path: "/access/findings",
    operationId: "listFindings",
    tags,
    summary: "List dormant, unused and overlong access",
    request: { query: Paging.extend({ q: z.string().max(200).optional() }) },
    responses: { 200: listOf(Finding) },
  }, async (c) => c.json(await listFindings(c.var.ctx, c.req.valid("query")), 200));

  for (
    const [verb, summary, act] of [
      ["apply", "Apply a recommendation", (ctx: Context, id: string) => settleFinding(ctx, id, "applied")],
      [
        "keep",
        "Keep the access for another dormant period",
        (ctx: Context, id: string) => settleFinding(ctx, id, "kept"),
      ],
      ["undo", "Give back what a recommendation took", undoRemedy],
    ] as const
  ) {
    routes.openapi({
      method: "post",
      path: `/access/findings/{id}/${verb}`,
      operationId: `${verb}Finding`,
      tags,
      summary,
      request: { params: ById },
      responses: DONE,
    }, async (c) => {
      await act(c.var.ctx, c.req.valid("param").id);
      return c.body(null, 204);
    });
  }

  routes.openapi({
    method: "get",
    path: "/access/remedies",
    operationId: "listRemedies",
    tags,
    summary: "List the recommendations that were applied or put aside",
    request: { query: Paging },
    responses: { 200: listOf(Remedy) },
  }, async (c) => c.json(await listRemedies(c.var.ctx, c.req.valid("query")), 200));

  return routes;
}
