import { basename, join } from "node:path";
import { BURST_LIMITS } from "../../domain/evidence/burst.ts";
import { LIMITS } from "../../domain/evidence/limits.ts";
import { ReadError } from "../../domain/evidence/reading.ts";
import { type BurstFrame, packBurst } from "../../readers/burst/container.ts";
import type { SourceFile } from "../../readers/engines.ts";
import { sniff } from "../../readers/sniff.ts";
import type { Failure } from "./shape.ts";

/** Gives the file that a path stands for, or why there is none. */
export type Loader = (path: string) => Promise<SourceFile | Failure>;

function explain(error: unknown): Failure {
  if (error instanceof ReadError) return { code: error.code, message: error.message };
  return error instanceof Deno.errors.NotFound
    ? { code: "file_not_found", message: "There is no such file. Check the path." }
    : { code: "file_unreadable", message: `The file could not be opened. ${String(error)}` };
}

/** Loads one file. */
export async function loadFile(path: string): Promise<SourceFile | Failure> {
  try {
    const { size, isDirectory } = await Deno.stat(path);
    if (isDirectory) {
      return { code: "not_a_file", message: "This is a folder. Name the files in it, or add --burst for frames." };
    }
    if (size > LIMITS.fileBytes) {
      const message = `The file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB. Split it or shrink it.`;
      return { code: "file_too_large", message };
    }
    return { name: basename(path), bytes: await Deno.readFile(path) };
  } catch (error) {
    return explain(error);
  }
}

/** Packs the photos in a folder as a burst, in the order of their names. Other files in it are passed over. */
export async function loadBurst(path: string): Promise<SourceFile | Failure> {
  try {
    if (!(await Deno.stat(path)).isDirectory) {
      return { code: "not_a_folder", message: "With --burst, name the folder that holds the frames." };
    }
    const names = (await Array.fromAsync(Deno.readDir(path), ({ name }) => name))
      .filter((name) => !name.startsWith(".")).sort(new Intl.Collator("en", { numeric: true }).compare);
    const frames: BurstFrame[] = [];
    for (const name of names) {
      const { isFile, size, mtime } = await Deno.stat(join(path, name));
      if (!isFile || size > LIMITS.fileBytes) continue;
      const bytes = await Deno.readFile(join(path, name));
      if (sniff(bytes).mediaType.startsWith("image/")) frames.push({ bytes, takenAtMs: mtime?.getTime() ?? 0 });
      // One frame too many is enough for the refusal, and a whole album need not be loaded for it.
      if (frames.length > BURST_LIMITS.frames) break;
    }
    if (frames.length === 0) return { code: "empty_file", message: "The folder holds no photos. Check the path." };
    return { name: `${basename(path)}.burst.zip`, bytes: packBurst(frames) };
  } catch (error) {
    return explain(error);
  }
}
