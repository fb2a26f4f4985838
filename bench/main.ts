/** Runs every `*.bench.ts` in this folder, or those named as arguments, and fails if a figure misses its bound. */
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import type { Benchmark, Figure } from "./benchmark.ts";
import { installPeers } from "./peers.ts";

const SUFFIX = ".bench.ts";
const ALONE = "--alone";

function holds(
  { value, atMost = Infinity, atLeast = -Infinity }: Figure,
): boolean {
  return atLeast <= value && value <= atMost;
}

function describe(figure: Figure): string {
  const { label, value, unit, atMost, atLeast } = figure;
  const bound = atMost !== undefined ? `at most ${atMost}` : atLeast !== undefined ? `at least ${atLeast}` : "";
  const verdict = bound && `${holds(figure) ? "ok" : "MISSED"}: ${bound}`;
  const shown = String(Number(value.toPrecision(3))).padStart(8);
  return `  ${label.padEnd(56)}${shown} ${unit.padEnd(8)}${verdict}`.trimEnd();
}

async function runAlone(name: string, flags: string[]): Promise<never> {
  const { default: benchmark }: { default: Benchmark } = await import(
    `./${name}${SUFFIX}`
  );
  const figures = await benchmark(flags);
  console.log(`\n${name}\n${figures.map(describe).join("\n")}`);
  Deno.exit(figures.every(holds) ? 0 : 1);
}

function runAll(wanted: string[], flags: string[]): void {
  const known = [...Deno.readDirSync(new URL(".", import.meta.url))]
    .flatMap(({ name }) => name.endsWith(SUFFIX) ? [name.slice(0, -SUFFIX.length)] : []).sort();
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown) {
    console.error(
      `There is no benchmark "${unknown}". Choose from: ${known.join(", ")}.`,
    );
    Deno.exit(2);
  }
  installPeers();
  console.log(
    `${cpus()[0]?.model.trim()}, ${navigator.hardwareConcurrency} cores, Deno ${Deno.version.deno}`,
  );
  // A process each, so that one benchmark's memory and compiled code do not count for or against the next.
  for (const name of wanted.length > 0 ? wanted : known) {
    const args = [
      "run",
      "-A",
      fileURLToPath(import.meta.url),
      ALONE,
      name,
      ...flags,
    ];
    const { success } = new Deno.Command(Deno.execPath(), {
      args,
      stdout: "inherit",
      stderr: "inherit",
    }).outputSync();
    if (!success) Deno.exitCode = 1;
  }
}

const [first, second, ...rest] = Deno.args;
if (first === ALONE && second) await runAlone(second, rest);
const flagsAt = [...Deno.args, "--"].findIndex((arg) => arg.startsWith("--"));
runAll(Deno.args.slice(0, flagsAt), Deno.args.slice(flagsAt));
