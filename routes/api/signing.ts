import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { Paging } from "../../domain/parse.ts";
import { KeySet } from "../../domain/seals/formats.ts";
import { DeviceView, Enrolment } from "../../domain/seals/views.ts";
import { enrolDevice, listDevices, revokeDevice } from "../../services/seals/devices.ts";
import { publishedKeys, revokeKey, rotateKey } from "../../services/seals/keys.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, json, jsonBody, listOf } from "./_openapi.ts";

const tags = ["Signing keys"];

export function signingRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/signing-keys",
    operationId: "getSigningKeys",
    tags,
    summary: "Get this workspace's public keys, as `claimflow verify --keys` takes them",
    responses: { 200: json(KeySet) },
  }, async (c) => c.json(await publishedKeys(c.var.ctx, c.var.ctx.tenant.id), 200));

  routes.openapi({
    method: "post",
    path: "/signing-keys",
    operationId: "rotateSigningKey",
    tags,
    summary: "Start sealing with a new key",
    responses: { 201: json(KeySet) },
  }, async (c) => {
    await rotateKey(c.var.ctx);
    return c.json(await publishedKeys(c.var.ctx, c.var.ctx.tenant.id), 201);
  });

  routes.openapi({
    method: "delete",
    path: "/signing-keys/{id}",
    operationId: "revokeSigningKey",
    tags,
    summary: "Revoke a key that may have been stolen",
    request: { params: ById },
    responses: { 204: { description: "Revoked" } },
  }, async (c) => {
    await revokeKey(c.var.ctx, c.req.valid("param").id);
    return c.body(null, 204);
  });

  routes.openapi({
    method: "post",
    path: "/devices",
    operationId: "enrolDevice",
    tags,
    summary: "Enrol the key that a device signs its captures with",
    request: { body: jsonBody(Enrolment) },
    responses: { 200: json(z.object({ id: z.string(), revoked: z.boolean() })) },
  }, async (c) => c.json(await enrolDevice(c.var.ctx, c.req.valid("json")), 200));

  routes.openapi({
    method: "get",
    path: "/devices",
    operationId: "listDevices",
    tags,
    summary: "List enrolled devices",
    request: { query: Paging },
    responses: { 200: listOf(DeviceView) },
  }, async (c) => c.json(await listDevices(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "delete",
    path: "/devices/{id}",
    operationId: "revokeDevice",
    tags,
    summary: "Stop trusting a device's key",
    request: { params: ById },
    responses: { 204: { description: "Revoked" } },
  }, async (c) => {
    await revokeDevice(c.var.ctx, c.req.valid("param").id);
    return c.body(null, 204);
  });

  return routes;
}
