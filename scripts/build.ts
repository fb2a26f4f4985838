/** Builds every stale step, in order. Name steps on the command line to build only those. */
import { appStep } from "./build/app.ts";
import { runIfStale } from "./build/step.ts";
import { wasmStep } from "./build/wasm.ts";

for (const step of [wasmStep, appStep]) {
  if (Deno.args.length === 0 || Deno.args.includes(step.name)) await runIfStale(step);
}
