import type { OpenAPIHono } from "@hono/zod-openapi";
import { bodyLimit } from "hono/body-limit";
import { z } from "zod";
import { HookReport } from "../../domain/messaging/views.ts";
import { Problem } from "../../domain/problems.ts";
import { takeCall } from "../../services/messaging/receive-hook.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, json } from "./_openapi.ts";

const limit = bodyLimit({
  maxSize: 20 * 1024 * 1024,
  onError(): never {
    throw new Problem("too_large", "A webhook's body may be at most 20 MB. Send larger files to POST /intake.");
  },
});

/** These take no key: each call is signed. */
export function hookRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openAPIRegistry.registerPath({
    method: "post",
    path: "/hooks/{id}",
    operationId: "callHook",
    tags: ["Connections"],
    security: [],
    summary: "Report a loss by webhook, or take a call from Twilio",
    description:
      "Sign it as Standard Webhooks describes. A repeat of a `webhook-id` files nothing twice. Any other keys, " +
      "a form or plain text are kept as the report's text.",
    request: { params: ById, body: json(HookReport, "") },
    responses: { 202: json(z.object({ claimId: z.string() }), "Stored") },
  });
  routes.post("/hooks/:id", limit, async (c) => {
    const call = { headers: c.req.header(), search: new URL(c.req.url).search, body: await c.req.text() };
    const filed = await takeCall(c.var.host.platform, c.req.param("id"), call);
    return filed ? c.json(filed, 202) : c.body("<Response/>", 200, { "Content-Type": "text/xml" });
  });

  return routes;
}
