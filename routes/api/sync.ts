import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { Receipt, SyncItem, SyncPage } from "../../domain/capture/items.ts";
import { CLOCK_HEADER } from "../../domain/capture/protocol.ts";
import { Paging } from "../../domain/parse.ts";
import { syncDown } from "../../services/capture/sync-down.ts";
import { takeItem } from "../../services/capture/take-item.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, json, jsonBody } from "./_openapi.ts";

const tags = ["Field devices"];

export function syncRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/sync/claims",
    operationId: "syncDown",
    tags,
    summary: "Get the claims and rules that a device should hold",
    request: { query: Paging },
    responses: { 200: json(SyncPage) },
  }, async (c) => c.json(await syncDown(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi(
    {
      method: "put",
      path: "/sync/items/{itemId}",
      operationId: "takeItem",
      tags,
      summary: "Send one item from a device's outbox",
      description: "The same item again gets the same receipt, and other content under its id gets 409. " +
        "A file that the server does not hold yet gets `upload_needed`.",
      request: {
        params: z.object({ itemId: z.uuid() }),
        query: z.object({ uploadId: z.string().optional() }),
        body: jsonBody(SyncItem),
      },
      responses: { 200: json(Receipt) },
    },
    async (c) => {
      const clock = z.iso.datetime({ offset: true }).safeParse(c.req.header(CLOCK_HEADER)).data;
      const sending = { ...c.req.valid("query"), sentAt: clock ? new Date(clock) : undefined };
      return c.json(await takeItem(c.var.ctx, c.req.valid("param").itemId, c.req.valid("json"), sending), 200);
    },
  );

  return routes;
}
