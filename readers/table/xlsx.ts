import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { type Handler, Parser } from "htmlparser2";
import { ReadError } from "../../domain/evidence/reading.ts";
import { dayOfSerial } from "../../domain/imports/dates.ts";
import type { Cell } from "../../domain/imports/sheet.ts";
import type { OnRow } from "./read.ts";

type Attributes = Record<string, string>;

interface Visitor {
  open?(name: string, attributes: Attributes): void;
  /** With the text that came since the last tag. */
  close?(name: string, text: string): void;
}

const MOST_XML_BYTES = 2 * 1024 ** 3;
const STEP_BYTES = 16 * 1024;
const DATE_FORMATS = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;
/** Workbooks from old Macs count days from 1904. */
const DAYS_TO_1904 = 1462;

const unprefixed = (name: string): string => name.slice(name.indexOf(":") + 1);
const unescaped = (text: string): string =>
  text.replace(/_x([0-9A-F]{4})_/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
const damaged = (cause?: unknown): ReadError =>
  new ReadError("damaged_file", "This workbook is damaged or cut off. Open it in Excel, and save it again.", { cause });

/** Streams one part of the archive through a visitor. A sheet's XML is ten times the file, so it is never held whole. */
function visit(zip: Uint8Array, path: string, { open, close }: Visitor): void {
  let [text, size] = ["", 0];
  const handlers: Partial<Handler> = {
    onopentag(name, attributes): void {
      text = "";
      open?.(unprefixed(name), attributes);
    },
    ontext: (more) => void (text += more),
    onclosetag: (name) => close?.(unprefixed(name), text),
  };
  const [parser, decoder] = [new Parser(handlers, { xmlMode: true }), new TextDecoder()];
  const archive = new Unzip((file) => {
    if (file.name !== path) return;
    file.ondata = (error, chunk, final) => {
      if (error) throw error instanceof ReadError ? error : damaged(error);
      if ((size += chunk.length) > MOST_XML_BYTES) {
        throw new ReadError("file_too_large", "This workbook is too large. Split it.");
      }
      parser.write(decoder.decode(chunk, { stream: !final }));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < zip.length; at += STEP_BYTES) {
    archive.push(zip.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= zip.length);
  }
}

function sharedStrings(zip: Uint8Array): string[] {
  const strings: string[] = [];
  let [current, phonetic] = ["", false];
  visit(zip, "xl/sharedStrings.xml", {
    open: (name) => void (name === "si" ? current = "" : phonetic ||= name === "rPh"),
    close(name, text): void {
      if (name === "t" && !phonetic) current += text;
      if (name === "rPh") phonetic = false;
      if (name === "si") strings.push(unescaped(current));
    },
  });
  return strings;
}

/** For each style, how a number in it is shown: as a day, padded with zeros, or as it is. */
function numberStyles(zip: Uint8Array, epochDays: number): ((value: number) => Cell)[] {
  const [codes, used]: [Map<string, string>, string[]] = [new Map(), []];
  let inCellStyles = false;
  visit(zip, "xl/styles.xml", {
    open(name, { numFmtId = "0", formatCode = "" }): void {
      if (name === "numFmt") codes.set(numFmtId, formatCode);
      if (name === "xf" && inCellStyles) used.push(numFmtId);
      inCellStyles ||= name === "cellXfs";
    },
    close: (name) => void (inCellStyles &&= name !== "cellXfs"),
  });
  return used.map((id) => {
    const code = codes.get(id)?.replace(/"[^"]*"|\[[^\]]*\]|\\./g, "") ?? "";
    if (DATE_FORMATS.test(id) || /[dy]/i.test(code)) {
      return (value) => (value > 0 && value < 2e6 ? dayOfSerial(value + epochDays) : value);
    }
    return /^00+$/.test(code) ? (value) => String(value).padStart(code.length, "0") : (value) => value;
  });
}

function columnOf(reference: string): number {
  return [...reference.replace(/\d+/, "")].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function readSheet(
  zip: Uint8Array,
  path: string,
  valueOf: (cell: Attributes, text: string) => Cell,
  onRow: (number: number, cells: Cell[]) => void,
): void {
  let [number, column, value] = [0, -1, ""];
  let [cells, cell]: [Cell[], Attributes] = [[], {}];
  visit(zip, path, {
    open(name, attributes): void {
      if (name === "row") [number, column, cells] = [Number(attributes.r ?? number + 1), -1, []];
      if (name === "c") [cell, column, value] = [attributes, attributes.r ? columnOf(attributes.r) : column + 1, ""];
    },
    close(name, text): void {
      if (name === "v" || name === "t") value += text;
      if (name === "c" && value !== "" && column >= 0 && column < 16_384) cells[column] = valueOf(cell, value);
      if (name === "row") onRow(number, cells);
    },
  });
}

function hasWorkbook(zip: Uint8Array): boolean {
  try {
    return "xl/workbook.xml" in
      unzipSync(zip, { filter: ({ name, originalSize }) => name === "xl/workbook.xml" && originalSize < 1e8 });
  } catch (error) {
    throw damaged(error);
  }
}

/** Reads every visible sheet, with formulas as their last values. Tells whether the archive was an `.xlsx` at all. */
export function readXlsx(zip: Uint8Array, onRow: OnRow): boolean {
  if (!hasWorkbook(zip)) return false;
  const [sheets, paths]: [Attributes[], Map<string, string>] = [[], new Map()];
  let epochDays = 0;
  visit(zip, "xl/workbook.xml", {
    open(name, attributes): void {
      if (name === "sheet" && !/hidden/i.test(attributes.state ?? "")) sheets.push(attributes);
      if (/^(1|true)$/.test(attributes.date1904 ?? "")) epochDays = DAYS_TO_1904;
    },
  });
  visit(zip, "xl/_rels/workbook.xml.rels", {
    open: (_, { Id = "", Target = "" }) => void paths.set(Id, Target.replace(/^(\/xl\/)?/, "xl/")),
  });
  const [strings, styles] = [sharedStrings(zip), numberStyles(zip, epochDays)];

  function valueOf({ t: type = "n", s: style }: Attributes, text: string): Cell {
    if (type === "s") return strings[Number(text)] ?? "";
    if (type === "b") return text === "1" ? "TRUE" : "FALSE";
    const number = Number(Number(text).toPrecision(15));
    return type === "n" && Number.isFinite(number) ? styles[Number(style)]?.(number) ?? number : unescaped(text);
  }
  for (const sheet of sheets) {
    const [, id = ""] = Object.entries(sheet).find(([name]) => name.endsWith(":id")) ?? [];
    readSheet(zip, paths.get(id) ?? "", valueOf, (number, cells) => onRow([sheet.name ?? "", number, cells]));
  }
  return true;
}
