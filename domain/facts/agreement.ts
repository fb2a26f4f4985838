import type { FactValue } from "./fact.ts";
import { type Field, FIELDS } from "./fields.ts";

/** The words of a text in lower case, without accents or punctuation. */
export function plainWords(text: string): string[] {
  if (/^[ -&(-~]*$/.test(text)) return text.toLowerCase().match(/[a-z\d]+/g) ?? [];
  return text.normalize("NFKD").replace(/[\p{M}'’]/gu, "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** A value with its spelling taken out, so that equal keys mean equal values. */
export function valueKey(field: Field, { value, currency }: FactValue): string {
  const text = String(value);
  switch (FIELDS[field].type) {
    case "money":
      return `${currency} ${text}`;
    case "date":
    case "choice":
    case "email":
      return text.toLowerCase();
    case "phone":
      return text.replace(/\D/g, "").slice(-10);
    case "code":
    case "vin":
      return plainWords(text).join("");
    default:
      return plainWords(text).join(" ");
  }
}

const TITLES = new Set(["mr", "mrs", "ms", "miss", "dr"]);

/** Whether two names can be one person's: order, titles, initials and a left-out middle name aside. */
export function sameName(first: string, second: string): boolean {
  const [a = [], b = []] = [first, second]
    .map((name) => plainWords(name).filter((word) => !TITLES.has(word)))
    .sort((x, y) => x.length - y.length);
  if (a.length < 2) return a.length === 1 && a.join() === b.join();
  const standsFor = (x: string, y: string): boolean => x === y || x === y[0] || y === x[0];
  return a.some((word) => word.length > 1 && b.includes(word)) &&
    a.every((word) => b.some((other) => standsFor(word, other)));
}

function mostlyContained(first: string, second: string): boolean {
  const [a = [], b = []] = [plainWords(first), plainWords(second)].sort((x, y) => x.length - y.length);
  const missing = a.filter((word) => !b.includes(word));
  return a.length > 0 && missing.length <= a.length / 4 && !missing.some((word) => /\d/.test(word));
}

/** Whether two values of a field say the same thing. */
export function agree(field: Field, a: FactValue, b: FactValue): boolean {
  if (valueKey(field, a) === valueKey(field, b)) return true;
  const { type } = FIELDS[field];
  if (type === "name") return sameName(String(a.value), String(b.value));
  return type === "text" && mostlyContained(String(a.value), String(b.value));
}
