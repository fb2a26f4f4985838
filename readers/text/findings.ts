import { stripVTControlCharacters } from "node:util";
import { LIMITS } from "../../domain/evidence/limits.ts";
import type { ReadOptions } from "../../domain/evidence/reading.ts";
import { findFacts } from "../../domain/facts/find/find.ts";
import { causeModel } from "../../models/cause/model.ts";
import type { Findings } from "../engines.ts";

export const TEXT_WAS_CUT = `Only the first ${
  LIMITS.textLength.toLocaleString("en-US")
} characters were read. Open the original to see the rest.`;

/** Tidies a file's text and finds its facts, anchored to the text as it is returned. */
export function findingsOfText(source: string, options: ReadOptions): Findings {
  const text = stripVTControlCharacters(source.slice(0, LIMITS.textLength)).normalize("NFC")
    .replace(/\r{1,2}\n|[\r\f\v\u0085\u2028\u2029]/g, "\n")
    .replace(/[^\P{Cc}\t\n]|[\u00ad\u200b\u2060\ufeff]/gu, "")
    .trimEnd();
  return {
    text,
    candidates: findFacts(text, options, causeModel),
    ...(source.length > LIMITS.textLength && { warnings: [TEXT_WAS_CUT] }),
  };
}
