import type { Kind, Span } from "../kinds.ts";
import { couldBeSsn, isIban, isSpanishId, passesLuhn } from "./checksums.ts";
import { cellsUnder } from "./columns.ts";

/** Every pattern here is bounded in length, so that time grows only with the text. */
interface Rule {
  type: Kind;
  pattern: RegExp;
  /** It finds nothing in a text that lacks these words. */
  needs?: RegExp;
  /** `before` is the text that leads up to it, back to the last other number, and `after` the rest of its clause. */
  holds(found: string, before: string, after: string): boolean;
}

const whole = (source: string, flags = ""): RegExp =>
  new RegExp(`(?<![\\p{L}\\d]|[\\p{L}\\d]-|\\d[.,/])(?:${source})(?![\\p{L}\\d]|[-/]\\d|[.,]\\d)`, `gu${flags}`);
const cue = (source: string): RegExp => new RegExp(`(?<!\\p{L})(?:${source})(?!\\p{L})`, "iu");
const count = (text: string): number => text.replace(/\D/g, "").length;

const SSN = cue(
  "s\\.?s\\.?n|ss ?#|social( security)?|soc\\.? sec|seguro social|seguridad social|nss|i?tin|tax(payer)? id",
);
const CARD = cue("card|cc|visa|master ?card|amex|discover|maestro|debit|credit|tarjeta");
const BANK = cue("account|acct|a/c|routing|aba|iban|sort code|checking|savings|cuenta|clabe|ruta");
const LICENCE = cue(
  "licen[cs]e(?! ?plate)|lic|c?dl|dln|permit|passport|state id|id card|licencia|permiso|pasaporte|dni|nie|curp|c[eé]dula",
);
const BORN = cue("b(?=\\. ?\\d|\\. ?$)|born|d\\.?o\\.?b|birth ?(date|day)?|naci(d[oa]|[oó]|miento|[ií])|cumplea[nñ]os");
const PHONE = cue(
  "(tele|cell ?)?phones?|tel|ph|fax|mobile|cell|call(ed|ing|s)?|ring|rang|text|messages?|reach(ed)?|contact|dial|whatsapp|sms|tel[eé]fono|m[oó]vil|celular|ll[aá]m\\p{L}{1,6}",
);
const OTHER_NUMBER =
  /(policy|claim|invoice|order|part|ref(erence)?|serial|s\/n|imei|vin|report|case|estimate|tracking|p[oó]liza|factura|siniestro|serie)\W{0,3}(no|number|num|n[uú]mero|id)?\W{0,4}(is |es )?$|[$€£] ?$/i;
const SECURITY = cue("cv[vc]2?|security code|c[oó]digo de seguridad|exp(ires|iry|iration)?");
const ANOTHER_DATE = /[a-z]{4}[.;!?] |\b(by|before|until|due|loss|accident|antes|hasta|siniestro)\b/i;
const CONTRACTOR = /contractor|business|plumb|roof|agent|adjuster|building/i;

const MONTH = "(?:jan|ene|feb|mar|a[pb]r|may|jun|jul|aug|ago|sep|oct|nov|d[ei]c)\\p{L}{0,7}\\.?";
const DATE =
  `\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}|${MONTH} \\d\\d?(?:st|nd|rd|th)?,? \\d{4}|\\d\\d?(?:st|nd|rd|th)?(?: of| de)?[ -]${MONTH},?(?: del?)?[ -]\\d{4}`;

function isBirthDate(_: string, before: string): boolean {
  const at = before.search(BORN);
  return at >= 0 && before.length - at <= 32 && !ANOTHER_DATE.test(before.slice(at));
}

function isCard(found: string, before: string): boolean {
  const digits = found.replace(/\D/g, "");
  if (CARD.test(before)) return passesLuhn(digits) || digits.length === 16;
  // An IMEI has the same check digit. It has 15 digits too, but no card's first two.
  const issued = digits.length === 15 ? /^(3[47]|1800|2131)/.test(digits) : /^[2-6]/.test(digits);
  return issued && passesLuhn(digits) && !OTHER_NUMBER.test(before) && !BANK.test(before);
}

