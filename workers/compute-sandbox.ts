import { realpathSync } from "node:fs";
import { sep } from "node:path";
import { fileURLToPath } from "node:url";
import { isBundled, shippedPath } from "../paths.ts";

/** What Deno itself needs. The rest of the environment may hold secrets, and stays with the server. */
const INHERITED = ["HOME", "DENO_DIR", "XDG_CACHE_HOME", "TZ", "LANG", "SYSTEMROOT", "LOCALAPPDATA", "USERPROFILE"];

/** The outermost `node_modules` that holds our dependencies: they are beside this package when it is installed. */
function packagesFolder(): string {
  const parts = realpathSync(fileURLToPath(import.meta.resolve("wasm-vips"))).split(sep);
  return parts.slice(0, parts.indexOf("node_modules") + 1).join(sep);
}

/** The command for a worker that may read the program's own files, and may not write, connect or run anything. */
export function sandboxedCommand(entry: string, memoryBytes: number): Deno.Command {
  const own = isBundled ? ["dist", "models", "node_modules", "package.json"] : ["."];
  // Deno separates paths with commas, and takes a doubled comma as a literal one.
  const readable = [...own.map(shippedPath), packagesFolder()].map((path) => path.replaceAll(",", ",,"));
  const inherited = Object.entries(Deno.env.toObject()).filter(([name]) => INHERITED.includes(name.toUpperCase()));
  return new Deno.Command(Deno.execPath(), {
    args: [
      ...["run", "--quiet", "--no-prompt", "--no-config", "--no-remote", "--node-modules-dir=manual"],
      ...[`--allow-read=${readable.join(",")}`, "--allow-env", "--allow-sys=cpus"],
      "--v8-flags=--max-semi-space-size=8,--heap-growing-percent=40",
      ...[entry, String(memoryBytes)],
    ],
    // libvips looks for its AVIF module in the working folder first, so that has to be one that the worker may read.
    cwd: shippedPath("dist"),
    clearEnv: true,
    env: { ...Object.fromEntries(inherited), DENO_NO_UPDATE_CHECK: "1", NO_COLOR: "1" },
    stdin: "piped",
    stdout: "piped",
    stderr: "inherit",
  });
}
