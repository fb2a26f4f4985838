import { regionNamed } from "../claims/jurisdictions.ts";
import type { Line } from "../claims/terms.ts";
import { plainWords } from "../facts/agreement.ts";
import { toMajorUnits, toMinorUnits } from "../facts/money.ts";
import { inSentence } from "../format.ts";
import { Currency } from "../parse.ts";
import { type DecimalMark, readAmount } from "./amounts.ts";
import type { Mapping } from "./columns.ts";
import { DATE_ORDERS, type DateOrder, readDate } from "./dates.ts";
import type { Cell } from "./sheet.ts";

/** All that it takes to read a sheet's rows. */
export interface Layout {
  headings: string[];
  mapping: Mapping;
  dateOrder: DateOrder;
  decimalMark?: DecimalMark;
  /** For rows that name none. */
  line: Line | null;
  currency: string;
  today: string;
}

const NOTHING = /^(\?|-+|–|—|n\/?a|#n\/a|null|none|nan|unknown)$/i;
const GARBLED = /\ufffd|[^\P{Cc}\s]/u;
const LINE_WORDS: [Line, RegExp][] = [
  ["auto", /\b(auto|automobile|motor|car|vehicle|fleet|truck|motorcycle)\b/],
  ["liability", /\b(liability|gl|cgl|umbrella|casualty)\b/],
  [
    "property",
    /\b(property|home|homeowners?|house|household|dwelling|renters?|condo|buildings?|contents|fire|ho ?\d|dp ?\d)\b/,
  ],
];

/** A cell without what spreadsheets put around text to keep it from becoming a number or a formula. */
export function tidy(cell: Cell = ""): Cell {
  if (typeof cell === "number" || cell === "") return cell;
  const text = cell.replace(/[\u200b\ufeff]/g, "").trim().replace(/^="(.*)"$/s, "$1").replace(/^'(?=[\d=+\-@])/, "")
    .normalize();
  return NOTHING.test(text) ? "" : text;
}

/** Reads the cells of one row by their targets, and gathers all that is wrong with them. */
export class Row<Key extends string> {
  readonly faults: string[] = [];
  #currency?: string;

  readonly cells: Cell[];

  constructor(cells: Cell[], readonly layout: Layout) {
    this.cells = cells.map(tidy);
    const garbled = this.cells.findIndex((cell) => typeof cell === "string" && GARBLED.test(cell));
    if (garbled >= 0) {
      this.faults.push(
        `${layout.headings[garbled]} has a character that cannot be read. Retype it, and save as UTF-8.`,
      );
    }
  }

  cell(key: Key): Cell {
    const column = this.layout.mapping[key];
    return column === undefined ? "" : this.cells[column] ?? "";
  }

  text(key: Key): string {
    return String(this.cell(key));
  }

  refuse(key: Key, why: string): undefined {
    const [heading, text] = [this.layout.headings[this.layout.mapping[key] ?? -1], this.text(key)];
    this.faults.push(text ? `${heading}: “${text.slice(0, 60)}”. ${why}` : `${heading} is empty. ${why}`);
  }

  /** A number that names something, of which every digit counts. */
  code(key: Key): string {
    const text = this.text(key).replace(/^(\d+)\.0+$/, "$1");
    if (!/^\d([.,]\d+)?E\+\d+$/i.test(text)) return text;
    this.refuse(key, "A spreadsheet has rounded this number. Format the column as text, and export it again.");
    return text;
  }

  date(key: Key): string | undefined {
    const [cell, { dateOrder, today }] = [this.cell(key), this.layout];
    if (cell === "") return undefined;
    const order = /^\d\d?\D/.test(String(cell))
      ? `, with the ${inSentence(DATE_ORDERS[dateOrder])} as in the other rows`
      : "";
    return readDate(cell, dateOrder, parseInt(today)) ?? this.refuse(key, `This is not a real date${order}.`);
  }

  /** The row's currency: its own column's, else the first that an amount names, else the workspace's. */
  currency(column: Key, amounts: Key[]): string {
    const named = this.text(column) &&
      (Currency.safeParse(this.text(column)).data ?? this.refuse(column, "Give a code such as USD."));
    const marked = amounts.map((key) => readAmount(this.cell(key))?.currency).find(Boolean);
    return this.#currency = named || (marked ?? this.layout.currency);
  }

  /** In minor units of the row's currency. */
  money(key: Key): number | undefined {
    const [cell, currency] = [this.cell(key), this.#currency ?? this.layout.currency];
    if (cell === "") return undefined;
    const read = readAmount(cell, this.layout.decimalMark);
    if (!read || read.amount > 1e12) return this.refuse(key, "This is not an amount of zero or more.");
    if (read.currency && read.currency !== currency) return this.refuse(key, `The rest of the row is in ${currency}.`);
    const minor = toMinorUnits(read.amount, currency);
    // A formula leaves long decimals. Exactly three may be thousands under the other mark.
    const doubtful = typeof cell === "string" && /[.,]\d{3}\D*$/.test(cell) && read.amount < 1000 &&
      toMajorUnits(minor, currency) < 1000 &&
      toMinorUnits(1, currency) < 1000;
    return doubtful ? this.refuse(key, "It is not clear whether these are decimals or thousands.") : minor;
  }

  line(key: Key): Line | undefined {
    const words = plainWords(this.text(key)).join(" ");
    return LINE_WORDS.find(([, pattern]) => pattern.test(words))?.[0];
  }

  /** The first of some cells that is filled, or else the rest joined, as a whole name or its parts. */
  name(whole: Key, ...parts: Key[]): string {
    return (this.text(whole) || parts.map((key) => this.text(key)).join(" ")).replace(/\s+/g, " ").trim();
  }

  place(...parts: Key[]): string {
    return parts.map((key) => this.text(key).replace(/\s+/g, " ")).filter(Boolean).join(", ");
  }

  region(key: Key): string | null {
    return regionNamed(this.text(key)) ?? null;
  }
}
