import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { ClaimView } from "../../domain/claims/views.ts";
import { BulkAccept, BulkAssign, BulkResult } from "../../domain/facts/bulk.ts";
import { ClaimField, FactDecision, ReviewItem, ReviewQuery } from "../../domain/facts/views.ts";
import { claimAfterChange } from "../../services/claims/view.ts";
import { acceptItems, assignItems } from "../../services/facts/bulk.ts";
import { decideFact, noteFactView, undoDecision } from "../../services/facts/decide.ts";
import { listReviewItems } from "../../services/facts/review.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, etag, ifMatch, json, jsonBody, listOf } from "./_openapi.ts";

const tags = ["Facts"];
const params = ById.extend({ field: ClaimField });

export function factRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "put",
    path: "/claims/{id}/facts/{field}",
    operationId: "decideFact",
    tags,
    summary: "Confirm, correct, enter or remove a value",
    description: "`If-Match` takes the claim's version, or the fact's `revision` (`none` for an empty field).",
    request: { params, body: jsonBody(FactDecision) },
    responses: { 200: json(ClaimView) },
  }, async (c) => {
    const { id, field } = c.req.valid("param");
    const claim = await claimAfterChange(
      c.var.ctx,
      await decideFact(c.var.ctx, id, field, c.req.valid("json"), ifMatch(c.req)),
    );
    return c.json(claim, 200, etag(claim));
  });

  routes.openapi({
    method: "post",
    path: "/claims/{id}/facts/{field}/undo",
    operationId: "undoDecision",
    tags,
    summary: "Take back the latest decision on a field",
    request: { params, query: z.object({ lowerLevel: z.stringbool().optional() }) },
    responses: { 200: json(ClaimView) },
  }, async (c) => {
    const { id, field } = c.req.valid("param");
    const claim = await claimAfterChange(
      c.var.ctx,
      await undoDecision(c.var.ctx, id, field, ifMatch(c.req), c.req.valid("query").lowerLevel),
    );
    return c.json(claim, 200, etag(claim));
  });

  routes.openapi({
    method: "post",
    path: "/claims/{id}/facts/{field}/views",
    operationId: "noteFactView",
    tags,
    summary: "Log that someone looked at a fact's source",
    request: { params },
    responses: { 204: { description: "Logged" } },
  }, async (c) => {
    const { id, field } = c.req.valid("param");
    await noteFactView(c.var.ctx, id, field);
    return c.body(null, 204);
  });

  routes.openapi({
    method: "get",
    path: "/review-items",
    operationId: "listReviewItems",
    tags,
    summary: "List the values that need review",
    request: { query: ReviewQuery },
    responses: { 200: listOf(ReviewItem) },
  }, async (c) => c.json(await listReviewItems(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "post",
    path: "/review-items/accept",
    operationId: "acceptReviewItems",
    tags,
    summary: "Confirm several values as they were read",
    description: "Each succeeds or fails on its own, so look at `results` even when the answer is 200.",
    request: { body: jsonBody(BulkAccept) },
    responses: { 200: json(BulkResult) },
  }, async (c) => c.json(await acceptItems(c.var.ctx, c.req.valid("json")), 200));

  routes.openapi({
    method: "post",
    path: "/review-items/assign",
    operationId: "assignReviewItems",
    tags,
    summary: "Give one or several values to someone to review",
    description: "Each becomes a task of theirs, and succeeds or fails on its own.",
    request: { body: jsonBody(BulkAssign) },
    responses: { 200: json(BulkResult) },
  }, async (c) => c.json(await assignItems(c.var.ctx, c.req.valid("json")), 200));

  return routes;
}
