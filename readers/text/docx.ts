import { unzipSync } from "fflate";
import { ReadError } from "../../domain/evidence/reading.ts";
import { TextBuilder } from "./builder.ts";
import { decodeText } from "./decode.ts";
import { walkMarkup } from "./markup.ts";

/** Room for a text far past the length that is kept. The unpacker writes no more than a part declares. */
const MOST_XML_BYTES = 64 * 1024 * 1024;
const PART = /^word\/(header|document|footnotes|footer)\d{0,3}\.xml$/;
const ORDER = ["header", "document", "footnotes", "footer"];
/** Deleted and moved text, tab stops, and the second copy of a text box that is kept for old versions of Word. */
const UNSEEN = new Set(["del", "moveFrom", "pPr", "Fallback"]);

function partToText(xml: string): string {
  const text = new TextBuilder();
  let unseen = 0;
  let inText = false;
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  walkMarkup(xml, "xml", {
    open(tag: string): void {
      const name = local(tag);
      if (UNSEEN.has(name)) unseen++;
      if (unseen > 0) return;
      inText = name === "t";
      if (name === "tr") text.openRow();
      if (name === "tc") text.openCell();
      if (name === "tab") text.write("\t");
      if (name === "noBreakHyphen") text.write("-");
      if (name === "br" || name === "cr") text.newLine();
    },
    text(words: string): void {
      if (inText) text.write(words);
    },
    close(tag: string): void {
      const name = local(tag);
      inText = false;
      if (UNSEEN.has(name)) unseen--;
      else if (name === "p" && unseen === 0) text.newLine();
      else if (name === "tbl") text.closeTable();
    },
  });
  return text.toString();
}

/** The text of a Word document: headers, body with its tables, footnotes, footers. */
export function docxToText(bytes: Uint8Array): string {
  let unpacked = 0;
  const parts = unzipSync(bytes, {
    filter({ name, size, originalSize }): boolean {
      if (!PART.test(name)) return false;
      unpacked += Math.max(size, originalSize);
      if (unpacked <= MOST_XML_BYTES) return true;
      const limit = MOST_XML_BYTES / 1024 / 1024;
      throw new ReadError(
        "file_too_large",
        `This Word document unpacks to more than ${limit} MB of text. Send it in parts, or as a PDF.`,
      );
    },
  });
  const place = (name: string): number => ORDER.indexOf(PART.exec(name)?.[1] ?? "");
  const names = Object.keys(parts).sort((a, b) => place(a) - place(b));
  if (!names.some((name) => name.includes("document"))) throw new Error("The archive has no document part.");
  const texts = names.map((name) => partToText(decodeText(parts[name] ?? new Uint8Array())));
  return [...new Set(texts)].filter(Boolean).join("\n\n");
}
