import { readLabel } from "./labels.ts";

const SAMPLE_LINES = 30;
const QUOTED_OR_DELIMITER = /"(?:[^"\n]|""){0,2000}"|[,;]/g;

function withTabs(text: string, delimiter: string): string {
  return text.replace(QUOTED_OR_DELIMITER, (part) => {
    if (part.length > 1) return ` ${part.slice(1, -1)} `;
    return part === delimiter ? "\t" : part;
  });
}

/** A table has labels across its head or down its side. Prose has commas too, but not after bare labels. */
function isTable(sample: string): boolean {
  const rows = sample.split("\n").map((line) => line.replace(/\r$/, "").split("\t")).filter((cells) =>
    cells.length > 1
  );
  const labels = (cells: string[]): number =>
    cells.filter((cell) => !cell.includes(":") && readLabel(cell.trim())).length;
  const isHead = (cells: string[], index: number): boolean =>
    labels(cells) >= 2 && rows[index + 1]?.length === cells.length;
  return rows.slice(0, 3).some(isHead) || labels(rows.map(([first = ""]) => first)) >= 3;
}

/** Turns a form that was exported as comma- or semicolon-separated values into tabbed columns of the same length. */
export function tabulate(text: string): string {
  const sample = text.slice(0, 8000).split("\n", SAMPLE_LINES).join("\n");
  if (sample.includes("\t")) return text;
  const delimiter = [";", ","].find((candidate) => isTable(withTabs(sample, candidate)));
  return delimiter ? withTabs(text, delimiter) : text;
}
