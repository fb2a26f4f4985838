import { Command } from "commander";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { readConfig } from "../config.ts";
import { KeySet, type Proof } from "../domain/seals/formats.ts";
import type { KeySource } from "../domain/seals/verify.ts";
import { CHECK_NAMES, OUTCOMES } from "../domain/seals/words.ts";
import { withPlatform } from "./installation.ts";

type Line = { file: string } & (Proof | { error: { code: string; message: string } });

async function loadKeys(path: string): Promise<KeySet> {
  const bytes = await Deno.readFile(path).catch(() => Promise.reject(new Error(`${path} cannot be read.`)));
  try {
    return KeySet.parse(JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes)));
  } catch {
    throw new Error(`${path} is not a JSON Web Key Set in UTF-8.`);
  }
}

/** The given keys, or else this installation's. A bundle's own are never trusted: a forger would pack their own. */
async function withKeys(path: string | undefined, use: (source: KeySource) => Promise<void>): Promise<void> {
  const given = path === undefined ? undefined : await loadKeys(path);
  const installed = existsSync(join(readConfig(Deno.env.toObject()).dataFolder, "claimflow.db"));
  if (given || !installed) return await use(() => Promise.resolve(given));
  const { publishedKeys } = await import("../services/seals/keys.ts");
  await withPlatform((platform) => use((issuer) => publishedKeys(platform, issuer)));
}

async function examine(file: string, keys: KeySource): Promise<Line> {
  const { verifyAnything } = await import("../domain/seals/bundle.ts");
  const bytes = await Deno.readFile(file).catch(() => undefined);
  if (!bytes) {
    return {
      file,
      error: {
        code: "unreadable",
        message: existsSync(file) ? "It is a folder, or may not be read." : "There is no such file.",
      },
    };
  }
  const sidecar = await Deno.readTextFile(`${file}.seal`).catch(() => undefined);
  return { file, ...await verifyAnything(bytes, sidecar, keys) };
}

function forPeople(line: Line): string {
  const rows = "error" in line ? [`${line.file}: ${line.error.message}`] : [
    `${line.file}: ${line.headline}`,
    ...line.checks.map(({ name, outcome, message }) =>
      `  ${OUTCOMES[outcome].padEnd(8)} ${CHECK_NAMES[name].padEnd(15)} ${message}`
    ),
  ];
  // A seal's text comes from a stranger, and must not steer the terminal.
  return rows.map((row) => row.replace(/\p{Cc}/gu, " ")).join("\n");
}

/** `claimflow verify`: the checks of the `/verify` page, offline. */
export function verifyCommand(): Command {
  return new Command("verify")
    .description("Check sealed files and bundles offline; exits 1 if any fails, has no seal, or could not be checked")
    .argument("<files...>", "the files to check; FILE.seal beside one is its sidecar")
    .option("--keys <file>", "the signer's public keys (JWKS); without it, those in the data folder")
    .option("--json", "print one line of JSON for each file")
    .action((files: string[], { keys, json }: { keys?: string; json?: boolean }) =>
      withKeys(keys, async (source) => {
        for (const file of files) {
          const line = await examine(file, source);
          console.log(json ? JSON.stringify(line) : forPeople(line));
          const sound = "status" in line && ["verified", "warning"].includes(line.status) &&
            !line.checks.some(({ code }) => code === "could_not_check");
          if (!sound) Deno.exitCode = 1;
        }
      })
    );
}
