import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import process from "node:process";

const require = createRequire(import.meta.url);

/** The Deno executable that npm installed, unpacked now if npm ran without install scripts. */
export function denoExecutable() {
  const folder = dirname(require.resolve("deno/package.json"));
  const executable = join(folder, process.platform === "win32" ? "deno.exe" : "deno");
  return existsSync(executable) ? executable : require(join(folder, "install_api.cjs")).runInstall();
}
