import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { LEVELS } from "../../domain/claims/levels.ts";
import { ClaimChange, ClaimQuery, ClaimView, Validation } from "../../domain/claims/views.ts";
import { keyOf } from "../../domain/parse.ts";
import { changeClaim, dismissDuplicate, mergeClaim } from "../../services/claims/handle.ts";
import { reachClaim } from "../../services/claims/reach.ts";
import { claimAfterChange, listClaims, showClaim, validateClaim } from "../../services/claims/view.ts";
import { watchClaim } from "../../services/claims/watch.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, etag, ifMatch, json, jsonBody, listOf } from "./_openapi.ts";
import { A_STREAM, streamEvents } from "./_stream.ts";

const tags = ["Claims"];

export function claimRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/claims",
    operationId: "listClaims",
    tags,
    summary: "List and search claims",
    request: { query: ClaimQuery },
    responses: { 200: listOf(ClaimView) },
  }, async (c) => c.json(await listClaims(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "get",
    path: "/claims/{id}",
    operationId: "getClaim",
    tags,
    summary: "Get a claim",
    description: "Wherever a claim's id is asked for, its number works too.",
    request: { params: ById },
    responses: { 200: json(ClaimView) },
  }, async (c) => {
    const claim = await showClaim(c.var.ctx, c.req.valid("param").id);
    return c.json(claim, 200, etag(claim));
  });

  routes.openapi({
    method: "patch",
    path: "/claims/{id}",
    operationId: "changeClaim",
    tags,
    summary: "Change a claim's queue, assignee, policy, type, details or reserves",
    request: { params: ById, body: jsonBody(ClaimChange) },
    responses: { 200: json(ClaimView) },
  }, async (c) => {
    const id = await changeClaim(c.var.ctx, c.req.valid("param").id, c.req.valid("json"), ifMatch(c.req));
    const claim = await claimAfterChange(c.var.ctx, id);
    return c.json(claim, 200, etag(claim));
  });

  routes.openapi({
    method: "post",
    path: "/claims/{id}/validate",
    operationId: "validateClaim",
    tags,
    summary: "See the levels reached, and what the next ones lack",
    request: {
      params: ById,
      query: z.object({ level: keyOf(LEVELS).optional().describe("Report issues only up to this level.") }),
    },
    responses: { 200: json(Validation) },
  }, async (c) => c.json(await validateClaim(c.var.ctx, c.req.valid("param").id, c.req.valid("query").level), 200));

  routes.openapi({
    method: "post",
    path: "/claims/{id}/merge",
    operationId: "mergeClaim",
    tags,
    summary: "Merge a report into another claim",
    request: {
      params: ById,
      body: jsonBody(z.object({ into: z.string().trim().describe("The other claim's id or number.") })),
    },
    responses: { 200: json(ClaimView, "The claim that it joined") },
  }, async (c) => {
    const id = await mergeClaim(c.var.ctx, c.req.valid("param").id, c.req.valid("json").into);
    return c.json(await claimAfterChange(c.var.ctx, id), 200);
  });

  routes.openapi({
    method: "delete",
    path: "/claims/{id}/duplicates/{otherId}",
    operationId: "dismissDuplicate",
    tags,
    summary: "Decide that a flagged claim is not a duplicate",
    request: { params: ById.extend({ otherId: z.string() }) },
    responses: { 200: json(ClaimView) },
  }, async (c) => {
    const { id, otherId } = c.req.valid("param");
    return c.json(await claimAfterChange(c.var.ctx, await dismissDuplicate(c.var.ctx, id, otherId)), 200);
  });

  routes.openapi({
    method: "get",
    path: "/claims/{id}/stream",
    operationId: "streamClaim",
    tags,
    summary: "Follow a claim live",
    description:
      "Server-sent events: `claim` with the whole claim, now and at each change, and `problem` if access ends.",
    request: { params: ById },
    responses: A_STREAM,
  }, async (c) => {
    const { id } = await reachClaim(c.var.ctx, c.req.valid("param").id, "claim.read");
    return streamEvents(c, "claim", (signal) => watchClaim(c.var.ctx, id, signal));
  });

  return routes;
}
