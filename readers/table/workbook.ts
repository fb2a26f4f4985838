import { type CellObject, read, set_cptable, type WorkBook } from "@e965/xlsx";
import * as codePages from "@e965/xlsx/dist/cpexcel.full.mjs";
import { ReadError } from "../../domain/evidence/reading.ts";
import { dayOfSerial } from "../../domain/imports/dates.ts";
import type { Cell } from "../../domain/imports/sheet.ts";
import type { OnRow } from "./read.ts";

function open(source: Uint8Array | string): WorkBook {
  set_cptable(codePages);
  try {
    // `raw` leaves an HTML table's text alone, where it would otherwise be guessed into American dates.
    return read(source, {
      type: typeof source === "string" ? "string" : "array",
      dense: true,
      raw: true,
      cellNF: true,
      cellFormula: false,
    });
  } catch (cause) {
    if (/password|encrypt/i.test(String(cause))) {
      throw new ReadError("encrypted_file", "This workbook has a password. Save a copy without one.", { cause });
    }
    throw new ReadError("unsupported_type", "This is not a workbook that can be read. Save it as .xlsx or CSV.", {
      cause,
    });
  }
}

function valueOf(
  { v: value = "", t: type, w: shown, z: format = "" }: Partial<CellObject> = {},
  epochDays: number,
): Cell {
  if (type === "e") return shown ?? "#ERROR";
  if (typeof value !== "number") return value instanceof Date ? value.toISOString().slice(0, 10) : String(value);
  const code = String(format).replace(/"[^"]*"|\[[^\]]*\]|\\.|General/gi, "");
  if (/[dy]/i.test(code) && value > 0 && value < 2e6) return dayOfSerial(value + epochDays);
  return /^00+$/.test(code) ? String(value).padStart(code.length, "0") : Number(value.toPrecision(15));
}

/** The formats that are held whole: `.xls`, `.xlsb`, `.ods`, Excel's XML of 2003, and HTML tables. */
export function readWorkbook(source: Uint8Array | string, onRow: OnRow): void {
  const { SheetNames: names, Sheets: sheets, Workbook: book } = open(source);
  const epochDays = book?.WBProps?.date1904 ? 1462 : 0;
  for (const name of names.filter((_, at) => !book?.Sheets?.[at]?.Hidden)) {
    sheets[name]?.["!data"]?.forEach((cells: CellObject[], at: number) =>
      onRow([name, at + 1, cells.map((cell) => valueOf(cell, epochDays))])
    );
  }
}
