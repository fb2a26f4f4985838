/// <reference types="vite/client" />
import { serveStatic } from "hono/deno";
import { createApp } from "honox/server/base";
import { readFileSync } from "node:fs";
import { shippedPath } from "../paths.ts";
import type { HttpApp } from "./_app.ts";
import type { Env } from "./_env.ts";
import { errorPage } from "./_error.tsx";
import { asProblem } from "./_problem.ts";
import { Problem } from "../domain/problems.ts";

type Routes = Parameters<typeof createApp>[0]["ROUTES"];

function bundledAssets(): Env["Variables"]["assets"] {
  const manifest: Record<string, { file: string }> = JSON.parse(
    readFileSync(shippedPath("dist/client/.vite/manifest.json"), "utf8"),
  );
  return { style: `/${manifest["static/styles/main.css"]?.file}`, script: `/${manifest["islands/_client.ts"]?.file}` };
}

/** Adds the static files, and a page for each `.tsx` file under `routes/` whose name has no leading underscore. */
export function addPages(app: HttpApp): void {
  const [root, assets] = [shippedPath("dist/client"), bundledAssets()];
  app.get("/assets/*", async (c, next) => {
    await next();
    // Their names hold a hash of their content.
    if (c.res.ok) c.header("Cache-Control", "public, max-age=31536000, immutable");
  }, serveStatic({ root }));
  // A device checks these against their hashes and keeps them itself.
  app.get("/pack/*", serveStatic({ root: shippedPath("dist"), precompressed: true }));
  app.get("/:file{[\\w-]+\\.(?:svg|png|js|webmanifest)}", serveStatic({ root }));
  app.get("/phone/authority.crt", (c, next) => {
    const authority = c.var.host.phones?.authority;
    return authority
      ? Promise.resolve(c.body(authority, 200, { "Content-Type": "application/x-x509-ca-cert" }))
      : next();
  });
  app.use((c, next) => {
    c.set("assets", assets);
    return next();
  });

  const ROUTES: Routes = import.meta.glob(["/routes/**/*.tsx", "!**/_*.tsx"], { eager: true });
  const pages = createApp<Env>({ root: "/routes", ROUTES, RENDERER: {}, MIDDLEWARE: {}, NOT_FOUND: {}, ERROR: {} });
  pages.all("*", () => {
    throw new Problem("not_found", "There is no page at this address.");
  });
  pages.onError((error, c) => errorPage(c, asProblem(c, error)));
  app.route("/", pages);
}
