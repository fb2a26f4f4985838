import type { Found } from "./lead.ts";
import { pattern } from "./pattern.ts";

const LEAD_IN = /^[\s"'(•-]{0,8}(?:(?:attn|mr|mrs|ms|miss|mx|dr|prof|shri|smt)\b[.:]?\s{0,2})?/i;
const WORD = /\p{Lu}(?:\.|[\p{L}'-]{0,30})/u;
const PARTICLE = /van|von|de|del|della|der|den|da|di|du|la|le|bin|binti|al|el|&/;
const PROPER_NAME = pattern("u")`^${WORD}(?:\x20(?:${PARTICLE}\x20){0,2}${WORD}){0,5}`;
/** On a form the whole answer is the name, in any case, up to an aside, an address or a contact detail. */
const WRITTEN_NAME = pattern("u")`^\p{L}[\p{L}\p{M}.'&/\x20-]{0,70}
  (?:,\x20?(?:Inc|LLC|Ltd|Jr|Sr|I{2,3})\b\.?)?`;
const SURNAME_FIRST = /^(\p{Lu}[\p{L}'-]{1,30}), ?(\p{Lu}[\p{L}'-]{1,30}(?: \p{Lu}[\p{L}.]{0,20})?)$/u;
const NOT_A_NAME = pattern("i")`\b(?:
  insured|policy|policyholder|claims?|claimant|address|phone|e-?mail|date|name|number|drivers?|vehicles?|signature|information|
  details|status|coverage|self|yes|unknown|unidentified|none|description|damage|sent|dear|thanks?|regards|department|team|
  contact|primary|secondary|carrier|year|make|it's|customer|other|
  party|same|was|is|has|were|will|not|sir|madam|monday|tuesday|wednesday|thursday|friday|saturday|sunday|hi|hello|hey|please|attached|iphone|location|loss)\b`;

function named(name: string | undefined, start: number): Found | undefined {
  const value = name?.replace(/(?: - .*| (?:DOB|Tel|Ph|Phone|Email|Policy|I|I'm|I've)\b.*|'s|[\s/&'-]{1,9})$/, "")
    .replace(/(?<=\p{L}{4})\.(?: .*)?$/u, "");
  if (
    !value || value.length < 2 || NOT_A_NAME.test(value.replace(/^Will (?=\p{Lu}\p{Ll})/u, "")) ||
    value.split(" ").length > 8
  ) return undefined;
  return { value, start, end: start + value.length, ceiling: /[ ,]/.test(value) ? 1 : 0.8 };
}

/** The person or firm named by a form's answer. */
export function readWrittenName(text: string): Found | undefined {
  const start = LEAD_IN.exec(text)?.[0].length ?? 0;
  const rest = text.slice(start);
  if (SURNAME_FIRST.test(rest)) return named(rest, start);
  const name = WRITTEN_NAME.exec(rest)?.[0];
  if (name && rest[name.length] === "\ufffd") {
    const cut = named(name, start);
    return cut && { ...cut, ceiling: 0.5, doubt: "A character of the name could not be decoded." };
  }
  // Letters that run straight into a digit or an @ are the start of a code or an address.
  if (name && /^\S[\d@_]/.test(rest.slice(name.length - 1))) return named(name.replace(/\S{1,70}$/, ""), start);
  return named(name, start);
}

const LOWER_CASE_NAME =
  /^\p{Ll}[\p{L}'-]{1,20}(?: \p{Ll}[\p{L}'-]{1,20}){1,2}?(?= ?(?:[.,;\n]|$|- )| (?:and|policy|pol|here|from|i|im|my)\b)/u;
const EVERYDAY_WORD = pattern(
  "",
)`\b(?:a|an|the|my|our|your|to|of|in|on|at|for|about|with|and|so|very|really|just|all|it|that|
  me|you|here|there|now|ok|okay|fine|sorry|sure|bad|urgent|ridiculous|still|regarding|\w{2,12}(?:ing|ed))\b`;

/** A full name typed without capitals, as in a chat. Only the punctuation after it shows where it ends. */
export function readLowerCaseName(text: string): Found | undefined {
  const name = LOWER_CASE_NAME.exec(text)?.[0];
  const isName = name !== undefined &&
    !EVERYDAY_WORD.test(name.replace(/ (?:king|reed|young|fleming|ahmed|mohammed)$/, ""));
  return isName ? named(name, 0) : undefined;
}

/** The capitalised name that a stretch of prose begins with. */
export function readProperName(text: string): Found | undefined {
  const start = LEAD_IN.exec(text)?.[0].length ?? 0;
  const name = named(PROPER_NAME.exec(text.slice(start))?.[0].replace(/(?<= .{2,30})'s .*/, ""), start);
  // Capitalised words before a colon are a label.
  return name && /^ ?:/.test(text.slice(name.end)) ? undefined : name;
}
