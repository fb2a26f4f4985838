// Installs what is missing and builds what is stale. Needs only Node.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { denoExecutable } from "./deno.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { stdio: ["ignore", 2, 2], ...options });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

const stamp = "node_modules/.claimflow-lock";
const lock = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");
if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== lock) {
  console.error("Installing dependencies");
  // No dependency needs its install script: native code arrives prebuilt, inside packages.
  run("npm", ["install", "--include=dev", "--ignore-scripts", "--no-save"], { shell: process.platform === "win32" });
  writeFileSync(stamp, lock);
}
run(denoExecutable(), ["run", "-A", "--quiet", "scripts/build.ts"]);
