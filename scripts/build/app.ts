import type { InlineConfig } from "vite";
import { serviceWorkerConfig } from "./service-worker.ts";
import { type BuildStep, fingerprint } from "./step.ts";

const SOURCES = [
  ...["dist/pack/manifest.json", "scripts/build/service-worker.ts", "device"],
  ...["cli", "components", "db", "domain", "islands", "models", "readers", "routes", "services", "static"],
  ...["wasm", "workers", "main.ts", "config.ts", "paths.ts", "package-lock.json", "scripts/build/app.ts"],
];

const shared: InlineConfig = {
  configFile: false,
  logLevel: "warn",
  publicDir: false,
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
};

/** Bundles the browser's islands, styles and service worker, then the server, the command line and the compute worker. */
export const appStep: BuildStep = {
  name: "app",
  inputs: SOURCES,
  outputs: ["dist/server/main.js", "dist/client/.vite/manifest.json"],
  async run(): Promise<void> {
    const { build } = await import("vite");
    const { islandComponents } = await import("honox/vite");
    await build({
      ...shared,
      publicDir: "static/public",
      worker: { format: "es" },
      build: {
        outDir: "dist/client",
        manifest: true,
        assetsInlineLimit: 0,
        // The PDF writer is this large, and is fetched only when a report is asked for.
        chunkSizeWarningLimit: 700,
        rolldownOptions: { input: ["islands/_client.ts", "static/styles/main.css"] },
      },
    });
    await build({ ...shared, ...serviceWorkerConfig(fingerprint(SOURCES)) });
    await build({
      ...shared,
      plugins: [islandComponents({ islandDir: "/islands", reactApiImportSource: "preact/compat" })],
      // Development dependencies are bundled, so that an installed copy does not need them.
      ssr: { noExternal: ["honox", "comlink", "idb", "workbox-window"] },
      build: {
        ssr: true,
        target: "esnext",
        outDir: "dist/server",
        rolldownOptions: { input: { main: "cli/main.ts", compute: "workers/compute.ts" } },
      },
    });
  },
};
