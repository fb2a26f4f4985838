import { Command, InvalidArgumentError } from "commander";
import { keysOf } from "../domain/keys.ts";
import { type Kind, KINDS, type Span } from "../domain/privacy/kinds.ts";
import { labelled } from "../domain/privacy/replace.ts";
import type { ComputePool } from "../workers/compute-protocol.ts";
import { loadFile } from "./extract/load.ts";
import type { Failure } from "./extract/shape.ts";

interface Redacted {
  file: string;
  text?: string;
  spans?: Span[];
  error?: Failure;
}

function parseKinds(list: string): Kind[] {
  const kinds = list.split(",").map((name) => keysOf(KINDS).find((kind) => kind === name.trim()));
  if (kinds.includes(undefined)) throw new InvalidArgumentError(`Choose from: ${keysOf(KINDS).join(", ")}.`);
  return kinds.filter((kind) => kind !== undefined);
}

/** Plain text is taken as it is, so that offsets are the file's own. Anything else goes to the readers. */
async function textIn(path: string, pool: ComputePool): Promise<string | Failure> {
  const [{ sniff }, { decodeText }] = await Promise.all([
    import("../readers/sniff.ts"),
    import("../readers/text/decode.ts"),
  ]);
  const file = await loadFile(path);
  if ("code" in file) return file;
  const { mediaType, kind } = sniff(file.bytes);
  if (
    mediaType === "text/plain" || mediaType === "text/csv" || file.bytes.length === 0 ||
    (kind === "email" && path.endsWith(".txt"))
  ) return decodeText(file.bytes);
  const { text, error } = await pool.read(file, {
    locale: "en-US",
    currency: "USD",
    referenceDate: Temporal.Now.plainDateISO().toString(),
  });
  return error ?? text;
}

async function redact(paths: string[], { json, only }: { json?: boolean; only?: Kind[] }): Promise<void> {
  const [{ createComputePool }, { detect }] = await Promise.all([
    import("../workers/compute-pool.ts"),
    import("../domain/privacy/detect/detect.ts"),
  ]);
  const pool = createComputePool();
  try {
    for (const file of paths) {
      const text = await textIn(file, pool);
      const spans = typeof text === "string" ? detect(text, { kinds: only }) : [];
      const result: Redacted = typeof text === "string"
        ? { file, text: labelled(text, spans), spans }
        : { file, error: text };
      if (result.error) Deno.exitCode = 1;
      if (json) console.log(JSON.stringify(result));
      else if (result.error) console.error(`${file}: ${result.error.message}`);
      // A file's text must not be able to move the terminal's cursor.
      else {console.log(
          `${paths.length > 1 ? `== ${file}\n` : ""}${
            result.text?.replace(/\r\n?/g, "\n").replace(/[^\P{Cc}\n\t]/gu, "")
          }`,
        );}
    }
  } finally {
    await pool.close();
  }
}

/** `claimflow redact`: masks personal data with the server's own detector, without a database. */
export function redactCommand(): Command {
  return new Command("redact")
    .description("Print the text of files with personal data masked")
    .argument("<files...>", "text, or anything that `extract` reads")
    .option("--only <kinds>", `some of ${keysOf(KINDS).join(", ")}`, parseKinds)
    .option("--json", "print one line of JSON for each file, with the spans that were masked")
    .action(redact);
}
