import type { FactValue } from "./fact.ts";
import { type Field, FIELDS } from "./fields.ts";
import { minorDigits, toMajorUnits, toMinorUnits } from "./money.ts";
import { checkVin } from "./vin.ts";

/** A typed value, tidied. A `warning` must be confirmed before the value is saved; an `error` cannot be. */
export type Entry = { error: string } | { value: FactValue; warning?: string };

export interface EntrySetting {
  today: string;
  currency: string;
}

const MOST_MONEY = 1e12;

function enterVin(text: string): Entry {
  const vin = text.toUpperCase().replace(/[\s-]/g, "");
  if (!/^[A-Z0-9]{5,17}$/.test(vin)) return { error: "A VIN has 17 letters and digits." };
  const value = { value: vin };
  if (vin.length < 17) {
    return { value, warning: `This has ${vin.length} characters. Only vehicles made before 1981 have fewer than 17.` };
  }
  const verdict = checkVin(vin);
  if (verdict === "malformed") return { error: "A VIN never has the letters I, O or Q." };
  if (verdict === "mismatch") {
    return { value, warning: "The check digit does not agree. One character is likely wrong." };
  }
  return { value };
}

function enterDate(text: string, today: string): Entry {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  if (Number.isNaN(time) || !new Date(time).toISOString().startsWith(text)) {
    return { error: "Enter a real date, as YYYY-MM-DD." };
  }
  if (text > today) return { error: "The date cannot be in the future." };
  return text < "1900" ? { error: "Enter the year with four digits." } : { value: { value: text } };
}

/** A typed amount with a point for its decimals and no grouping. Text that is no amount is left as it is. */
export function plainAmount(typed: string): string {
  const text = typed.replace(/[\s'’]/g, "");
  if (/^[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d+)?$/.test(text)) return text.replaceAll(",", "");
  return /^(\d+|\d{1,3}(\.\d{3})+),\d{1,2}$/.test(text) ? text.replaceAll(".", "").replace(",", ".") : text;
}

/** A typed amount without its own currency's sign or code. Another currency's is left to be refused. */
function unsigned(typed: string, currency: string): string {
  const parts = new Intl.NumberFormat("en", { style: "currency", currency, currencyDisplay: "narrowSymbol" })
    .formatToParts(0);
  return typed.toUpperCase().replace(currency, "").replace(
    parts.find(({ type }) => type === "currency")?.value.toUpperCase() ?? "",
    "",
  ).trim();
}

/** A typed amount in major units, or why it is refused. */
export function typedAmount(typed: string, currency: string): number | { error: string } {
  const entry = enterMoney(typed, currency);
  return "error" in entry ? entry : toMajorUnits(Number(entry.value.value), currency);
}

function enterMoney(written: string, currency: string): Entry {
  const typed = unsigned(written, currency);
  const [text, digits] = [plainAmount(typed), minorDigits(currency)];
  const [, whole, fraction = ""] = text.match(/^(\d+)(?:\.(\d+))?$/) ?? [];
  if (whole === undefined) return { error: "Enter an amount of zero or more, such as 1250.50." };
  if (digits === 3 && /^\d+,\d{3}$/.test(typed)) return { error: "Write it with a point, or with no comma." };
  // "1.250" may be a thousand and more, so even zeros past the currency's decimals are refused.
  if (fraction.length > digits) {
    return { error: `${currency} has ${digits} decimal places. Leave out any thousands separator.` };
  }
  if (Number(text) > MOST_MONEY) return { error: "That amount is too large." };
  return { value: { value: toMinorUnits(Number(text), currency), currency } };
}

/** Checks what a person typed for a field. The browser and the server run this same function. */
export function enterValue(field: Field, typed: FactValue, setting: EntrySetting): Entry {
  const { type, choices = {} } = FIELDS[field];
  const text = String(typed.value).replace(type === "prose" ? /[^\P{Cc}\n]/gu : /[\s\p{Cc}]+/gu, " ").trim();
  const longest = type === "prose" ? 5000 : 300;
  if (!text) return { error: "Enter a value." };
  if (text.length > longest) return { error: `Use at most ${longest} characters.` };
  const plain = { value: { value: text } };
  switch (type) {
    case "vin":
      return enterVin(text);
    case "date":
      return enterDate(text, setting.today);
    case "money":
      return enterMoney(text, typed.currency ?? setting.currency);
    case "choice":
      return Object.hasOwn(choices, text) ? plain : { error: `Choose one of: ${Object.keys(choices).join(", ")}.` };
    case "email":
      return /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/.test(text) ? plain : { error: "Enter an email address." };
    case "phone":
      return /^\+?[\d\s().\/-]+((x|ext\.?) ?\d+)?$/i.test(text) && text.replace(/\D/g, "").length >= 7
        ? plain
        : { error: "Enter a phone number of at least seven digits." };
    default:
      return /[\p{L}\p{N}]/u.test(text) ? plain : { error: "Enter some letters or digits." };
  }
}
