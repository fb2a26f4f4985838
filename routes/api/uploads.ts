/** Resumable uploads: tus 1.0.0, with its creation, checksum, expiration and termination extensions. */
import type { OpenAPIHono } from "@hono/zod-openapi";
import { Buffer } from "node:buffer";
import { z } from "zod";
import { LIMITS } from "../../domain/evidence/limits.ts";
import { Problem } from "../../domain/problems.ts";
import { appendToUpload, dropUpload, showUpload, startUpload } from "../../services/capture/uploads.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById } from "./_openapi.ts";

const tags = ["Field devices"];
const VERSION = "1.0.0";
const Bytes = z.string().regex(/^\d{1,15}$/, "Give a whole number of bytes.").transform(Number);

function checksumOf(header?: string): string | undefined {
  const [algorithm, digest = ""] = header?.split(" ") ?? [];
  if (algorithm && algorithm !== "sha256") throw new Problem("bad_request", "The only checksum algorithm is sha256.");
  return algorithm && (Buffer.from(digest, "base64").toString("hex") || "none");
}

export function uploadRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.use("/uploads/*", async (c, next) => {
    c.header("Tus-Resumable", VERSION);
    c.header("Tus-Version", VERSION);
    if (c.req.method !== "OPTIONS" && (c.req.header("Tus-Resumable") ?? VERSION) !== VERSION) {
      throw new Problem("stale_version", `This server speaks tus ${VERSION}.`);
    }
    await next();
  });

  routes.options("/uploads", (c) =>
    c.body(null, 204, {
      "Tus-Extension": "creation,checksum,expiration,termination",
      "Tus-Checksum-Algorithm": "sha256",
      "Tus-Max-Size": String(LIMITS.fileBytes),
    }));

  routes.openapi({
    method: "post",
    path: "/uploads",
    operationId: "startUpload",
    tags,
    summary: "Start a resumable (tus 1.0.0) upload",
    description: "It becomes evidence when an item names it, and is dropped after a week if none does.",
    request: { headers: z.object({ "upload-length": Bytes }) },
    responses: { 201: { description: "Started, at `Location`" } },
  }, async (c) => {
    const { id, expiresAt } = await startUpload(c.var.ctx, c.req.valid("header")["upload-length"]);
    return c.body(null, 201, {
      Location: `/api/v1/uploads/${id}`,
      "Upload-Expires": new Date(expiresAt).toUTCString(),
    });
  });

  routes.openapi({
    method: "get",
    path: "/uploads/{id}",
    operationId: "getUpload",
    tags,
    summary: "See how far an upload has got (HEAD does too)",
    request: { params: ById },
    responses: { 200: { description: "`Upload-Offset` and `Upload-Length`" } },
  }, async (c) => {
    const { offset, length } = await showUpload(c.var.ctx, c.req.valid("param").id);
    return c.body(null, 200, { "Upload-Offset": String(offset), "Upload-Length": String(length) });
  });

  routes.openapi({
    method: "patch",
    path: "/uploads/{id}",
    operationId: "appendToUpload",
    tags,
    summary: "Add bytes to an upload",
    description: "The body is `application/offset+octet-stream`. A wrong offset gets 409, and a wrong checksum 460.",
    request: { params: ById, headers: z.object({ "upload-offset": Bytes, "upload-checksum": z.string().optional() }) },
    responses: { 204: { description: "Stored, up to `Upload-Offset`" } },
  }, async (c) => {
    if (c.req.header("Content-Type") !== "application/offset+octet-stream") {
      throw new Problem("unsupported_media_type", "Send the bytes as `application/offset+octet-stream`.");
    }
    const { "upload-offset": offset, "upload-checksum": checksum } = c.req.valid("header");
    const reached = await appendToUpload(
      c.var.ctx,
      c.req.valid("param").id,
      offset,
      c.req.raw.body,
      checksumOf(checksum),
    );
    return c.body(null, 204, { "Upload-Offset": String(reached) });
  });

  routes.openapi({
    method: "delete",
    path: "/uploads/{id}",
    operationId: "dropUpload",
    tags,
    summary: "Give up an upload",
    request: { params: ById },
    responses: { 204: { description: "Dropped" } },
  }, async (c) => {
    await dropUpload(c.var.ctx, await showUpload(c.var.ctx, c.req.valid("param").id));
    return c.body(null, 204);
  });

  return routes;
}
