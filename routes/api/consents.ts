import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { Consent, NewConsent } from "../../domain/privacy/views.ts";
import { askForConsent, listConsents, recordConsent } from "../../services/privacy/consents.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, DONE, json, jsonBody, listOf, whole } from "./_openapi.ts";

const tags = ["Privacy"];

export function consentRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/claims/{id}/consents",
    operationId: "listConsents",
    tags,
    summary: "List what a claim's parties have agreed to, and refused",
    request: { params: ById },
    responses: { 200: listOf(Consent) },
  }, async (c) => c.json(whole(await listConsents(c.var.ctx, c.req.valid("param").id)), 200));

  routes.openapi({
    method: "post",
    path: "/claims/{id}/consents",
    operationId: "recordConsent",
    tags,
    summary: "Give, renew, refuse or withdraw consent",
    request: { params: ById, body: jsonBody(NewConsent) },
    responses: { 201: json(Consent) },
  }, async (c) => c.json(await recordConsent(c.var.ctx, c.req.valid("param").id, c.req.valid("json")), 201));

  routes.openapi({
    method: "post",
    path: "/claims/{id}/consents/ask",
    operationId: "askForConsent",
    tags,
    summary: "Ask a party for consent, with a link to the portal",
    request: { params: ById, body: jsonBody(z.object({ partyId: z.string(), purpose: z.string() })) },
    responses: DONE,
  }, async (c) => {
    await askForConsent(c.var.ctx, c.req.valid("param").id, c.req.valid("json"));
    return c.body(null, 204);
  });

  return routes;
}
