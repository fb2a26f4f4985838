import type { Alphabet } from "../../../models/ocr/beam.ts";

/** Badges, telephone numbers, web addresses, dates, times, weights and speeds. */
const NOT_A_PLATE = [
  /4X4|4MATIC|[24A]WD|WWW|\.COM/i,
  /\d{3}\D\d{4}\D*\d|\d{3}\D\d{3}\D\d{3}/,
  /\b\d\d?[:/]\d\d?\b|\b20\d\d[-./][01]\d\b|\d\d[-./][01]\d[-./][0-3]\d?$/,
  /\d ?(KG|LBS?|MPH|PSI|KPA)\b/i,
];

/** A text's capitals and digits. */
export function markOf(text: string): string {
  return text.normalize("NFD").toUpperCase().replace(/[^A-Z\d]/g, "");
}

/** Plates draw O and 0 alike, so the two are one symbol until `spellMark`. Emblems between the groups are free. */
export const PLATE_ALPHABET: Alphabet = {
  symbols: "0123456789ABCDEFGHIJKLMNPQRSTUVWXYZ",
  symbolOf: (character) => markOf(character).replace("O", "0").charAt(0) || undefined,
  strayMark: 1,
};

/** Tells O from 0: as `text` has them if that is the same mark, and otherwise O only among letters. */
export function spellMark(mark: string, text: string): string {
  if (markOf(text).replaceAll("O", "0") === mark) return markOf(text);
  return mark.replace(/(?<=^|[A-Z])0(?=[A-Z])/g, "O");
}

/** How like a registration mark a text is, from 0 to 1. Most have five to eight capitals and digits, mixed. */
export function likeness(text: string): number {
  const mark = markOf(text);
  if (mark.length < 3 || mark.length > 10 || NOT_A_PLATE.some((pattern) => pattern.test(text))) return 0;
  const byLength = [0.1, 0.3, 0.8, 1, 1, 0.8, 0.4, 0.4][mark.length - 3] ?? 0;
  const byMix = /[1-9]|0\b/.test(mark) ? (/[A-Z]/.test(mark) ? 1 : 0.5) : 0.2;
  return byLength * byMix * 0.6 ** (text.match(/[a-z]/g)?.length ?? 0);
}
