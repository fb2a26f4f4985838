import { decodeText } from "./decode.ts";
import { TextBuilder } from "./builder.ts";
import { walkMarkup } from "./markup.ts";

const UNSEEN = new Set(["script", "style", "title", "template", "svg", "xml"]);
const LINES = new Set(["div", "li", "dt", "section", "article", "header", "footer", "address", "pre", "hr"]);
const PARAGRAPHS = new Set(["p", "table", "blockquote", "ul", "ol", "dl", "h1", "h2", "h3", "h4", "h5", "h6"]);

/** The words of a page as a reader sees them, with each table row on one line and tabs between its cells. */
export function htmlToText(html: string): string {
  const text = new TextBuilder();
  let unseen = 0;
  let preformatted = 0;
  const boundary = (name: string): void => {
    if (PARAGRAPHS.has(name)) text.breakLine(2);
    else if (LINES.has(name)) text.breakLine(1);
  };
  walkMarkup(html, "html", {
    open(name: string): void {
      if (UNSEEN.has(name)) unseen++;
      if (name === "pre") preformatted++;
      if (name === "br") text.newLine();
      if (name === "dd") text.write("\t");
      if (name === "tr") text.openRow();
      if (name === "td" || name === "th") text.openCell();
      boundary(name);
    },
    text(words: string): void {
      if (unseen > 0) return;
      if (preformatted > 0) text.write(words);
      else text.writeFlowing(words);
    },
    close(name: string): void {
      if (UNSEEN.has(name)) unseen--;
      if (name === "pre") preformatted--;
      if (name === "table") text.closeTable();
      if (name !== "dt") boundary(name);
    },
  });
  return text.toString();
}

/** Decodes a page, heeding the charset that it declares. */
export function decodeHtml(bytes: Uint8Array): string {
  const head = new TextDecoder("latin1").decode(bytes.subarray(0, 2048));
  return decodeText(bytes, /charset\s{0,3}=\s{0,3}["']?([\w-]{1,40})/i.exec(head)?.[1]);
}
