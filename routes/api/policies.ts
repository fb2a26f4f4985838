import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { Policy, PolicyTerms } from "../../domain/claims/policy.ts";
import { listPolicies, PolicyQuery, savePolicy, showPolicy } from "../../services/claims/policies.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, etag, ifMatch, json, jsonBody, listOf } from "./_openapi.ts";

const tags = ["Policies"];
/** What GET gave can be edited and sent back. */
const AsReturned = PolicyTerms.safeExtend({ id: z.string().optional(), version: z.number().optional() });

export function policyRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/policies",
    operationId: "listPolicies",
    tags,
    summary: "List and search policies",
    request: { query: PolicyQuery },
    responses: { 200: listOf(Policy) },
  }, async (c) => c.json(await listPolicies(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "post",
    path: "/policies",
    operationId: "addPolicy",
    tags,
    summary: "Add a policy term",
    description: "A renewal is another term with the same number. Open claims that it fits are matched to it.",
    request: { body: jsonBody(PolicyTerms) },
    responses: { 201: json(Policy, "Added") },
  }, async (c) => {
    const policy = await savePolicy(c.var.ctx, c.req.valid("json"));
    return c.json(policy, 201, { ...etag(policy), Location: `/api/v1/policies/${policy.id}` });
  });

  routes.openapi({
    method: "get",
    path: "/policies/{id}",
    operationId: "getPolicy",
    tags,
    summary: "Get a policy term",
    request: { params: ById },
    responses: { 200: json(Policy) },
  }, async (c) => {
    const policy = await showPolicy(c.var.ctx, c.req.valid("param").id);
    return c.json(policy, 200, etag(policy));
  });

  routes.openapi({
    method: "put",
    path: "/policies/{id}",
    operationId: "replacePolicy",
    tags,
    summary: "Replace a policy term",
    request: { params: ById, body: jsonBody(AsReturned) },
    responses: { 200: json(Policy) },
  }, async (c) => {
    const { id: _, version: __, ...terms } = c.req.valid("json");
    const policy = await savePolicy(c.var.ctx, terms, c.req.valid("param").id, ifMatch(c.req));
    return c.json(policy, 200, etag(policy));
  });

  return routes;
}
