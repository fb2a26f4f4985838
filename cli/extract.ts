import { Command, InvalidArgumentError, Option } from "commander";
import type { ReadOptions, Target } from "../domain/evidence/reading.ts";
import type { ExtractedFile } from "./extract/shape.ts";

interface Flags {
  target?: Target;
  locale: string;
  currency: string;
  burst?: boolean;
  qualityOnly?: boolean;
  json?: boolean;
}

function parseLocale(tag: string): string {
  try {
    return new Intl.Locale(tag).toString();
  } catch {
    throw new InvalidArgumentError("Give a language tag, such as en-US or en-GB.");
  }
}

function parseCurrency(code: string): string {
  if (Intl.supportedValuesOf("currency").includes(code.toUpperCase())) return code.toUpperCase();
  throw new InvalidArgumentError("Give an ISO 4217 code, such as USD or EUR.");
}

async function extract(paths: string[], flags: Flags): Promise<void> {
  const { target, locale, currency, burst, qualityOnly, json } = flags;
  const { createComputePool } = await import("../workers/compute-pool.ts");
  const { extractFiles } = await import("./extract/files.ts");
  const { loadBurst, loadFile } = await import("./extract/load.ts");
  const { formatTable } = await import("./extract/table.ts");
  const referenceDate = Temporal.Now.plainDateISO().toString();
  const options: ReadOptions = { target, locale, currency, referenceDate, qualityOnly };
  const format = (result: ExtractedFile): string =>
    json ? JSON.stringify(result) : formatTable(result, locale, qualityOnly);
  const showsProgress = paths.length > 1 && Deno.stderr.isTerminal() && !Deno.stdout.isTerminal();

  const pool = createComputePool();
  try {
    let done = 0;
    for await (const result of extractFiles(paths, burst ? loadBurst : loadFile, pool, options)) {
      console.log(format(result));
      if (showsProgress) console.error(`${++done} of ${paths.length}: ${result.file}`);
      if (result.error) Deno.exitCode = 1;
    }
  } finally {
    await pool.close();
  }
}

/** `claimflow extract`: reads files with the server's own readers, without a database. */
export function extractCommand(): Command {
  return new Command("extract")
    .description("Read photos, PDFs, emails and text, and print the facts in them")
    .argument("<files...>", "the files to read")
    .addOption(new Option("--target <kind>", "what the photos were taken of").choices(["vin", "plate", "serial"]))
    .option("--burst", "take each argument as a folder of frames, and fuse them")
    .option("--quality-only", "measure photos without reading their text")
    .option("--locale <tag>", "orders day and month where a file does not", parseLocale, "en-US")
    .option("--currency <code>", "for amounts that name no currency", parseCurrency, "USD")
    .option("--json", "print one line of JSON for each file")
    .action(extract);
}
