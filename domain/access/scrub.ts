import { plainWords, valueKey } from "../facts/agreement.ts";
import { type FactValue, outwardValue } from "../facts/fact.ts";
import { type Field, FIELDS } from "../facts/fields.ts";
import { MASK } from "./subjects.ts";

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
const WORD = /[\p{L}\p{N}]+/gu;
const GAP = "[^\\p{L}\\p{N}]";

/** Some words in a row, with anything but letters and digits between them. */
const phrase = (text: string): string => (text.match(WORD) ?? []).join(`${GAP}+`);

/** Some characters in a row, however they are grouped. */
const grouped = (text: string): string => [...text].join(`${GAP}{0,3}`);

function daySpellings(day: string): string[] {
  const [year = "", month = "", date = ""] = day.split("-").map((part) => String(Number(part)));
  const name = new Date(`${day}T00:00:00Z`).toUTCString().slice(8, 11);
  const [d, m, y] = [`0?${date}(?:st|nd|rd|th)?`, `(?:0?${month}|${name}[a-z]*)`, `(?:${year}|${year.slice(2)})`];
  return [[y, m, d], [m, d, y], [d, m, y], [`${name}[a-z]*`, d], [d, `(?:of )?${name}[a-z]*`]].map((parts) =>
    parts.join(`${GAP}{1,2}`)
  );
}

/** The ways in which people write a value, as patterns. */
function spellings(field: Field, fact: FactValue): string[] {
  const text = String(outwardValue(fact).value);
  switch (FIELDS[field].type) {
    case "code":
    case "vin":
      return [grouped(valueKey(field, fact))];
    case "phone":
      return [`\\d{0,3}${grouped(valueKey(field, fact))}`, grouped(valueKey(field, fact).slice(-7))];
    case "name":
      return [...text.match(WORD) ?? [], ...plainWords(text)].filter((word) => word.length > 1);
    case "date":
      return daySpellings(text);
    case "money":
      return [`${[...text.split(".")[0] ?? ""].join("[,. '\u00a0]?")}(?:[.,]\\d\\d?)?`];
    case "choice":
      return field === "causeOfLoss" && text !== "other"
        ? [phrase(text), phrase(FIELDS[field].choices?.[text] ?? "")]
        : [];
    case "email":
      return [escaped(text)];
    default:
      return [text.slice(0, 300), ...text.split(/[,.;\n]/).filter((part) => part.length > 8).slice(0, 40)]
        .map((part) => phrase(part.slice(0, 300)));
  }
}

function patternOf(values: (FactValue & { field: Field })[]): RegExp | undefined {
  const patterns = [...new Set(values.flatMap((value) => (value.value === "" ? [] : spellings(value.field, value))))]
    .filter(Boolean).sort((a, b) => b.length - a.length).join("|");
  return patterns ? new RegExp(`(?<![\\p{L}\\p{N}])(?:${patterns})(?![\\p{L}\\p{N}])`, "giu") : undefined;
}

/** Gives the function that masks some values wherever they are written in a text. */
export function scrubber(values: (FactValue & { field: Field })[]): (text: string) => string {
  const pattern = patternOf(values);
  return (text) => (pattern ? text.replace(pattern, MASK) : text);
}

/** Keys whose values ClaimFlow makes up or takes from the rules. Every other text may hold what someone wrote. */
const OURS = new Set(
  `id at kind type status state role field level code origin model revision currency mediaType sha256 priority queue outcome
  outcomes form source channel claimNumber validationLevel receipt masks`.split(/\s+/),
);

const isOurs = (key: string): boolean =>
  OURS.has(key) || key.endsWith("Id") || key.endsWith("At") || key.endsWith("Sha256");

const CLAIM_NUMBER = /^CF-\d{4}-\d+$/;

/** A view with a function applied to each text in it that someone may have written. */
export function inEveryText<T>(view: T, change: (text: string) => string): T {
  function visit(part: unknown, answered: boolean): unknown {
    if (typeof part === "string") return part.startsWith("CF-") && CLAIM_NUMBER.test(part) ? part : change(part);
    if (typeof part !== "object" || part === null) return part;
    if (Array.isArray(part)) {
      const items = part.map((item) => visit(item, answered));
      return items.some((item, at) => item !== part[at]) ? items : part;
    }
    let copy: object = part;
    // A workspace names the fields of its own forms, and may well call one `type` or `source`.
    for (const key in part) {
      const value = Reflect.get(part, key);
      if (!value || typeof value === "number" || (!answered && isOurs(key))) continue;
      const next = visit(value, key === "answers" || key === "details");
      if (next !== value) copy = { ...copy, [key]: next };
    }
    return copy;
  }
  return visit(view, false) as T;
}

/** Where one value is written in a text. */
export function placesOfValue(value: FactValue & { field: Field }, text: string): { start: number; end: number }[] {
  return [...text.matchAll(patternOf([value]) ?? /$^./g)].map(({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
  }));
}
