import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { ConnectionChange, ConnectionView, NewConnection } from "../../domain/messaging/connections.ts";
import { MessageView } from "../../domain/messaging/views.ts";
import * as connections from "../../services/messaging/connections.ts";
import { tryConnection } from "../../services/messaging/try-connection.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, DONE, ifMatch, json, jsonBody, listOf, whole } from "./_openapi.ts";

const tags = ["Connections"];

export function connectionRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/connections",
    operationId: "listConnections",
    tags,
    summary: "List mail servers, webhooks and other connections",
    responses: { 200: listOf(ConnectionView) },
  }, async (c) => c.json(whole(await connections.listConnections(c.var.ctx)), 200));

  routes.openapi({
    method: "post",
    path: "/connections",
    operationId: "addConnection",
    tags,
    summary: "Add a connection",
    request: { body: jsonBody(NewConnection) },
    responses: { 201: json(ConnectionView, "Added") },
  }, async (c) => c.json(await connections.addConnection(c.var.ctx, c.req.valid("json")), 201));

  routes.openapi(
    {
      method: "patch",
      path: "/connections/{id}",
      operationId: "changeConnection",
      tags,
      summary: "Change a connection, or turn it on or off",
      request: { params: ById, body: jsonBody(ConnectionChange) },
      responses: { 200: json(ConnectionView) },
    },
    async (c) =>
      c.json(
        await connections.changeConnection(c.var.ctx, c.req.valid("param").id, c.req.valid("json"), ifMatch(c.req)),
        200,
      ),
  );

  routes.openapi({
    method: "delete",
    path: "/connections/{id}",
    operationId: "removeConnection",
    tags,
    summary: "Remove a connection",
    request: { params: ById },
    responses: DONE,
  }, async (c) => {
    await connections.removeConnection(c.var.ctx, c.req.valid("param").id);
    return c.body(null, 204);
  });

  routes.openapi({
    method: "post",
    path: "/connections/{id}/secret",
    operationId: "rotateSecret",
    tags,
    summary: "Replace a webhook's secret",
    description: "For a day, the old one signs and is accepted beside it.",
    request: { params: ById },
    responses: { 200: json(ConnectionView) },
  }, async (c) => c.json(await connections.rotateSecret(c.var.ctx, c.req.valid("param").id), 200));

  routes.openapi({
    method: "post",
    path: "/connections/{id}/test",
    operationId: "testConnection",
    tags,
    summary: "Send a test through a connection, and wait for the outcome",
    request: {
      params: ById,
      body: jsonBody(z.object({ to: z.string().max(254).optional().describe("For mail and texts.") })),
    },
    responses: { 200: json(MessageView.shape.attempts.element) },
  }, async (c) => c.json(await tryConnection(c.var.ctx, c.req.valid("param").id, c.req.valid("json").to), 200));

  return routes;
}
