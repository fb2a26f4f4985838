import { readdirSync } from "node:fs";
import type { InlineConfig } from "vite";

/** Large, and never loaded by the field app. */
const VERIFIER_ONLY = /^(report|timestamp)-/;

/** The service worker as one classic script, holding the list of all that the field app needs to start offline. */
export function serviceWorkerConfig(revision: string): InlineConfig {
  // An asset's name holds its own hash. The runtime's WebAssembly is left out: it comes with the models.
  const assets = readdirSync("dist/client/assets").filter((name) =>
    !name.endsWith(".wasm") && !VERIFIER_ONLY.test(name)
  );
  const precache = [
    ...assets.map((name) => ({ url: `/assets/${name}`, revision: null })),
    ...["/field", "/field.webmanifest", "/icon.svg", "/icon-192.png"].map((url) => ({ url, revision })),
  ];
  return {
    define: { PRECACHE: JSON.stringify(precache), "process.env.NODE_ENV": '"production"' },
    build: {
      outDir: "dist/client",
      emptyOutDir: false,
      lib: { entry: "workers/service.ts", formats: ["iife"], name: "field", fileName: () => "service-worker.js" },
    },
  };
}
