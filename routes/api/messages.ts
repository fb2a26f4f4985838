import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { MessageFilter, MessageQuery, MessageView, NewMessage, Notification } from "../../domain/messaging/views.ts";
import { Paging } from "../../domain/parse.ts";
import { listNotifications, markAllRead } from "../../services/messaging/notifications.ts";
import * as outbox from "../../services/messaging/outbox.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, DONE, json, jsonBody, listOf } from "./_openapi.ts";

const tags = ["Messages"];

export function messageRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/messages",
    operationId: "listMessages",
    tags,
    summary: "See the outbox and the delivery log",
    request: { query: MessageQuery },
    responses: { 200: listOf(MessageView) },
  }, async (c) => c.json(await outbox.listMessages(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "post",
    path: "/messages/resend",
    operationId: "resendMessages",
    tags,
    summary: "Replay many messages, under their own ids",
    description: "Up to 5,000, the oldest first. With no `status`, those that wait or have failed.",
    request: { body: jsonBody(MessageFilter) },
    responses: { 200: json(z.object({ count: z.number() })) },
  }, async (c) => c.json(await outbox.resendMessages(c.var.ctx, c.req.valid("json")), 200));

  routes.openapi({
    method: "get",
    path: "/messages/{id}",
    operationId: "getMessage",
    tags,
    summary: "Get a message, with its attempts",
    request: { params: ById },
    responses: { 200: json(MessageView) },
  }, async (c) => c.json(await outbox.showMessage(c.var.ctx, c.req.valid("param").id), 200));

  routes.openapi(
    {
      method: "patch",
      path: "/messages/{id}",
      operationId: "changeMessage",
      tags,
      summary: "Replay a message, redacted or not, cancel it, or mark it as sent by hand",
      request: {
        params: ById,
        body: jsonBody(
          z.object({
            status: z.enum(["queued", "cancelled", "sent"]),
            redact: NewMessage.shape.redact,
            noBank: z.boolean().optional().describe(
              "For its author: the account number in its text is no bank's. This is recorded.",
            ),
          }),
        ),
      },
      responses: { 200: json(MessageView) },
    },
    async (c) =>
      c.json(
        await outbox.actOnMessage(
          c.var.ctx,
          c.req.valid("param").id,
          c.req.valid("json").status,
          c.req.valid("json"),
        ),
        200,
      ),
  );

  routes.openapi(
    {
      method: "get",
      path: "/claims/{id}/messages",
      operationId: "listClaimMessages",
      tags,
      summary: "List what was written to and by a claim's parties",
      request: { params: ById, query: Paging },
      responses: { 200: listOf(MessageView) },
    },
    async (c) => c.json(await outbox.listClaimMessages(c.var.ctx, c.req.valid("param").id, c.req.valid("query")), 200),
  );

  routes.openapi({
    method: "post",
    path: "/claims/{id}/messages",
    operationId: "writeMessage",
    tags,
    summary: "Write to a party",
    request: { params: ById, body: jsonBody(NewMessage) },
    responses: { 202: json(MessageView, "Queued") },
  }, async (c) => c.json(await outbox.writeMessage(c.var.ctx, c.req.valid("param").id, c.req.valid("json")), 202));

  routes.openapi({
    method: "get",
    path: "/notifications",
    operationId: "listNotifications",
    tags,
    summary: "List your notifications",
    request: { query: Paging },
    responses: { 200: listOf(Notification) },
  }, async (c) => c.json(await listNotifications(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "post",
    path: "/notifications/read",
    operationId: "readNotifications",
    tags,
    summary: "Mark all of your notifications as read",
    responses: DONE,
  }, async (c) => {
    await markAllRead(c.var.ctx);
    return c.body(null, 204);
  });

  return routes;
}
