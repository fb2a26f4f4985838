import type { OpenAPIHono } from "@hono/zod-openapi";
import { ActivityQuery, ActivityView } from "../../domain/ledger/views.ts";
import { authorize } from "../../services/access/authorize.ts";
import { listActivity, watchActivity } from "../../services/ledger/activity.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, listOf } from "./_openapi.ts";
import { A_STREAM, streamEvents } from "./_stream.ts";

const tags = ["Work"];

export function activityRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/activity",
    operationId: "listActivity",
    tags,
    summary: "See what has happened on your claims",
    request: { query: ActivityQuery },
    responses: { 200: listOf(ActivityView) },
  }, async (c) => c.json(await listActivity(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "get",
    path: "/activity/stream",
    operationId: "streamActivity",
    tags,
    summary: "Be told when to look again",
    description: "Server-sent events: `change` with a `position` that rises whenever any claim changes.",
    responses: A_STREAM,
  }, (c) => {
    authorize(c.var.ctx, "claim.inspect");
    return streamEvents(c, "change", (signal) => watchActivity(c.var.ctx, signal));
  });

  return routes;
}
