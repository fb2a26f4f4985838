/** Builds every stale step, in order. Name steps on the command line to build only those. */
import { appStep } from "./build/app.ts";
import { packStep } from "./build/pack.ts";
import { runIfStale } from "./build/step.ts";
import { vehiclesStep } from "./build/vehicles.ts";
import { wasmStep } from "./build/wasm.ts";

for (const step of [wasmStep, vehiclesStep, packStep, appStep]) {
  if (Deno.args.length === 0 || Deno.args.includes(step.name)) await runIfStale(step);
}
