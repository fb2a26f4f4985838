import { Command } from "commander";
import process from "node:process";
import { setInterval } from "node:timers";
import { rootCause } from "../domain/faults.ts";
import { extractCommand } from "./extract.ts";
import { importCommand } from "./import.ts";
import { keyCommand } from "./key.ts";
import { passwordCommand } from "./password.ts";
import { redactCommand } from "./redact.ts";
import { serveCommand } from "./serve.ts";
import { verifyCommand } from "./verify.ts";

/** The Node launcher cannot pass on a `kill -9`, so this process watches for the launcher's end and follows it. */
function followLauncher(): void {
  const launcher = Number(Deno.env.get("CLAIMFLOW_LAUNCHER"));
  if (!launcher) return;
  setInterval(() => Deno.ppid === launcher || Deno.exit(1), 100).unref();
}

followLauncher();
const program = new Command("claimflow").description("Claims intake: a loss report goes in, a routed claim comes out.");
for (
  const command of [
    serveCommand,
    keyCommand,
    passwordCommand,
    importCommand,
    extractCommand,
    redactCommand,
    verifyCommand,
  ]
) {
  program.addCommand(command());
}

try {
  await program.parseAsync();
} catch (error) {
  console.error(`claimflow: ${rootCause(error).message}`);
  process.exitCode = 1;
}
