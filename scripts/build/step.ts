import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

export interface BuildStep {
  name: string;
  /** Files and folders whose content decides the output. */
  inputs: string[];
  outputs: string[];
  run(): Promise<void>;
}

function filesUnder(path: string): string[] {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).sort().flatMap((name) => filesUnder(join(path, name)));
}

export function fingerprint(inputs: string[]): string {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  return hash.digest("hex");
}

/** Runs a step unless its outputs were made from the same inputs. Content decides, since git resets file times. */
export async function runIfStale(step: BuildStep): Promise<void> {
  const stamp = `dist/stamps/${step.name}`;
  const wanted = fingerprint(step.inputs);
  const built = [stamp, ...step.outputs].every((path) => existsSync(path));
  if (built && readFileSync(stamp, "utf8") === wanted) return;
  console.error(`Building ${step.name}`);
  await step.run();
  await Deno.mkdir("dist/stamps", { recursive: true });
  await Deno.writeTextFile(stamp, wanted);
}
