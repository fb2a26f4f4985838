import { type OpenAPIHono, z } from "@hono/zod-openapi";
import { AccessRequest, NewRequest, RequestQuery } from "../../domain/access/passes.ts";
import { line } from "../../domain/parse.ts";
import { approveRequest, endRequest, listRequests, requestAccess, showRequest } from "../../services/access/passes.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, json, jsonBody, listOf } from "./_openapi.ts";

const tags = ["Temporary access"];

export function passRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/access-requests",
    operationId: "listAccessRequests",
    tags,
    summary: "List your requests, or everyone's if you approve or review them",
    request: { query: RequestQuery },
    responses: { 200: listOf(AccessRequest) },
  }, async (c) => c.json(await listRequests(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "post",
    path: "/access-requests",
    operationId: "requestAccess",
    tags,
    summary: "Ask for a permission for a while",
    description: "A 403 answer's `lacks` says what to ask for.",
    request: { body: jsonBody(NewRequest) },
    responses: { 201: json(AccessRequest, "It waits for approval") },
  }, async (c) => c.json(await requestAccess(c.var.ctx, c.req.valid("json")), 201));

  routes.openapi({
    method: "get",
    path: "/access-requests/{id}",
    operationId: "getAccessRequest",
    tags,
    summary: "Get a request",
    request: { params: ById },
    responses: { 200: json(AccessRequest) },
  }, async (c) => c.json(await showRequest(c.var.ctx, c.req.valid("param").id), 200));

  routes.openapi({
    method: "post",
    path: "/access-requests/{id}/approve",
    operationId: "approveAccessRequest",
    tags,
    summary: "Approve someone else's request",
    request: { params: ById },
    responses: { 200: json(AccessRequest) },
  }, async (c) => c.json(await approveRequest(c.var.ctx, c.req.valid("param").id), 200));

  routes.openapi({
    method: "post",
    path: "/access-requests/{id}/end",
    operationId: "endAccessRequest",
    tags,
    summary: "Decline, revoke or give back",
    request: { params: ById, body: jsonBody(z.object({ note: line(300).nullable().default(null) })) },
    responses: { 200: json(AccessRequest) },
  }, async (c) => c.json(await endRequest(c.var.ctx, c.req.valid("param").id, c.req.valid("json").note), 200));

  return routes;
}
