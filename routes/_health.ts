import { sql } from "drizzle-orm";
import type { Hono } from "hono";
import { routePath } from "hono/route";
import { timingSafeEqual } from "hono/utils/buffer";
import { Problem } from "../domain/problems.ts";
import type { Env, Host } from "./_env.ts";

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];

/** What an operator's tools ask. Add it before any other route, as it also times those. */
export function addHealth(app: Hono<Env>, { platform, stopping, metricsToken }: Host): void {
  app.use(async (c, next) => {
    const started = performance.now();
    await next();
    // A route's pattern, never its path: paths hold ids and tokens, and there is no end to them.
    const labels = {
      method: METHODS.includes(c.req.method) ? c.req.method : "OTHER",
      route: routePath(c),
      status: c.res.status,
    };
    platform.metrics.request(labels, (performance.now() - started) / 1000);
  });

  app.get("/healthz", (c) => c.json({ status: "alive" }));
  app.get("/readyz", async (c) => {
    if (stopping.aborted) throw new Problem("busy", "The server is shutting down.");
    await platform.db.sql.run(sql`SELECT 1`);
    return c.json({ status: "ready" });
  });
  app.get("/metrics", async (c) => {
    if (metricsToken && !await timingSafeEqual(`Bearer ${metricsToken}`, c.req.header("Authorization") ?? "")) {
      throw new Problem("unauthenticated", "Send the metrics token as `Authorization: Bearer TOKEN`.");
    }
    const { text, contentType } = await platform.metrics.render();
    return c.body(text, 200, { "Content-Type": contentType });
  });
}