function isPhone(found: string, before: string): boolean {
  const number = found.replace(/ ?(x|ext\.? ?)\d+$/i, "");
  const [digits, groups] = [count(number), number.match(/\d+/g) ?? []];
  const isDate = /^(\d{4}[-.]\d\d?[-.]\d\d?|\d\d?[-.]\d\d?[-.]\d{4})( |$)|^(19|20)\d\d ?- ?(19|20)\d\d$/.test(number);
  if (digits < 7 || digits > 15 || isDate || OTHER_NUMBER.test(before) || /^\d+\.\d\d?$/.test(number)) return false;
  if (PHONE.test(before) || /^[+(0]/.test(number)) return true;
  return groups.length === 1
    ? /^1?[2-9]\d\d[2-9]\d{6}$/.test(number)
    : /^\d{3}-\d{4}$/.test(number) || (digits >= 8 && groups.length > 2 && !/^\d{1,3}(\.\d{3})+$/.test(number));
}

/** The surest first: where two overlap, the earlier rule's stands. */
const RULES: Rule[] = [
  {
    type: "email",
    pattern: /(?<![\p{L}\d._%+-])[\p{L}\d._%+-]{1,64}@[\p{L}\d-]{1,63}(?:\.[\p{L}\d-]{1,63}){1,6}/gu,
    holds: () => true,
  },
  {
    type: "bank_account",
    pattern: whole("[A-Z]{2}\\d\\d(?:[A-Z\\d]{11,30}|(?:[ -][A-Z\\d]{4}){2,7}(?:[ -]\\d{1,3})?)", "i"),
    holds: (found, before) => isIban(found) || /iban/i.test(before),
  },
  {
    type: "ssn",
    pattern: whole("\\d{3} ?- ?\\d\\d ?- ?\\d{4}"),
    holds: (_, before) => SSN.test(before) || !(OTHER_NUMBER.test(before) || /(phone|tel|fax)\W*$/i.test(before)),
  },
  {
    type: "ssn",
    pattern: whole("\\d{3}[ .]\\d\\d[ .]\\d{4}"),
    holds: (found, before) => couldBeSsn(found) && !OTHER_NUMBER.test(before) && !PHONE.test(before),
  },
  // After its label, it may be grouped anyhow, run into the label, or have been misread.
  {
    type: "ssn",
    pattern: /(?<!\d)\d(?:[-. \n]{0,2}[\dOolI]){8}(?!\d)/g,
    needs: SSN,
    holds: (found, before, after) =>
      count(found) >= 7 && (SSN.test(before) || (/^ (as|is|es) /.test(after) && SSN.test(after))) &&
      !OTHER_NUMBER.test(before),
  },
  {
    type: "card",
    pattern:
      /(?<![\d+]|\p{Lu}{2}-|\d[.,])(?:\d{12,19}|\d{4}([ -])\d{4}\1\d{4}\1\d{1,4}|\d{4}([ -])\d{6}\2\d{4,5})(?![\p{L}\d]|[.,]\d)/gu,
    holds: isCard,
  },
  {
    type: "card",
    pattern:
      /(?<=\d{4}\W{1,3}exp\p{L}{0,7}\W{1,3})\d\d\/\d{2,4}(?![\d/])|(?<=(?:cv[vc]2?|security code|c[oó]digo de seguridad)(?: is| es)?\W{1,3})\d{3,4}(?!\d)/giu,
    needs: SECURITY,
    holds: () => true,
  },
  { type: "birth_date", pattern: whole(`${DATE}|(?:19|20)\\d{6}`, "i"), needs: BORN, holds: isBirthDate },
  {
    type: "bank_account",
    pattern: /(?<=(?:routing|aba)\D{1,24}\d{9}\W{1,3})\d{4,17}(?!\d)/gi,
    needs: BANK,
    holds: () => true,
  },
  { type: "licence", pattern: whole("(?:[XYZ]-?\\d{7}|\\d{8})-?[A-Z]"), holds: isSpanishId },
  { type: "licence", pattern: whole("[A-Z][AEIOUX][A-Z]{2}\\d{6}[HM][A-Z]{5}[A-Z\\d]\\d"), holds: () => true },
  {
    type: "licence",
    pattern: whole("[A-Za-z*]{0,7}-?\\d[A-Za-z\\d]{2,17}(?:[ -]\\d{1,5}){0,4}"),
    needs: LICENCE,
    holds: (found, before) =>
      count(found) >= 3 && found.length >= 6 && LICENCE.test(before) && !/plate|placa|matr[ií]cula|tag/i.test(before) &&
      !CONTRACTOR.test(before) && !OTHER_NUMBER.test(before),
  },
  {
    type: "bank_account",
    pattern: whole("\\d{2,18}(?:[ -]\\d{1,10}){0,4}"),
    needs: BANK,
    holds: (found, before) =>
      count(found) >= 6 && BANK.test(before.slice(-32)) && !OTHER_NUMBER.test(before) && !PHONE.test(before) &&
      !/^\d{4}-\d\d-\d\d$/.test(found),
  },
  {
    type: "ip_address",
    pattern: whole("(?:(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)"),
    holds: (_, before) => !/version|v$/i.test(before),
  },
  {
    type: "ip_address",
    pattern: whole("(?:[\\da-f]{1,4}:){7}[\\da-f]{1,4}|(?:[\\da-f]{1,4}:){2,6}(?::[\\da-f]{1,4}){1,5}", "i"),
    holds: () => true,
  },
  {
    type: "phone",
    pattern: whole(
      "(?:\\+ ?\\d{1,3}[ .-]?)?(?:\\d{1,3}[ .-]?(?=\\())?(?:\\(\\d{1,5}\\)[ .-]?)?\\d{1,13}(?:[ .-]\\d{1,8}){0,5}(?: ?(?:x|ext\\.? ?)\\d{1,6})?",
    ),
    holds: isPhone,
  },
];

function matchesOf(rules: Rule[], text: string): Span[] {
  return rules.filter(({ needs }) => needs?.test(text) ?? true).flatMap(({ type, pattern, holds }) =>
    [...text.matchAll(pattern)].flatMap(({ 0: found, index: start }) => {
      const end = start + found.length;
      const before = text.slice(Math.max(0, start - 48), start).split(/\d{3}/).at(-1) ?? "";
      return holds(found, before, text.slice(end, end + 24).split(/[,.;\n]/)[0] ?? "") ? { type, start, end } : [];
    })
  );
}

/** Numbers and addresses with a shape of their own, the surest first. Some may overlap. */
export function findNumbers(text: string, wanted: (kind: Kind) => boolean): Span[] {
  const rules = RULES.slice(0, RULES.findLastIndex(({ type }) => wanted(type)) + 1);
  // In a table, what says what a number is stands above it.
  const headed = cellsUnder(text, (heading) => CUES.test(heading.replaceAll("_", " "))).flatMap((cell) => {
    const shift = cell.start - cell.heading.length - 2;
    return matchesOf(rules, `${cell.heading}: ${cell.text}`).map(({ type, start, end }) => ({
      type,
      start: start + shift,
      end: end + shift,
    }));
  });
  return [...headed, ...matchesOf(rules, text.replaceAll("\t", " "))];
}

const CUES = new RegExp(
  [CARD, ...new Set(RULES.flatMap(({ needs }) => needs ?? []))].map(({ source }) => source).join("|"),
  "iu",
);

/** With none of their words near, the shortest secrets have nine digits in their usual groups, or a letter after six. */
const SHAPES =
  /\d{3}\D{1,3}\d\d\D{1,3}\d{4}|(?:\d[ -]?){12}|\d{6}-?[A-Z]|\b[A-Za-z]{2}\d\d(?:[ -]?[A-Za-z\d]){11}|[^\0-~]/;

/** A quick test, which most texts of a claim fail. */
export const mayHoldSecret = (text: string): boolean =>
  /[\d０-９]/.test(text) && (SHAPES.test(text) || CUES.test(text));
