import { type OpenAPIHono, z } from "@hono/zod-openapi";
import { NewShareLink, ShareLink, ShareVisit } from "../../domain/access/shares.ts";
import { Paging } from "../../domain/parse.ts";
import { ShareTemplate } from "../../domain/rulesets/access.ts";
import {
  listShareLinks,
  listShareTemplates,
  listVisits,
  revokeShare,
  shareClaim,
} from "../../services/access/shares.ts";
import { absoluteUrl, type Env } from "../_env.ts";
import { apiRoutes, ById, DONE, json, jsonBody, listOf, whole } from "./_openapi.ts";

const tags = ["Share links"];
const params = ById.extend({ linkId: z.string() });

export function shareRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/claims/{id}/share-templates",
    operationId: "listShareTemplates",
    tags,
    summary: "List the templates that a claim can be shared under",
    request: { params: ById },
    responses: { 200: listOf(ShareTemplate) },
  }, async (c) => c.json(whole(await listShareTemplates(c.var.ctx, c.req.valid("param").id)), 200));

  routes.openapi({
    method: "get",
    path: "/claims/{id}/shares",
    operationId: "listShareLinks",
    tags,
    summary: "List a claim's share links",
    request: { params: ById },
    responses: { 200: listOf(ShareLink) },
  }, async (c) => c.json(whole(await listShareLinks(c.var.ctx, c.req.valid("param").id)), 200));

  routes.openapi({
    method: "post",
    path: "/claims/{id}/shares",
    operationId: "shareClaim",
    tags,
    summary: "Share some of a claim with one person outside",
    request: { params: ById, body: jsonBody(NewShareLink) },
    responses: { 201: json(ShareLink, "It is emailed to them too") },
  }, async (c) => {
    const { path, ...share } = await shareClaim(c.var.ctx, c.req.valid("param").id, c.req.valid("json"));
    return c.json({ ...share, url: absoluteUrl(c, path) }, 201);
  });

  routes.openapi({
    method: "delete",
    path: "/claims/{id}/shares/{linkId}",
    operationId: "revokeShare",
    tags,
    summary: "Revoke a share link, and end its visits",
    request: { params },
    responses: DONE,
  }, async (c) => {
    const { id, linkId } = c.req.valid("param");
    await revokeShare(c.var.ctx, id, linkId);
    return c.body(null, 204);
  });

  routes.openapi({
    method: "get",
    path: "/claims/{id}/shares/{linkId}/visits",
    operationId: "listShareVisits",
    tags,
    summary: "See what was done with a share link",
    request: { params, query: Paging },
    responses: { 200: listOf(ShareVisit) },
  }, async (c) => {
    const { id, linkId } = c.req.valid("param");
    return c.json(await listVisits(c.var.ctx, id, linkId, c.req.valid("query")), 200);
  });

  return routes;
}
