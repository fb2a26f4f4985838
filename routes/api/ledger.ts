import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { EventView, Verdict } from "../../domain/ledger/views.ts";
import {
  AuditStream,
  EventQuery,
  listAuditEvents,
  listClaimEvents,
  verifyAuditEvents,
  verifyClaimEvents,
} from "../../services/ledger/read.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, json, listOf } from "./_openapi.ts";

const tags = ["Ledger"];
const ByStream = z.object({ stream: AuditStream });

export function ledgerRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/claims/{id}/events",
    operationId: "listClaimEvents",
    tags,
    summary: "Get a claim's ledger",
    request: { params: ById, query: EventQuery },
    responses: { 200: listOf(EventView) },
  }, async (c) => c.json(await listClaimEvents(c.var.ctx, c.req.valid("param").id, c.req.valid("query")), 200));

  routes.openapi({
    method: "post",
    path: "/claims/{id}/events/verify",
    operationId: "verifyClaimEvents",
    tags,
    summary: "Check a claim's hash chain",
    request: { params: ById },
    responses: { 200: json(Verdict) },
  }, async (c) => c.json(await verifyClaimEvents(c.var.ctx, c.req.valid("param").id), 200));

  routes.openapi({
    method: "get",
    path: "/audit/{stream}/events",
    operationId: "listAuditEvents",
    tags,
    summary: "Get the workspace's changes, or who looked at what",
    request: { params: ByStream, query: EventQuery },
    responses: { 200: listOf(EventView) },
  }, async (c) => c.json(await listAuditEvents(c.var.ctx, c.req.valid("param").stream, c.req.valid("query")), 200));

  routes.openapi({
    method: "post",
    path: "/audit/{stream}/events/verify",
    operationId: "verifyAuditEvents",
    tags,
    summary: "Check an audit stream's hash chain",
    request: { params: ByStream },
    responses: { 200: json(Verdict) },
  }, async (c) => c.json(await verifyAuditEvents(c.var.ctx, c.req.valid("param").stream), 200));

  return routes;
}
