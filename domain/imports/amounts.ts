import type { Cell } from "./sheet.ts";

export type DecimalMark = "." | ",";

const SYMBOLS: Record<string, string> = { "€": "EUR", "£": "GBP", "₹": "INR" };
const CODES = new Set(Intl.supportedValuesOf("currency"));
const AMOUNT = /^([^\d.,(-]{0,5})(\d[\d.,]*|[.,]\d+)-?([^\d.,]{0,5})$/;

const squeezed = (cell: Cell): string => String(cell).normalize("NFKC").replace(/[\s'’]/g, "");

/** The mark that a cell's digits must have for their decimals. `1,250` and `1.250` could have either. */
export function markShownBy(cell: Cell): DecimalMark | undefined {
  const digits = typeof cell === "string" ? squeezed(cell).match(AMOUNT)?.[2] : undefined;
  const [, before = "", mark, after = ""] = digits?.match(/^(.*)([.,])(\d*)$/) ?? [];
  if (mark !== "." && mark !== ",") return undefined;
  const other = mark === "." ? "," : ".";
  if (before.includes(mark)) return other;
  return before.includes(other) || after.length !== 3 || !/^[1-9]\d{0,2}$/.test(before) ? mark : undefined;
}

/**
 * An amount of zero or more, with the currency that the cell names, if any. `mark` is the sheet's; with none, three
 * digits after a lone mark are thousands.
 */
export function readAmount(cell: Cell, mark?: DecimalMark): { amount: number; currency?: string } | undefined {
  if (typeof cell === "number") return cell >= 0 ? { amount: cell } : undefined;
  if (/^\d([.,]\d+)?e\+?\d\d?$/i.test(cell)) return { amount: Number(cell.replace(",", ".")) };
  const text = squeezed(cell).replace(/([.,])-(?=\D*$)/, "$100");
  const [whole, before = "", digits = "", after = ""] = text.match(AMOUNT) ?? [];
  const unit = (before + after).toUpperCase();
  const currency = SYMBOLS[unit] ?? (CODES.has(unit.replace("$", "")) ? unit.replace("$", "") : undefined);
  if (!whole || whole.includes("-") || !(currency || /^(US|C|CA|A|AU|NZ|R)?[$¥]$|^$/.test(unit))) return undefined;
  const decimal = markShownBy(text) ?? mark;
  const [integer = "", fraction = "", extra] = decimal ? digits.split(decimal) : [digits];
  if (extra !== undefined || !/^\d*$/.test(fraction) || !/^(\d*|\d{1,3}([.,]\d{2,3})*[.,]\d{3})$/.test(integer)) {
    return undefined;
  }
  return { amount: Number(`0${integer.replace(/[.,]/g, "")}.${fraction}0`), currency };
}
