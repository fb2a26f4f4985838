import { Parser } from "htmlparser2";
import { ReadError } from "../../domain/evidence/reading.ts";

export interface MarkupHandlers {
  open(name: string): void;
  text(words: string): void;
  close(name: string): void;
}

/** The parser's work on each tag grows with the depth, so endless nesting would take minutes. */
const MOST_DEPTH = 2000;

/** Walks through HTML or XML, telling of each element's start and end, implied ones included. */
export function walkMarkup(source: string, syntax: "html" | "xml", { open, text, close }: MarkupHandlers): void {
  let depth = 0;
  new Parser({
    onopentagname(name: string): void {
      if (++depth > MOST_DEPTH) {
        throw new ReadError(
          "damaged_file",
          "This file's markup is nested too deeply to read. Print it to PDF and upload that.",
        );
      }
      open(name);
    },
    ontext: text,
    onclosetag(name: string): void {
      depth--;
      close(name);
    },
  }, { xmlMode: syntax === "xml" }).end(source);
}
