import type { Label, Slot } from "./labels.ts";
import type { Party } from "./parties.ts";
import { pattern } from "./pattern.ts";

const EVENT =
  /loss|accident|incident|occurr?\w{0,5}|happen\w{0,2}|crash|collision|theft|stolen|damaged?|event|discover\w{0,2}/;
const ID = /\b(?:number|no|num|id|ref|reference)\b|#/;

/** Key words that place a label, every one of which it must hold. The first line that fits decides. */
const CLUES: [Slot, ...RegExp[]][] = [
  [
    "unread",
    /\b(?:birth|born|licen[cs]e (?:number|no)|expir\w+|effective|premium|deductible|excess|limit|insured value|fax)\b/,
  ],
  [
    "unread",
    /\b(?:previous|prior|purchased?|bought|seen|inspect\w*|towed|now|currently|bank|account|sign\w*|time to)\b/,
  ],
  ["policeReport", /\b(?:police|crime)\b/, ID],
  ["policyNumber", /\bpolicy\b/, ID],
  ["claimNumber", /\bclaim\b/, ID],
  ["vin", /\b(?:vin|chassis)\b/],
  ["plate", /\b(?:plate|rego)\b|\b(?:vehicle|car)\b.*\breg/],
  ["email", /\be-?mail\b/],
  [
    "phone",
    /\b(?:phone|telephone|mobile|cell)\b(?! (?:make|model))|\bnumber\b.*\b(?:call|reach|contact)|\b(?:best|contact) number/,
  ],
  ["lossLocation", /^where\b/, pattern("")`\b${EVENT}\b`],
  ["lossDate", /\b(?:date|when|what day)\b/, pattern("")`\b${EVENT}\b|^when was (?:this|that|it)`],
  [
    "lossLocation",
    /\b(?:where|address|location|place|road|street)\b/,
    pattern("")`\b${EVENT}\b|\bparked\b|^where w(?:as|ere) |^and (?:the address|where)`,
  ],
  [
    "amount",
    /\b(?:how much|cost|estimated?|value|amount)\b/,
    /\b(?:how much|repairs?|damages?|loss|claim\w*|stolen|approx\w*)\b/,
  ],
  ["cause", /\bcaused?\b/],
  ["description", /\b(?:describe|explain|description|tell (?:us|me)|what happened|own words)\b/],
  ["injuries", /\b(?:anyone|anybody)\b/, /\b(?:hurt|injured)\b/],
  [
    "name",
    /\byour (?:\w+ )?name\b|\bwho am i (?:speaking|talking)|\bwho(?:'s| is) calling|\bname (?:of|on|as on) (?:the )?(?:insured|policy)/,
  ],
];
const PARTIES: [Party, RegExp][] = [
  ["other", /\b(?:other|third|their|his|her|tp|suspect)\b/],
  ["agent", /\b(?:agent|agency|broker|insurer|carrier)\b/],
  [
    "outsider",
    /\b(?:witness|passenger|shop|repairer|garage|workshop|contractor|officer|station|doctor|hospital|adjuster|employer)/,
  ],
  ["insured", /\b(?:your|you|insured|policy ?holder)\b/],
];

/**
 * Places a label or a question that is no known phrase by its key words: no list can hold every form's wording.
 * An insured's own question ("when will my car be fixed?") asks for nothing.
 */
export function guessLabel(text: string): Label | undefined {
  const words = (text.slice(-130).split(/(?<!\bM[rs]s?)[.!] (?=\p{Lu}\p{Ll}{1,20} )/u).at(-1) ?? "").toLowerCase()
    .replace(/^\W{0,4}q?\d{1,2}[.)] /, "").trim();
  if (/\d{3}|\b(?:my|our|we|i(?! (?:speaking|talking|get|have|take)))\b(?! (?:call|reach|contact))/.test(words)) {
    return undefined;
  }
  const slot = CLUES.find(([, ...clues]) => clues.every((clue) => clue.test(words)))?.[0];
  if (!slot || slot === "unread") return undefined;
  const party = PARTIES.find(([, clue]) => clue.test(words))?.[0];
  const isPersonal = ["policyNumber", "vin", "plate", "email", "phone", "name"].includes(slot);
  return { slot, rank: 1, guessed: true, ...(party && (isPersonal || party !== "insured") && { party }) };
}
