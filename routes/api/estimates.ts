import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { Estimate, EstimateDetails } from "../../domain/claims/estimates.ts";
import { Excerpt, NewExcerpt } from "../../domain/claims/notes.ts";
import { listEstimates, removeEstimate, saveEstimate } from "../../services/claims/estimates.ts";
import { addExcerpt, judgeExcerpt, listExcerpts } from "../../services/claims/excerpts.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, DONE, ifMatch, json, jsonBody, listOf, whole } from "./_openapi.ts";

const tags = ["Estimates and excerpts"];
const OfEstimate = ById.extend({ estimateId: z.string() });
const OfExcerpt = ById.extend({ excerptId: z.string() });

export function estimateRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/claims/{id}/estimates",
    operationId: "listEstimates",
    tags,
    summary: "List a claim's estimates",
    request: { params: ById },
    responses: { 200: listOf(Estimate) },
  }, async (c) => c.json(whole(await listEstimates(c.var.ctx, c.req.valid("param").id)), 200));

  routes.openapi({
    method: "post",
    path: "/claims/{id}/estimates",
    operationId: "addEstimate",
    tags,
    summary: "Add an estimate",
    request: { params: ById, body: jsonBody(EstimateDetails) },
    responses: { 201: json(Estimate, "Added") },
  }, async (c) => c.json(await saveEstimate(c.var.ctx, c.req.valid("param").id, c.req.valid("json")), 201));

  routes.openapi({
    method: "put",
    path: "/claims/{id}/estimates/{estimateId}",
    operationId: "replaceEstimate",
    tags,
    summary: "Replace an estimate",
    request: { params: OfEstimate, body: jsonBody(EstimateDetails) },
    responses: { 200: json(Estimate) },
  }, async (c) => {
    const { id, estimateId } = c.req.valid("param");
    return c.json(await saveEstimate(c.var.ctx, id, c.req.valid("json"), estimateId, ifMatch(c.req)), 200);
  });

  routes.openapi({
    method: "delete",
    path: "/claims/{id}/estimates/{estimateId}",
    operationId: "removeEstimate",
    tags,
    summary: "Remove an estimate",
    request: { params: OfEstimate },
    responses: DONE,
  }, async (c) => {
    const { id, estimateId } = c.req.valid("param");
    await removeEstimate(c.var.ctx, id, estimateId);
    return c.body(null, 204);
  });

  routes.openapi({
    method: "get",
    path: "/claims/{id}/excerpts",
    operationId: "listExcerpts",
    tags,
    summary: "List a claim's policy excerpts",
    request: { params: ById },
    responses: { 200: listOf(Excerpt) },
  }, async (c) => c.json(whole(await listExcerpts(c.var.ctx, c.req.valid("param").id)), 200));

  routes.openapi({
    method: "post",
    path: "/claims/{id}/excerpts",
    operationId: "addExcerpt",
    tags,
    summary: "Quote the policy",
    request: { params: ById, body: jsonBody(NewExcerpt) },
    responses: { 201: json(Excerpt, "Added") },
  }, async (c) => c.json(await addExcerpt(c.var.ctx, c.req.valid("param").id, c.req.valid("json")), 201));

  routes.openapi({
    method: "post",
    path: "/claims/{id}/excerpts/{excerptId}/approve",
    operationId: "approveExcerpt",
    tags,
    summary: "Vouch for an excerpt",
    request: { params: OfExcerpt },
    responses: { 200: json(Excerpt) },
  }, async (c) => {
    const { id, excerptId } = c.req.valid("param");
    return c.json(await judgeExcerpt(c.var.ctx, id, excerptId, "approved"), 200);
  });

  routes.openapi({
    method: "delete",
    path: "/claims/{id}/excerpts/{excerptId}",
    operationId: "removeExcerpt",
    tags,
    summary: "Remove an excerpt",
    request: { params: OfExcerpt },
    responses: DONE,
  }, async (c) => {
    const { id, excerptId } = c.req.valid("param");
    await judgeExcerpt(c.var.ctx, id, excerptId, "removed");
    return c.body(null, 204);
  });

  return routes;
}
