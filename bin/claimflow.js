#!/usr/bin/env node
// Runs the built program on the Deno that npm installed.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { denoExecutable } from "./deno.js";

const program = fileURLToPath(new URL("../dist/server/main.js", import.meta.url));
if (!existsSync(program)) {
  console.error("ClaimFlow is not built yet. Run `npm run build`, then try again.");
  process.exit(1);
}

const child = spawn(
  denoExecutable(),
  [
    "run",
    "-A",
    "--quiet",
    "--no-config",
    "--node-modules-dir=manual",
    "--unstable-no-legacy-abort",
    // Left to itself, V8 lets garbage grow to several times what is live.
    "--v8-flags=--max-semi-space-size=16,--heap-growing-percent=40",
    program,
    ...process.argv.slice(2),
  ],
  { stdio: "inherit", env: { ...process.env, DENO_NO_UPDATE_CHECK: "1", CLAIMFLOW_LAUNCHER: String(process.pid) } },
);
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
child.on("exit", (code) => process.exit(code ?? 1));
