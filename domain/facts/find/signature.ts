import type { Dossier } from "./dossier.ts";
import { type Found, shifted } from "./lead.ts";
import { readLowerCaseName, readProperName } from "./names.ts";
import { firstMatches, pattern } from "./pattern.ts";

const VALEDICTION = pattern(
  "gim",
)`(?:^[\x20\t]{0,24}|(?<=[.!?]\x20))(?:(?:yours )?(?:sincerely|faithfully|truly)(?: yours)?|
  respectfully|warmly|cordially|(?:(?:with )?(?:best|kind|kindest|warm|many|thanks (?:and|&)) )?(?:regards|wishes|thanks)|
  thank(?:ing)? you|thanks again|thx|ta|cheers|best)
  (?:[,.!]?[\x20\t]{0,9}\n\s{0,30}|,\x20)|^[^\n]{8,80},\x20{0,3}\n\s{0,30}(?=[^\n]{3,40}\n\s{0,9}\n|[^\n]{3,40}\s{0,9}(?![^]))|
  (?:^|\x20)-{1,2}\x20?(?=[^\n]{3,40}\s{0,9}(?![^]))|^--\x20?\n`;
/** The start of a line after a finished sentence, or of a message's last sentence, where people sign with no closing words. */
const AFTER_LAST_WORDS = /[.!?),\d] {0,3}\n\s{0,30}|[a-z]\n\n|[.!?] (?=[^\n.]{3,70}\s{0,9}(?![^]))/g;
const ENDS_NAME =
  /^[.,]?[ \t]{0,9}(?:$|\n|[|(+\d]|- |(?<=, )(?:owner|director|president|manager|partner)|pol\w{0,3}\b|[A-Z]{2,4}\n)/i;
const SIGNATURE_REACH = 220;

/** The names that follow a cue in the reporter's own words. */
export function namesAfter(dossier: Dossier, cue: RegExp, anyCase = false): (Found & { match: RegExpExecArray })[] {
  const { bodyStart, end } = dossier.original;
  const body = dossier.text.slice(bodyStart, end);
  return firstMatches(body, cue, 200).flatMap((match) => {
    const at = match.index + match[0].length;
    const rest = body.slice(at, at + 80);
    const name = readProperName(rest) ?? (anyCase ? readLowerCaseName(rest) : undefined);
    return name ? [{ ...shifted(name, bodyStart + at), match }] : [];
  });
}

/** The name that closes a letter: under its closing words, or alone after its last sentence. */
export function signatureOf(dossier: Dossier): Found | undefined {
  const endsName = ({ end }: Found): boolean =>
    ENDS_NAME.test(dossier.text.slice(end, Math.min(end + 12, dossier.original.end)));
  const closed = namesAfter(dossier, VALEDICTION, true).find(endsName);
  if (closed || dossier.entries.length > 5) return closed;
  return namesAfter(dossier, AFTER_LAST_WORDS).filter(endsName).find(({ value, start, end }) => {
    const rest = dossier.text.slice(end, dossier.original.end);
    const isAlone = dossier.text[start - 1] === "\n" && /^\s{0,3}(?:\n|$)/.test(rest);
    return rest.length < SIGNATURE_REACH && !/[a-z] [a-z]{2,20}[.!?]/.test(rest) && /\p{Ll}/u.test(String(value)) &&
      (isAlone || String(value).includes(" "));
  });
}
