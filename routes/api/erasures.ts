import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { Paging } from "../../domain/parse.ts";
import { Erasure, ErasureSubject, NewErasure, Traces } from "../../domain/privacy/views.ts";
import {
  cancelErasure,
  listErasures,
  previewErasure,
  requestErasure,
  showErasure,
} from "../../services/privacy/erasures.ts";
import { checkFeed } from "../../services/privacy/retention.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, DONE, json, jsonBody, listOf } from "./_openapi.ts";

const tags = ["Erasure and retention"];

export function erasureRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/erasures",
    operationId: "listErasures",
    tags,
    summary: "List erasures",
    request: { query: Paging },
    responses: { 200: listOf(Erasure) },
  }, async (c) => c.json(await listErasures(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "post",
    path: "/erasures/preview",
    operationId: "previewErasure",
    tags,
    summary: "Find the claims and policies that name a person",
    request: { body: jsonBody(ErasureSubject) },
    responses: { 200: json(Traces) },
  }, async (c) => c.json(await previewErasure(c.var.ctx, c.req.valid("json")), 200));

  routes.openapi({
    method: "post",
    path: "/erasures",
    operationId: "requestErasure",
    tags,
    summary: "Erase a person",
    description: "This cannot be undone. While any of their claims is on legal hold, it waits and says why.",
    request: { body: jsonBody(NewErasure) },
    responses: { 202: json(Erasure, "Queued") },
  }, async (c) => c.json(await requestErasure(c.var.ctx, c.req.valid("json")), 202));

  routes.openapi({
    method: "get",
    path: "/erasures/{id}",
    operationId: "getErasure",
    tags,
    summary: "See how far an erasure is",
    request: { params: ById },
    responses: { 200: json(Erasure) },
  }, async (c) => c.json(await showErasure(c.var.ctx, c.req.valid("param").id), 200));

  routes.openapi({
    method: "delete",
    path: "/erasures/{id}",
    operationId: "cancelErasure",
    tags,
    summary: "Cancel an erasure that waits",
    request: { params: ById },
    responses: DONE,
  }, async (c) => {
    await cancelErasure(c.var.ctx, c.req.valid("param").id);
    return c.body(null, 204);
  });

  routes.openapi({
    method: "post",
    path: "/regulations/feed",
    operationId: "checkFeed",
    tags,
    summary: "Fetch the feed of redaction and retention rules now",
    responses: { 200: json(z.object({ draftId: z.string().nullable().describe("Set if there was a newer update.") })) },
  }, async (c) => c.json({ draftId: (await checkFeed(c.var.ctx))?.id ?? null }, 200));

  return routes;
}
