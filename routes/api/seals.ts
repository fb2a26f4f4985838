import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { Disclosure } from "../../domain/seals/formats.ts";
import { EvidenceProof, NewShare, Share } from "../../domain/seals/views.ts";
import { exportCopy, proveEvidence } from "../../services/seals/copies.ts";
import { endShare, listShares, shareEvidence } from "../../services/seals/shares.ts";
import { absoluteUrl, type Env } from "../_env.ts";
import { A_FILE, downloadHeaders } from "./_download.ts";
import { apiRoutes, ById, json, jsonBody, listOf } from "./_openapi.ts";

const tags = ["Seals"];
const COPIES = [
  ["sealed", "getSealed", "Download a copy that carries its seal: a JPEG or PNG, or else a bundle"],
  ["bundle", "getBundle", "Download a ZIP of the file, its seal, the keys and its custody"],
] as const;

export function sealRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  for (const [form, operationId, summary] of COPIES) {
    routes.openapi({
      method: "get",
      path: `/evidence/{id}/${form}`,
      operationId,
      tags,
      summary,
      request: { params: ById, query: z.object({ location: Disclosure.default("exact") }) },
      responses: A_FILE,
    }, async (c) => {
      const copy = await exportCopy(c.var.ctx, c.req.valid("param").id, form, c.req.valid("query").location);
      return c.body(copy.bytes, 200, downloadHeaders(copy));
    });
  }

  routes.openapi({
    method: "get",
    path: "/evidence/{id}/sidecar",
    operationId: "getSidecar",
    tags,
    summary: "Download the seal alone, to go beside the original",
    request: { params: ById },
    responses: A_FILE,
  }, async (c) => {
    const sidecar = await exportCopy(c.var.ctx, c.req.valid("param").id, "sidecar", "exact");
    return c.body(sidecar.bytes, 200, downloadHeaders(sidecar));
  });

  routes.openapi({
    method: "get",
    path: "/evidence/{id}/proof",
    operationId: "getProof",
    tags,
    summary: "Check the stored file against its seal",
    request: { params: ById },
    responses: { 200: json(EvidenceProof) },
  }, async (c) => c.json(await proveEvidence(c.var.ctx, c.req.valid("param").id), 200));

  routes.openapi({
    method: "get",
    path: "/evidence/{id}/shares",
    operationId: "listShares",
    tags,
    summary: "List a file's working verification links",
    request: { params: ById },
    responses: { 200: listOf(Share) },
  }, async (c) => c.json({ data: await listShares(c.var.ctx, c.req.valid("param").id), nextCursor: null }, 200));

  routes.openapi({
    method: "post",
    path: "/evidence/{id}/shares",
    operationId: "shareEvidence",
    tags,
    summary: "Make a link with which anyone can get and check this file",
    request: { params: ById, body: jsonBody(NewShare) },
    responses: { 201: json(Share.extend({ url: z.string() }), "The link, shown this once") },
  }, async (c) => {
    const { token, ...share } = await shareEvidence(c.var.ctx, c.req.valid("param").id, c.req.valid("json"));
    return c.json({ ...share, url: absoluteUrl(c, `/verify/${token}`) }, 201);
  });

  routes.openapi({
    method: "delete",
    path: "/evidence/{id}/shares/{linkId}",
    operationId: "endShare",
    tags,
    summary: "Withdraw a verification link",
    request: { params: ById.extend({ linkId: z.string() }) },
    responses: { 204: { description: "Withdrawn" } },
  }, async (c) => {
    await endShare(c.var.ctx, c.req.valid("param").id, c.req.valid("param").linkId);
    return c.body(null, 204);
  });

  return routes;
}
