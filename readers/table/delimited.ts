import Papa from "papaparse";
import { ReadError } from "../../domain/evidence/reading.ts";
import type { OnRow } from "./read.ts";

const SEPARATORS = ["\t", ";", "|", ","];

/**
 * The separator that gives the first rows one width. Titles and blank rows above the table do not count against it,
 * and a comma comes last, as it is also in amounts and addresses.
 */
function separatorOf(text: string): string {
  const scores = SEPARATORS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(text.slice(0, 64 * 1024), { delimiter, preview: 60, skipEmptyLines: true });
    const byWidth = Map.groupBy(data.filter((cells) => cells.length > 1), (cells) => cells.length);
    return Math.max(0, ...[...byWidth].map(([width, rows]) => rows.length + Math.min(width, 99) / 100));
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))] ?? ",";
}

export function readDelimited(whole: string, onRow: OnRow): void {
  // Excel takes a first line of `sep=;` as naming the separator, and does not show it.
  const [hint = "", named] = whole.match(/^\ufeff?"?sep=(.)"?[,;\t]*\r?\n/i) ?? [];
  const text = whole.slice(hint.length).replace(/\r+\n|\r/g, "\n");
  let number = 0;
  Papa.parse<string[]>(text, {
    delimiter: named ?? separatorOf(text),
    newline: "\n",
    fastMode: false,
    step({ data: cells, errors }): void {
      number++;
      // Such a cell would swallow the rows after it without a word.
      if (errors.some(({ type }) => type === "Quotes") && cells.some((cell) => cell.trimEnd().includes("\n"))) {
        throw new ReadError(
          "damaged_file",
          `Row ${number} opens a quotation mark that is not closed. Mend it, or save the file as Excel.`,
        );
      }
      onRow(["", number, cells.map((cell) => cell.replace(/^ +"(.*)" *$/s, "$1"))]);
    },
  });
}
