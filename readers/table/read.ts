import { Gzip } from "fflate";
import { Buffer } from "node:buffer";
import { ReadError } from "../../domain/evidence/reading.ts";
import { SHEET_LIMITS, type SheetRow } from "../../domain/imports/sheet.ts";
import { sniff } from "../sniff.ts";
import { decodeText } from "../text/decode.ts";
import { readDelimited } from "./delimited.ts";
import { readXlsx } from "./xlsx.ts";

export type OnRow = (row: SheetRow) => void;

const ZIP = "PK\x03\x04";
const COMPOUND_FILE = "\xd0\xcf\x11\xe0";
const FLUSH_CHARACTERS = 256 * 1024;

async function readRows(bytes: Uint8Array, onRow: OnRow): Promise<void> {
  const magic = String.fromCharCode(...bytes.subarray(0, 4));
  const older = async (source: Uint8Array | string): Promise<void> =>
    (await import("./workbook.ts")).readWorkbook(source, onRow);
  if (magic === ZIP) return readXlsx(bytes, onRow) ? undefined : await older(bytes);
  if (magic === COMPOUND_FILE) return await older(bytes);
  const { kind } = sniff(bytes);
  if (kind === "pdf" || kind === "photo" || kind === "audio") {
    throw new ReadError(
      "unsupported_type",
      `This is ${kind === "pdf" ? "a PDF" : `a ${kind} file`}, not a sheet. Export the table as CSV or Excel.`,
    );
  }
  const text = decodeText(bytes);
  if (/[^\P{Cc}\s]{2}/u.test(text.slice(0, 4096))) {
    throw new ReadError("unknown_type", "This is not a CSV or Excel file.");
  }
  if (/^\s*(\[\s*)?\{/.test(text)) {
    throw new ReadError("unsupported_type", "This is JSON, not a sheet. Export the table as CSV or Excel.");
  }
  // Many systems' “Excel export” is an HTML table, or Excel's XML of 2003.
  if (/^\s*<(\?xml|!doctype|html|table|meta)/i.test(text)) return await older(text);
  readDelimited(text, onRow);
}

/** Any sheet as gzipped lines of JSON, a `SheetRow` to a line, which can then be gone through in little memory. */
export async function readTable(bytes: Uint8Array, onActivity: () => void): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const gzip = new Gzip({ level: 1 }, (chunk) => chunks.push(chunk));
  let [pending, rows] = ["", 0];
  const flush = (final: boolean): void => {
    gzip.push(new TextEncoder().encode(pending), final);
    pending = "";
    onActivity();
  };
  await readRows(bytes, ([sheet, number, cells]) => {
    const width = cells.findLastIndex((cell) => String(cell ?? "").trim() !== "") + 1;
    if (width === 0) return;
    if (++rows > SHEET_LIMITS.rows || width > SHEET_LIMITS.columns) {
      const most = `${SHEET_LIMITS.rows.toLocaleString("en")} rows and ${SHEET_LIMITS.columns} columns`;
      throw new ReadError("file_too_large", `A file may have ${most}. Split it.`);
    }
    const kept = Array.from(
      cells.slice(0, width),
      (cell = "") =>
        typeof cell === "number" ? cell : cell.slice(0, SHEET_LIMITS.cellLength).replaceAll("\0", "").toWellFormed(),
    );
    pending += `${JSON.stringify([sheet, number, kept])}\n`;
    if (pending.length > FLUSH_CHARACTERS) flush(false);
  });
  if (rows === 0) throw new ReadError("empty_file", "The file has no rows.");
  flush(true);
  return Buffer.concat(chunks);
}
