export type CsvCell = string | number | boolean | null | undefined;

/** Spreadsheets run a cell that starts with one of these, even after spaces or in its full-width form. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;

function written(cell: CsvCell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  // Semicolons and tabs part cells in some locales, where what follows one could start a formula.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Rows as RFC 4180 text, under a line of column names. No cell can run as a formula. */
export function toCsv<T>(columns: Readonly<Record<string, (row: T) => CsvCell>>, rows: T[]): string {
  const lines = [Object.keys(columns), ...rows.map((row) => Object.values(columns).map((cell) => cell(row)))];
  return lines.map((cells) => `${cells.map(written).join(",")}\r\n`).join("");
}
