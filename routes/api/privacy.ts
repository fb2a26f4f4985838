import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { ClaimPrivacy, NewReveal } from "../../domain/privacy/views.ts";
import { UsePurpose } from "../../domain/rulesets/privacy.ts";
import { exportLooks, listLooks, LookQuery, LookView } from "../../services/privacy/looks.ts";
import { maskAgain, reveal, showPrivacy } from "../../services/privacy/reveal.ts";
import { declarePurpose, privacyRules } from "../../services/privacy/rules.ts";
import type { Env } from "../_env.ts";
import { A_FILE, download } from "./_download.ts";
import { apiRoutes, ById, DONE, json, jsonBody, listOf, whole } from "./_openapi.ts";

const tags = ["Privacy"];

export function privacyRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/purposes",
    operationId: "listPurposes",
    tags,
    summary: "List the purposes that data may be used for",
    responses: { 200: listOf(UsePurpose) },
  }, async (c) => c.json(whole((await privacyRules(c.var.ctx)).purposes), 200));

  routes.openapi({
    method: "put",
    path: "/me/purpose",
    operationId: "declarePurpose",
    tags,
    summary: "Declare what you are working for",
    description: "It holds until you declare another. The header `ClaimFlow-Purpose` names one for a single request.",
    request: { body: jsonBody(z.object({ purpose: z.string() })) },
    responses: { 200: json(UsePurpose) },
  }, async (c) => c.json(await declarePurpose(c.var.ctx, c.req.valid("json").purpose), 200));

  routes.openapi({
    method: "get",
    path: "/claims/{id}/privacy",
    operationId: "getPrivacy",
    tags,
    summary: "See what is masked on a claim, and how long its data is kept",
    request: { params: ById },
    responses: { 200: json(ClaimPrivacy) },
  }, async (c) => c.json(await showPrivacy(c.var.ctx, c.req.valid("param").id), 200));

  routes.openapi({
    method: "post",
    path: "/claims/{id}/reveals",
    operationId: "reveal",
    tags,
    summary: "Unmask some kinds of data on a claim for a few minutes",
    request: { params: ById, body: jsonBody(NewReveal) },
    responses: { 204: { description: "Your next requests show it" } },
  }, async (c) => {
    const { ctx, person } = c.var;
    const proveCode = (code: string): Promise<unknown> => ctx.identity.proveCode(c.req.raw.headers, code);
    await reveal(ctx, c.req.valid("param").id, c.req.valid("json"), person?.hasSecondFactor ? proveCode : undefined);
    return c.body(null, 204);
  });

  routes.openapi({
    method: "delete",
    path: "/claims/{id}/reveals",
    operationId: "maskAgain",
    tags,
    summary: "Mask again what you revealed",
    request: { params: ById },
    responses: DONE,
  }, async (c) => {
    await maskAgain(c.var.ctx, c.req.valid("param").id);
    return c.body(null, 204);
  });

  routes.openapi({
    method: "get",
    path: "/looks",
    operationId: "listLooks",
    tags,
    summary: "See who saw what, and why",
    request: { query: LookQuery },
    responses: { 200: listOf(LookView) },
  }, async (c) => c.json(await listLooks(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "get",
    path: "/looks/export",
    operationId: "exportLooks",
    tags,
    summary: "Download who saw what as CSV",
    request: { query: LookQuery.omit({ limit: true, cursor: true }) },
    responses: A_FILE,
  }, async (c) => download(await exportLooks(c.var.ctx, c.req.valid("query"))));

  return routes;
}
