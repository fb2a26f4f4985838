import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { sha256Hex } from "../wasm/sha256.ts";

const folder = new URL(".", import.meta.url);
const stamp = new URL("node_modules/.claimflow-lock", folder);

/** Installs the libraries that the benchmarks compare with. They have their own lock, and the product never has them. */
export function installPeers(): void {
  const lock = sha256Hex(
    Deno.readFileSync(new URL("package-lock.json", folder)),
  );
  if (existsSync(stamp) && Deno.readTextFileSync(stamp) === lock) return;
  console.error("Installing the benchmarks' peers");
  const { status, error } = spawnSync("npm", ["ci", "--ignore-scripts"], {
    cwd: fileURLToPath(folder),
    stdio: ["ignore", 2, 2],
    shell: Deno.build.os === "windows",
  });
  if (status !== 0) {
    throw new Error("npm could not install the benchmarks' peers.", {
      cause: error,
    });
  }
  Deno.writeTextFileSync(stamp, lock);
}
