import { type OpenAPIHono, z } from "@hono/zod-openapi";
import { bodyLimit } from "hono/body-limit";
import { getCookie } from "hono/cookie";
import { SharedClaim } from "../../domain/access/shares.ts";
import {
  type Caller,
  drawSharedPage,
  enterShare,
  followShare,
  sendCode,
  showShared,
} from "../../services/access/shared.ts";
import { clientOf, type Env, type Exchange } from "../_env.ts";
import { apiRoutes, DONE, json, jsonBody } from "./_openapi.ts";

const open = { tags: ["Share links"], security: [] };
const params = z.object({ token: z.string().describe("The end of the link.") });

export function callerAt(c: Exchange): Promise<Caller> {
  return followShare(c.var.host.platform, c.req.param("token") ?? "", clientOf(c));
}

export const visitCookie = ({ link }: Caller): string => `claimflow.${link.id}`;

/** A program sends its visit as a bearer token, and the page as a cookie. */
export function visitOf(c: Exchange, caller: Caller): string | undefined {
  return c.req.header("Authorization")?.replace(/^Bearer +/i, "") ?? getCookie(c, visitCookie(caller));
}

/** The recipient's routes. They take no key. */
export function sharedRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();
  routes.use("/shared/*", bodyLimit({ maxSize: 1024 }));

  routes.openapi({
    ...{ ...open, method: "post", path: "/shared/{token}/code", operationId: "sendShareCode" },
    summary: "Have a one-time code sent to the recipient",
    request: { params },
    responses: DONE,
  }, async (c) => {
    await sendCode(await callerAt(c));
    return c.body(null, 204);
  });

  routes.openapi({
    ...{ ...open, method: "post", path: "/shared/{token}/visits", operationId: "enterShare" },
    summary: "Exchange the code for an hour's visit",
    request: { params, body: jsonBody(z.object({ code: z.string().max(40) })) },
    responses: { 201: json(z.object({ visit: z.string().describe("Send it as the bearer token.") }), "Begun") },
  }, async (c) => c.json({ visit: await enterShare(await callerAt(c), c.req.valid("json").code) }, 201));

  routes.openapi({
    ...{ ...open, method: "get", path: "/shared/{token}", operationId: "getShared" },
    summary: "See what is shared",
    request: { params },
    responses: { 200: json(SharedClaim) },
  }, async (c) => {
    const caller = await callerAt(c);
    return c.json(await showShared(caller, visitOf(c, caller)), 200);
  });

  routes.openapi({
    ...{ ...open, method: "get", path: "/shared/{token}/files/{fileId}/pages/{page}", operationId: "getSharedPage" },
    summary: "See one watermarked page",
    request: { params: params.extend({ fileId: z.string(), page: z.coerce.number().int().min(1) }) },
    responses: {
      200: { description: "A picture", content: { "image/jpeg": { schema: z.string().meta({ format: "binary" }) } } },
    },
  }, async (c) => {
    const [caller, { fileId, page }] = [await callerAt(c), c.req.valid("param")];
    const picture = await drawSharedPage(caller, visitOf(c, caller), fileId, page);
    return c.body(new Uint8Array(picture), 200, { "Content-Type": "image/jpeg" });
  });

  return routes;
}
