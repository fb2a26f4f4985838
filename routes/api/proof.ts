import type { OpenAPIHono } from "@hono/zod-openapi";
import { bodyLimit } from "hono/body-limit";
import { z } from "zod";
import { LIMITS } from "../../domain/evidence/limits.ts";
import { formatBytes } from "../../domain/format.ts";
import { Problem } from "../../domain/problems.ts";
import { verifyAnything } from "../../domain/seals/bundle.ts";
import { KeySet, Proof } from "../../domain/seals/formats.ts";
import { publishedKeys } from "../../services/seals/keys.ts";
import { openShare } from "../../services/seals/shares.ts";
import { createThrottle, type Throttle } from "../../services/throttle.ts";
import type { Env } from "../_env.ts";
import { A_FILE, Bytes, downloadHeaders } from "./_download.ts";
import { apiRoutes, ById, json } from "./_openapi.ts";

const open = { tags: ["Verifying"], security: [] };
const REQUESTS_A_MINUTE = 120;
/** A sealed copy is a little larger than the largest file. */
const MOST_BYTES = LIMITS.fileBytes + 8 * 1024 * 1024;

const Upload = z.object({
  file: z.instanceof(File, { error: "Send the file to check." }).meta({ type: "string", format: "binary" }),
  sidecar: z.union([z.instanceof(File), z.string()]).optional().meta({ type: "string", format: "binary" }),
  format: z.enum(["json", "pdf"]).default("json"),
});

/** The routes that need no sign-in. */
export function proofRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();
  let throttle: Throttle | undefined;
  routes.use("/proof/*", async (c, next) => {
    throttle ??= createThrottle({ most: REQUESTS_A_MINUTE, windowMs: 60_000, now: c.var.host.platform.now });
    throttle.count(c.env?.remoteAddr?.hostname ?? "unknown");
    await next();
  });
  routes.use(
    "/proof/verify",
    bodyLimit({
      maxSize: MOST_BYTES,
      onError(): never {
        throw new Problem(
          "too_large",
          `The limit is ${formatBytes(MOST_BYTES)}. Check a larger file at /verify, or with \`claimflow verify\`.`,
        );
      },
    }),
  );

  routes.openapi({
    ...open,
    method: "post",
    path: "/proof/verify",
    operationId: "verifyProof",
    summary: "Check a sealed file, a bundle, a custody export or a deletion receipt",
    description: `Nothing is stored. One address may make ${REQUESTS_A_MINUTE} requests a minute under \`/proof\`.`,
    request: { body: { required: true, content: { "multipart/form-data": { schema: Upload } } } },
    responses: { 200: { description: "The verdict", content: { ...json(Proof).content, "application/pdf": Bytes } } },
  }, async (c) => {
    const { platform } = c.var.host;
    const { file, sidecar, format } = c.req.valid("form");
    const token = (sidecar instanceof File ? await sidecar.text() : sidecar) || undefined;
    const proof = await verifyAnything(await file.bytes(), token, (issuer) => publishedKeys(platform, issuer));
    if (format === "json") return c.json(proof, 200);
    const { reportPdf } = await import("../../domain/seals/report.ts");
    const report = await reportPdf(proof, { name: file.name, checkedAt: platform.now() });
    return c.body(report, 200, downloadHeaders({ name: "verification.pdf", mediaType: "application/pdf" }));
  });

  routes.openapi({
    ...open,
    method: "get",
    path: "/proof/issuers/{id}/jwks.json",
    operationId: "getPublishedKeys",
    summary: "Get the keys that a workspace seals with",
    description: "An issuer that this server does not know has no keys.",
    request: { params: ById },
    responses: { 200: json(KeySet) },
  }, async (c) => c.json(await publishedKeys(c.var.host.platform, c.req.valid("param").id), 200));

  routes.openapi({
    ...open,
    method: "get",
    path: "/proof/links/{token}",
    operationId: "openShare",
    summary: "Download the bundle that a verification link shares",
    request: { params: z.object({ token: z.string() }) },
    responses: A_FILE,
  }, async (c) => {
    const bundle = await openShare(c.var.host.platform, c.req.valid("param").token);
    return c.body(bundle.bytes, 200, downloadHeaders(bundle));
  });

  return routes;
}
