import type { Party } from "./parties.ts";
import { firstMatches, pattern } from "./pattern.ts";

const REACH = 240;
const PERSON = pattern("gi")`\b(?:
  (?<ours>insured|policy ?holder|client|customer|(?:my|our) (?:own )?(?:details|info\w{0,7}|policy|contact|particulars)|mine|
    (?:my|our|his|her) (?:father|mother|dad|m[ou]m|son|daughter|wife|husband|partner)|(?:reach|contact|call) (?:me|us))|
  (?<other>(?:other|another|second|third|3rd|at-fault)[\s-](?:\w{1,12} )?(?:driver|party|vehicle|car|side|person|motorist)|
    (?:who|that|which) (?:hit|struck|rear-ended|ran|backed|reversed|crashed|drove|caused)|
    guy|man|woman|lady|bloke|cyclist|motorist|neighbou?r|(?:van|truck|lorry|bus|taxi|pickup) driver|driver of the)|
  (?<outsider>witness(?:es)?|passer-?by|bystander|officer|plumber|roofer|contractor|mechanic|(?:body|repair) shop|
    tow(?:ing)? company|broker|agent|adjuster|landlord|tenant|lawyer|attorney)|
  (?<pronoun>he|she|they|his|her|hers|their|theirs))\b`;
const LAST_SENTENCE = /[^\n.!?]{3,160}([:.]?)([ \t]{0,9}(?:\n[ \t]{0,9}){0,2})(?:[-•] )?$/;
const HANDS_OVER = /\b(?:details|info|information|particulars|gave me|handed me|wrote down|as follows|below)\b/i;

/** Whose details a sentence announces just before a label, as "The man who hit me gave me this:" does. */
export function announcedParty(text: string, labelStart: number): Party | undefined {
  const before = text.slice(Math.max(0, labelStart - REACH), labelStart);
  const sentence = LAST_SENTENCE.exec(before);
  if (!sentence) return undefined;
  const [words, , gap = ""] = sentence;
  const line = before.slice(before.lastIndexOf("\n", sentence.index) + 1);
  // Without a colon it must speak of details, lead straight into them, and not be another label's answer.
  const announces = /:[\s•-]{0,30}$/.test(words) ||
    HANDS_OVER.test(words) && gap.split("\n").length === 2 && !line.includes(":");
  const people = announces ? firstMatches(before, PERSON) : [];
  if ((people.at(-1)?.index ?? -1) < sentence.index) return undefined;
  const named = people.findLast(({ groups }) => !groups?.pronoun);
  const { ours, outsider } = named?.groups ?? {};
  // "I gave him my details and he gave me his" ends on the other side.
  const swapped = named !== people.at(-1) && /^(?:(?:my|our) (?:own|details|info)|mine)/i.test(ours ?? "");
  if (ours && !swapped) return undefined;
  return outsider ? "outsider" : "other";
}
