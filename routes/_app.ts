import { Hono } from "hono";
import { secureHeaders } from "hono/secure-headers";
import type { Env, Host } from "./_env.ts";
import { addHealth } from "./_health.ts";
import { asProblem, problemResponse } from "./_problem.ts";
import { API_ROOT, createApi } from "./api/_api.ts";

export type HttpApp = Hono<Env>;
/** Adds the pages and their assets to an app. */
export type Pages = (app: HttpApp) => void;

const SELF = ["'self'"];

/** Everything that answers HTTP. It uses only web standards, so a test calls it without opening a port. */
export function createHttpApp(host: Host, addPages?: Pages): HttpApp {
  const app = new Hono<Env>();
  app.use(async (c, next) => {
    c.set("host", host);
    await next();
    if (!c.res.headers.has("Cache-Control")) c.header("Cache-Control", "no-store");
  });
  app.use(secureHeaders({
    referrerPolicy: "same-origin",
    strictTransportSecurity: host.publicUrl?.startsWith("https:") ? "max-age=15552000" : false,
    contentSecurityPolicy: {
      defaultSrc: SELF,
      scriptSrc: [...SELF, "'wasm-unsafe-eval'"],
      styleSrcAttr: ["'unsafe-inline'"],
      imgSrc: [...SELF, "blob:", "data:"],
      formAction: SELF,
      baseUri: ["'none'"],
      objectSrc: ["'none'"],
      frameAncestors: ["'none'"],
    },
  }));

  addHealth(app, host);
  app.route(API_ROOT, createApi());
  app.onError((error, c) => problemResponse(c, asProblem(c, error)));
  addPages?.(app);
  return app;
}
