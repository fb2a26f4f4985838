import { type OpenAPIHono, z } from "@hono/zod-openapi";
import { Impact, NewSnapshot, RoleView, Sight, Snapshot, Viewpoint } from "../../domain/access/sight.ts";
import { BLUEPRINTS } from "../../domain/rulesets/blueprints.ts";
import { Role } from "../../domain/rulesets/roles.ts";
import { DraftContent } from "../../domain/rulesets/views.ts";
import { authorize } from "../../services/access/authorize.ts";
import { roleImpact } from "../../services/access/impact.ts";
import { listRoles } from "../../services/access/rights.ts";
import { listSnapshots, openSnapshot, revokeSnapshot, seeAs, takeSnapshot } from "../../services/access/see-as.ts";
import { absoluteUrl, type Env } from "../_env.ts";
import { apiRoutes, ById, DONE, json, jsonBody, listOf, whole } from "./_openapi.ts";

const tags = ["Roles"];

export function roleRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/roles",
    operationId: "listRoles",
    tags,
    summary: "List the roles that a member can be given",
    description: "Change them as the rules of the kind `roles`.",
    responses: { 200: listOf(RoleView) },
  }, async (c) => c.json(whole(await listRoles(c.var.ctx)), 200));

  routes.openapi({
    method: "get",
    path: "/roles/blueprints",
    operationId: "listBlueprints",
    tags,
    summary: "Get roles to start from, by the size of the carrier",
    responses: { 200: listOf(z.object({ name: z.string(), roles: z.array(Role) })) },
  }, (c) => {
    authorize(c.var.ctx, "rules.read");
    return c.json(whole(Object.values(BLUEPRINTS)), 200);
  });

  routes.openapi({
    method: "post",
    path: "/roles/impact",
    operationId: "getRoleImpact",
    tags,
    summary: "See who would gain and lose what under other roles",
    request: { body: jsonBody(DraftContent.pick({ document: true })) },
    responses: { 200: listOf(Impact) },
  }, async (c) => c.json(whole(await roleImpact(c.var.ctx, c.req.valid("json").document)), 200));

  routes.openapi({
    method: "post",
    path: "/claims/{id}/see-as",
    operationId: "seeAs",
    tags,
    summary: "See a claim as a person, a role or a draft would",
    request: { params: ById, body: jsonBody(Viewpoint) },
    responses: { 200: json(Sight) },
  }, async (c) => c.json(await seeAs(c.var.ctx, c.req.valid("param").id, c.req.valid("json")), 200));

  routes.openapi({
    method: "post",
    path: "/claims/{id}/snapshots",
    operationId: "takeSnapshot",
    tags,
    summary: "Keep such a view at an expiring link for colleagues",
    request: { params: ById, body: jsonBody(NewSnapshot) },
    responses: { 201: json(Snapshot, "Its `url` is shown only now") },
  }, async (c) => {
    const { path, ...snapshot } = await takeSnapshot(c.var.ctx, c.req.valid("param").id, c.req.valid("json"));
    return c.json({ ...snapshot, url: absoluteUrl(c, path) }, 201);
  });

  routes.openapi({
    method: "get",
    path: "/claims/{id}/snapshots",
    operationId: "listSnapshots",
    tags,
    summary: "List a claim's snapshots that still open",
    request: { params: ById },
    responses: { 200: listOf(Snapshot) },
  }, async (c) => c.json(whole(await listSnapshots(c.var.ctx, c.req.valid("param").id)), 200));

  routes.openapi({
    method: "delete",
    path: "/claims/{id}/snapshots/{linkId}",
    operationId: "revokeSnapshot",
    tags,
    summary: "Revoke a snapshot",
    request: { params: ById.extend({ linkId: z.string() }) },
    responses: DONE,
  }, async (c) => {
    const { id, linkId } = c.req.valid("param");
    await revokeSnapshot(c.var.ctx, id, linkId);
    return c.body(null, 204);
  });

  routes.openapi({
    method: "get",
    path: "/snapshots/{token}",
    operationId: "openSnapshot",
    tags,
    summary: "Open a snapshot",
    description: "`claim` is null unless you may see the whole claim yourself.",
    request: { params: z.object({ token: z.string() }) },
    responses: { 200: json(Sight) },
  }, async (c) => c.json(await openSnapshot(c.var.ctx, c.req.valid("param").token), 200));

  return routes;
}
