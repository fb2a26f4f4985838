import { LIMITS } from "../../domain/evidence/limits.ts";
import { ReadError, type ReadOptions } from "../../domain/evidence/reading.ts";
import type { Findings } from "../engines.ts";
import { DOCX } from "../sniff.ts";
import { decodeText, needsGuessing } from "./decode.ts";
import { docxPictures } from "./docx-pictures.ts";
import { docxToText } from "./docx.ts";
import { findingsOfText } from "./findings.ts";
import { decodeHtml, htmlToText } from "./html.ts";
import { rtfToText } from "./rtf.ts";

/** No encoding takes more than four bytes for a character; the rest is for a mark and to notice the excess. */
const MOST_TEXT_BYTES = LIMITS.textLength * 4 + 16;

const ENCODING_WAS_GUESSED =
  "This file does not name its character set. If accented or non-Latin letters look wrong, ask for it as UTF-8 or PDF.";

function textOf(bytes: Uint8Array, mediaType: string): string {
  switch (mediaType) {
    case DOCX:
      return docxToText(bytes);
    case "application/rtf":
      return rtfToText(bytes);
    case "text/html":
      return htmlToText(decodeHtml(bytes));
    default:
      return decodeText(bytes.subarray(0, MOST_TEXT_BYTES));
  }
}

/** Reads plain text, Markdown, HTML, RTF or a Word document. */
export function readText(bytes: Uint8Array, mediaType: string, options: ReadOptions): Findings {
  const findings = findingsOfText(textOf(bytes, mediaType), options);
  if (mediaType === "text/plain" && needsGuessing(bytes.subarray(0, MOST_TEXT_BYTES))) {
    findings.warnings = [...findings.warnings ?? [], ENCODING_WAS_GUESSED];
  }
  const { attachments = [], warnings = [] } = mediaType === DOCX ? docxPictures(bytes) : {};
  if (warnings.length > 0) findings.warnings = [...findings.warnings ?? [], ...warnings];
  if (attachments.length > 0) return { ...findings, attachments };
  if (findings.text !== "") return findings;
  throw new ReadError(
    "empty_file",
    "This file holds no text. If it holds pictures, ask for them as photos or as a PDF.",
  );
}
