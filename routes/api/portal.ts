import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { isStaff } from "../../domain/access/decision.ts";
import { PortalReport } from "../../domain/claims/portal.ts";
import { PORTAL_LIMITS } from "../../domain/evidence/limits.ts";
import { parse } from "../../domain/parse.ts";
import { invalidField } from "../../domain/problems.ts";
import { openPortal, reportLoss } from "../../services/claims/portal.ts";
import type { Context } from "../../services/context.ts";
import { arrivalOf } from "../../services/evidence/arrival.ts";
import { createThrottle, type Throttle } from "../../services/throttle.ts";
import { absoluteUrl, clientOf, type Env, type Exchange } from "../_env.ts";
import { contextFromSession, requireSameOrigin } from "../_session.ts";
import { Bytes } from "./_download.ts";
import { runOnce } from "./_idempotency.ts";
import { type ReceivedPart, receiveUpload } from "./_multipart.ts";
import { apiRoutes, json } from "./_openapi.ts";

const Form = z.object({ report: PortalReport.describe("As JSON."), files: z.array(Bytes.schema).optional() });

/** A claimant with an account reports as themself, even where strangers may not. */
export async function reporterIn(c: Exchange, slug: string): Promise<Context> {
  const own = await contextFromSession(c);
  if (own?.tenant.slug !== slug || isStaff(own.actor)) return await openPortal(c.var.host.platform, slug);
  requireSameOrigin(c);
  return own;
}

function reportIn(parts: ReceivedPart[]): PortalReport {
  const text = new TextDecoder().decode(parts.find(({ field }) => field === "report")?.head);
  try {
    return parse(PortalReport, JSON.parse(text));
  } catch (error) {
    throw error instanceof SyntaxError
      ? invalidField("report", "Send the answers as JSON, in the field `report`.")
      : error;
  }
}

/** It takes no key. */
export function portalRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();
  let throttle: Throttle | undefined;

  routes.openAPIRegistry.registerPath({
    method: "post",
    path: "/portal/{workspace}/reports",
    operationId: "reportInPortal",
    tags: ["Intake"],
    security: [],
    summary: "Report a loss with no account",
    request: {
      params: z.object({ workspace: z.string().describe("Its short name.") }),
      body: { required: true, content: { "multipart/form-data": { schema: Form } } },
    },
    responses: { 202: json(z.object({ url: z.string().describe("Where the reporter follows it.") }), "Stored") },
  });
  routes.post("/portal/:workspace/reports", async (c) => {
    const ctx = await reporterIn(c, c.req.param("workspace"));
    c.set("ctx", ctx);
    throttle ??= createThrottle({ most: PORTAL_LIMITS.reportsAnHour, windowMs: 3_600_000, now: ctx.now });
    throttle.count(`${clientOf(c)} ${ctx.tenant.id}`);
    await receiveUpload(c.req.raw, ctx.blobs, (upload) => {
      const report = reportIn(upload);
      const files = upload.filter(({ filename }) => filename).map((part) => ({
        ...arrivalOf(part.filename ?? "", "upload", part, part.head),
        staged: part.staged,
      }));
      return runOnce(c, () => JSON.stringify([report, files.map(({ name, sha256 }) => [name, sha256])]), async () => {
        c.res = c.json({ url: absoluteUrl(c, await reportLoss(c.var.ctx, report, files)) }, 202);
      });
    }, PORTAL_LIMITS);
    return c.res;
  });

  return routes;
}
