import { checkVin } from "../vin.ts";
import { type Found, spanOf } from "./lead.ts";
import { pattern } from "./pattern.ts";

const PLACEHOLDER = pattern("i")`^\W{0,3}(?:
  n/?a\b(?![-/]?\d)|n\.a\.|none\b|nil\b|null\b|unknown\b|unk\b|tb[adc]\b|pending\b|missing\b|blank\b|unavailable|unspecified|
  undetermined|unsure|unclear|not (?:yet|provided|available|applicable|known|given|stated|specified|filed|assigned|sure|
  reported|recorded|disclosed|listed)|to be (?:determined|confirmed|assigned|advised|provided)|same as|see (?:above|below|attach)|
  (?:no|y/n|x{3,40}|-)\W{0,3}$)|^\[[^\]]{0,80}\]\W{0,2}$|^<[^>@]{0,60}>$`;

/** Whether an answer only says that there is no answer. */
export function isPlaceholder(text: string): boolean {
  return PLACEHOLDER.test(text) || !/[\p{L}\p{N}]/u.test(text);
}

const WHOLE_CODE = /^[A-Z0-9][A-Z0-9./-]{0,30}(?: [A-Z./-]{0,6}\d[A-Z0-9./-]{0,20}){1,4}$/;
const CODE =
  /^(?:[Ii]t's )?[\s#:"'(]{0,6}((?:[A-Z]{1,4} (?=\d{3}))?[A-Za-z0-9](?:[\w./-]{0,38}[A-Za-z0-9])?(?: \d{3,8}\b(?![,./:-]\d)){0,3})/;
const NOT_A_CODE =
  /^(?:\d{1,2}[./-]\d{1,2}[./-](?:\d\d){1,2}|\d{4}-\d\d-\d\d|\d+\.\d\d|\d+(?:st|nd|rd|th|am|pm)|\d+-[a-z]{3,})$|\.[a-z]{2,4}$/;

/** The reference number that a text begins with. */
export function readCode(text: string): Found | undefined {
  if (WHOLE_CODE.test(text) && /\w$/.test(text)) return { value: text, start: 0, end: text.length };
  const match = CODE.exec(text);
  const code = match?.[1];
  if (!code || code.length < 4 || !/\d/.test(code) || NOT_A_CODE.test(code)) return undefined;
  return { value: code, ...spanOf(match, code) };
}

const PLATE = /^[\s#:"'(]{0,6}([A-Z0-9]{1,8}(?:[ ·-][A-Z0-9]{1,8}){0,4}|[A-Za-z0-9-]{4,11})(?![\p{L}\d])/u;

/** The number plate that a text begins with. */
export function readPlate(text: string): Found | undefined {
  const match = PLATE.exec(text);
  const plate = match?.[1]?.replace(/ (?:I|A|VIN.*)$/, "");
  const length = plate?.replace(/\W/g, "").length ?? 0;
  if (!match || !plate || length < 3 || length > 12 || !/\d/.test(plate) || NOT_A_CODE.test(plate)) return undefined;
  const start = match[0].indexOf(plate);
  return { value: plate.toUpperCase(), start, end: start + plate.length };
}

const VIN_SHAPES = [
  /^([A-Z0-9]{17})(?![A-Z0-9])/i,
  /^((?:[A-Z0-9][ -]?){16}[A-Z0-9])(?![A-Za-z0-9])/,
  /^([A-Z0-9]{11,20})(?![A-Z0-9])/i,
];

/** The VIN that a text begins with, as written. One that fails its check is doubted and never repaired. */
export function readVin(text: string): Found | undefined {
  const start = /^[\s#:"'(-]{0,6}(?:VIN\b[\s#:-]{0,3})?/i.exec(text)?.[0].length ?? 0;
  const written = VIN_SHAPES.map((shape) => shape.exec(text.slice(start))?.[1]).find(Boolean);
  if (!written || !/\d.*\d/.test(written)) return undefined;
  const value = written.replace(/[ -]/g, "").toUpperCase();
  const found = { value, start, end: start + written.length };
  switch (checkVin(value)) {
    case "valid":
      return found;
    case "unchecked":
      return { ...found, ceiling: 0.92 };
    case "mismatch":
      return { ...found, ceiling: 0.75, doubt: "The VIN's check digit does not agree with its other characters." };
    case "malformed":
      return { ...found, ceiling: 0.55, doubt: "A VIN has 17 characters, and none of them is I, O or Q." };
  }
}

export const PHONE =
  /(?<![\w/#$.,-])(?:\+ ?\d{1,3}[ .-]?)?(?:\(\d{1,5}\)[ .-]?)?\d(?:[ .-]?\d){5,13}(?![\w/]|[,.:-]\d)/g;
export const EMAIL = /(?<![\w.%+'-])[\p{L}\d][\p{L}\d._%+'-]{0,63}@[\p{L}\d-]{1,63}(?:\.[\p{L}\d-]{1,63}){1,6}/gu;

const FILLER_DOUBT = "This looks like digits typed to fill the box, not a real number.";

/** The first phone number in a text, as written. Toll-free numbers belong to firms and are passed over. */
export function readPhone(text: string): Found | undefined {
  for (const match of text.matchAll(PHONE)) {
    const digits = match[0].replace(/\D/g, "");
    const isDate = /^(?:\d{4}[.-]\d\d[.-]\d\d|\d\d?[.-]\d\d?[.-]\d{4})\b|^\d{5}-\d{4}$/.test(match[0]);
    const tollFree = /^1?8(?:00|33|44|55|66|77|88)\d{7}$/.test(digits) && /^(?:\+?1|\(|\d{3}\D)/.test(match[0]);
    const isFiller = /^\d{0,3}(\d)\1{6,14}$|^0?1234567(?:890?)?$/.test(digits);
    if (isDate || tollFree || digits.length < 7 || digits.length > 15) continue;
    if (isFiller) return { value: match[0], ...spanOf(match), ceiling: 0.5, doubt: FILLER_DOUBT };
    return { value: match[0], ...spanOf(match), ceiling: digits.length < 9 ? 0.8 : 1 };
  }
  return undefined;
}

const DESK =
  /^(?:claims?|fnol|no-?reply|do-?not-?reply|support|service|customer|help|billing|sales|notifications?)[^@]{0,20}@/i;
const NO_ADDRESS = /^(?:none|no|na|n\.a|no-?e?mail|unknown|null|x{1,9})@/i;

/** The first email address in a text, passing over those of a firm's service desks. */
export function readEmail(text: string): Found | undefined {
  const match = [...text.matchAll(EMAIL)].find(([address]) => !DESK.test(address) && !NO_ADDRESS.test(address));
  return match && { value: match[0].toLowerCase(), ...spanOf(match) };
}
