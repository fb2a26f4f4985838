import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { ClaimView } from "../../domain/claims/views.ts";
import { PREVIEW_SIDES } from "../../domain/evidence/views.ts";
import { keyOf } from "../../domain/parse.ts";
import { claimAfterChange } from "../../services/claims/view.ts";
import { openOriginal, showText } from "../../services/evidence/access.ts";
import { showPreview } from "../../services/evidence/previews.ts";
import { readAgain } from "../../services/evidence/read.ts";
import type { Env } from "../_env.ts";
import { A_FILE, asAttachment, Bytes } from "./_download.ts";
import { apiRoutes, ById, json } from "./_openapi.ts";

const tags = ["Evidence"];
const PreviewQuery = z.object({
  page: z.coerce.number().int().min(1).default(1),
  size: keyOf(PREVIEW_SIDES).default("page"),
});

export function evidenceRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/evidence/{id}/original",
    operationId: "getOriginal",
    tags,
    summary: "Download the exact bytes received",
    request: { params: ById },
    responses: A_FILE,
  }, async (c) => {
    const { row, body } = await openOriginal(c.var.ctx, c.req.valid("param").id);
    if (c.req.raw.method === "HEAD") await body.cancel();
    return c.body(c.req.raw.method === "HEAD" ? "" : body, 200, {
      "Content-Type": row.mediaType,
      "Content-Length": String(row.size),
      "Content-Disposition": asAttachment(row.name),
      ETag: `"${row.sha256}"`,
    });
  });

  routes.openapi({
    method: "get",
    path: "/evidence/{id}/preview",
    operationId: "getPreview",
    tags,
    summary: "Get a photo or a PDF page as AVIF",
    request: { params: ById, query: PreviewQuery },
    responses: {
      200: { description: "The upright picture", content: { "image/avif": Bytes } },
      304: { description: "Unchanged" },
    },
  }, async (c) => {
    const { page, size } = c.req.valid("query");
    const known = c.req.header("If-None-Match")?.match(/[0-9a-f]{64}/)?.[0];
    const { sha256, bytes } = await showPreview(c.var.ctx, c.req.valid("param").id, page, size, known);
    // Kept by the browser, but shown again only after access has been checked again.
    const headers = { ETag: `"${sha256}"`, "Cache-Control": "private, no-cache" };
    return bytes ? c.body(bytes, 200, { ...headers, "Content-Type": "image/avif" }) : c.body(null, 304, headers);
  });

  routes.openapi({
    method: "get",
    path: "/evidence/{id}/text",
    operationId: "getText",
    tags,
    summary: "Get the text that span anchors point into",
    request: { params: ById },
    responses: { 200: json(z.object({ text: z.string() })) },
  }, async (c) => c.json({ text: await showText(c.var.ctx, c.req.valid("param").id) }, 200));

  routes.openapi({
    method: "post",
    path: "/evidence/{id}/read",
    operationId: "readAgain",
    tags,
    summary: "Try an unreadable file again",
    request: { params: ById },
    responses: { 202: json(ClaimView, "Queued") },
  }, async (c) => c.json(await claimAfterChange(c.var.ctx, await readAgain(c.var.ctx, c.req.valid("param").id)), 202));

  return routes;
}
