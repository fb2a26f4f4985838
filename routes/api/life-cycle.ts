import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { ApprovalView } from "../../domain/claims/approval.ts";
import { Progress } from "../../domain/claims/portal.ts";
import { ClaimView, NewClaim, Transition } from "../../domain/claims/views.ts";
import { WorkflowView } from "../../domain/work/views.ts";
import { previewApproval } from "../../services/claims/footing.ts";
import { showProgress } from "../../services/claims/portal.ts";
import { createClaim } from "../../services/claims/statement.ts";
import { transitionClaim } from "../../services/claims/transition.ts";
import { claimAfterChange } from "../../services/claims/view.ts";
import { showWorkflow } from "../../services/work/workflow.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, etag, ifMatch, json, jsonBody } from "./_openapi.ts";

const tags = ["Life cycle"];

export function lifeCycleRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "post",
    path: "/claims",
    operationId: "createClaim",
    tags,
    summary: "Open a claim from values that you have",
    description: "For files and free text, use POST /intake.",
    request: { body: jsonBody(NewClaim) },
    responses: { 202: json(ClaimView, "Stored, and being routed") },
  }, async (c) => c.json(await claimAfterChange(c.var.ctx, await createClaim(c.var.ctx, c.req.valid("json"))), 202));

  routes.openapi({
    method: "post",
    path: "/claims/{id}/transitions",
    operationId: "transitionClaim",
    tags,
    summary: "Submit, approve, reject, close, cancel or reopen a claim",
    request: { params: ById, body: jsonBody(Transition) },
    responses: { 200: json(ClaimView) },
  }, async (c) => {
    const id = await transitionClaim(c.var.ctx, c.req.valid("param").id, c.req.valid("json"), ifMatch(c.req));
    const claim = await claimAfterChange(c.var.ctx, id);
    return c.json(claim, 200, etag(claim));
  });

  routes.openapi({
    method: "get",
    path: "/claims/{id}/approval",
    operationId: "previewApproval",
    tags,
    summary: "See what approval would come to, and what stands in its way",
    request: { params: ById, query: z.object({ amount: z.coerce.number().min(0).max(1e12).optional() }) },
    responses: { 200: json(ApprovalView) },
  }, async (c) => c.json(await previewApproval(c.var.ctx, c.req.valid("param").id, c.req.valid("query").amount), 200));

  routes.openapi({
    method: "get",
    path: "/claims/{id}/workflow",
    operationId: "getWorkflow",
    tags,
    summary: "See a claim's fields and steps, and where each step stands",
    request: { params: ById },
    responses: { 200: json(WorkflowView) },
  }, async (c) => c.json(await showWorkflow(c.var.ctx, c.req.valid("param").id), 200));

  routes.openapi({
    method: "get",
    path: "/claims/{id}/progress",
    operationId: "getProgress",
    tags,
    summary: "See a claim as the portal shows it",
    description: "The token of a portal link works as the key, for that one claim.",
    request: { params: ById },
    responses: { 200: json(Progress) },
  }, async (c) => c.json(await showProgress(c.var.ctx, c.req.valid("param").id), 200));

  return routes;
}
