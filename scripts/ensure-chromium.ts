/** Makes sure that the browser tests have a browser. They are never skipped: without one, the run fails here. */
import { spawnSync } from "node:child_process";
import { findChromium } from "./find-chromium.ts";

const asRoot = Deno.uid() === 0 ? [] : ["sudo", "-n"];
const INSTALLERS = [
  [...asRoot, "sh", "-c", "apt-get update -q && DEBIAN_FRONTEND=noninteractive apt-get install -qy chromium"],
  ["node", "node_modules/playwright-core/cli.js", "install", "--no-shell", "chromium"],
];

for (const [command = "", ...args] of INSTALLERS) {
  if (findChromium()) break;
  console.error(`Installing Chromium: ${[command, ...args].join(" ")}`);
  spawnSync(command, args, { stdio: "inherit" });
}
if (!findChromium()) {
  console.error("The browser tests need Chromium or Chrome. Install one, or set CHROMIUM to its path.");
  Deno.exit(1);
}
