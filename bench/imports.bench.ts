import * as XLSX from "@e965/xlsx";
import { createClient } from "@libsql/client";
import { execFile } from "node:child_process";
import process from "node:process";
import { promisify } from "node:util";
import Papa from "papaparse";
import { shippedPath } from "../paths.ts";
import type { Figure } from "./benchmark.ts";

const ROWS = 100_000;
const NAMES = ["Odalys", "Tobiah", "Ingrid", "Casimir", "Renée", "Marisol", "Desmond"];
const run = promisify(execFile);

type Rows = (string | number)[][];

const day = (at: number): string => new Date(Date.UTC(2024, 0, 1 + at % 600)).toISOString().slice(0, 10);
const name = (at: number): string => `${NAMES[at % NAMES.length]} ${(at * 7919).toString(36).replace(/\d/g, "e")}son`;
const policy = (at: number): string => `HO-${1_000_000 + at * 7919 % ROWS}`;
const sheet = (headings: string, row: (at: number) => Rows[number]): Rows => [
  headings.split(", "),
  ...Array.from({ length: ROWS }, (_, at) => row(at)),
];

const SHEETS = {
  policies: () =>
    sheet("Policy, Insured, Line, Effective, Expires, Limit, Deductible, Address, State", (at) => [
      ...[policy(at), name(at), "property", day(at % 200), day(at % 200 + 364)],
      ...[250_000 + at, 1000, `${at} Harbor Street`, "OH"],
    ]),
  claims: () =>
    sheet("Claim, Policy, Insured, Date of loss, Location, Cause, Claimed, Paid, Status", (at) => [
      ...[`C-${500_000 + at}`, policy(at), name(at), day(at % 200 + 30), `${at} Harbor Street, Columbus, OH`],
      ...[at % 2 ? "Hail" : "Burst pipe", 1500 + at % 9000, 500 + at % 9000, "Paid"],
    ]),
};

/** The resident megabytes of a process and all its descendants. */
async function megabytesUnder(root: number): Promise<number> {
  const { stdout } = await run("ps", ["-A", "-o", "pid=,ppid=,rss="]);
  const all = stdout.trim().split("\n").map((line) => line.trim().split(/\s+/).map(Number));
  const sum = (pid: number): number =>
    all.reduce((total, [id = 0, parent, size = 0]) => total + (id === pid ? size : parent === pid ? sum(id) : 0), 0);
  return sum(root) / 1024;
}

async function timeImport(folder: string, kind: string, file: string, label: string): Promise<Figure[]> {
  const started = performance.now();
  const running = run("node", [shippedPath("bin/claimflow.js"), "import", kind, file, "--tenant", "bench", "--json"], {
    env: { ...process.env, CLAIMFLOW_DATA: folder },
  });
  let peak = 0;
  const watch = setInterval(async () => (peak = Math.max(await megabytesUnder(running.child.pid ?? 0), peak)), 200);
  const { stdout } = await running.finally(() => clearInterval(watch));
  if (JSON.parse(stdout).tally.added !== ROWS) throw new Error(`Not every row was imported: ${stdout.slice(0, 500)}`);
  return [
    { label: `100,000 ${label}`, value: (performance.now() - started) / 1000, unit: "s", atMost: 60 },
    { label: "  peak memory of all its processes", value: peak, unit: "MB", atMost: 500 },
  ];
}

async function baseline(folder: string, text: string): Promise<Figure> {
  const [db, started] = [createClient({ url: `file:${folder}/plain.db` }), performance.now()];
  const [headings = [], ...rows] = Papa.parse<string[]>(text).data;
  await db.execute(`CREATE TABLE rows (${headings.map((_, at) => `c${at}`)})`);
  await db.batch(rows.map((args) => ({ sql: `INSERT INTO rows VALUES (${args.map(() => "?")})`, args })), "write");
  db.close();
  return {
    label: "Baseline: the claims into one bare table, unchecked",
    value: (performance.now() - started) / 1000,
    unit: "s",
  };
}

/** Imports through the built command line: policies and then their claims, as CSV and as Excel. */
export default async function imports(): Promise<Figure[]> {
  const [folder, figures]: [string, Figure[]] = [await Deno.makeTempDir(), []];
  for (const format of ["csv", "xlsx"] as const) {
    for (const [kind, rows] of Object.entries(SHEETS)) {
      const [file, book] = [`${folder}/${kind}.${format}`, XLSX.utils.book_new()];
      XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows(), { dense: true }));
      await Deno.writeFile(
        file,
        XLSX.write(book, { type: "buffer", bookType: format, bookSST: true, compression: true }),
      );
      figures.push(...await timeImport(`${folder}/${format}`, kind, file, `${kind}, from ${format.toUpperCase()}`));
    }
  }
  figures.push(await baseline(folder, Papa.unparse(SHEETS.claims())));
  await Deno.remove(folder, { recursive: true });
  return figures;
}
