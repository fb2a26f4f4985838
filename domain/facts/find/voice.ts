import { type Dossier, partyAt, textOf } from "./dossier.ts";
import { isStranger } from "./parties.ts";
import { firstMatches, pattern } from "./pattern.ts";
import type { Sentence } from "./sentences.ts";

/** Whose things a stretch of prose is speaking of. The `writer` is one who reports for somebody else. */
export type Owner = "insured" | "stranger" | "writer" | "unclear" | "unsaid";

/** "I'm the broker for" comes before the insured's name. */
export const ACTS_FOR = pattern(
  "",
)`(?:i'?m|i am|we're|we are|as) (?:the |an? )?(?:insurance )?(?:broker|agent|agency)s? (?:for|of|to|representing)`;
const FOR_ANOTHER = pattern(
  "i",
)`\b(?:on behalf of|${ACTS_FOR}|(?:our|my|your) (?:mutual )?(?:insured|client|policyholder)(?! (?:vehicle|car|property|home))|
  (?:our|my) customer|(?:above|captioned)[\s-](?:named )?insured|reporting a (?:new )?(?:loss|claim) for|insured (?:[\w-]{2,20} ){2,3}(?:called|phoned|rang)|the insured (?:called|phoned|reports|is|was|has|can|states|says)|
  (?:called|phoned|emailed|contacted) (?:us|our office|the office)|spoke (?:to|with|w/) (?:the )?(?:insured|insd|ni)|
  (?:vm|voicemail|call) from|came (?:in to|into|by) the office|(?<=\n|[|,] )(?:account (?:manager|executive|handler)|insurance (?:agent|broker)|csr|producer)(?= ?\n)|
  (?:my|our) (?:mother|father|mom|dad|mum|son|daughter)'s (?:policy|claim)|dear (?:mr|mrs|ms)\b[^]{0,400}your (?:claim|policy))\b`;
const FOR_ONESELF = pattern(
  "i",
)`\b(?:(?:my|our) (?:\w{1,12} ){0,2}?(?:policy|claim|car|vehicle|truck|van|suv|bike|motorcycle|house|home|
  flat|apartment|roof|kitchen|basement|garage|property|shop|store|laptop|phone|windshield|windscreen|bumper|insurance|ceiling|
  motorbike|scooter|trailer|deductible|excess|(?:19|20)\d\d|homeowners|renters|place|door|fence|shed|deck|tenants|bathroom|bedroom|office|business|boat|caravan|ute|name)|
  (?:i|we) (?:was|were|got|had|hit|have been|came|woke|found|noticed)|we're|lodging a claim|got (?:rear|hit|t-?boned|side\w{0,6}|robbed)|
  (?:hit|ended|into) (?:me|us)|i(?:'d| would| want| need| am writing)(?: like)? to (?:file|report|make))\b`;

/** Whom the file's writer speaks for: an agent's or a relative's own name and number are not the insured's. */
export function writerOf(dossier: Dossier): "insured" | "another" | "unknown" {
  const body = textOf(dossier, dossier.original).slice(0, 20_000);
  if (FOR_ANOTHER.test(body)) return "another";
  return FOR_ONESELF.test(body) ? "insured" : "unknown";
}

const OWNER = pattern("gi")`\b(?:
  (?<insured>${ACTS_FOR}|(?:the |our |my )(?:insured|client|policyholder|claimant)|insured's|policyholder|insd|ni|iv)|
  (?<stranger>(?:other|another|second|third|3rd|at-fault|offending)[\s-](?:\w{1,12} )?
    (?:driver|party|vehicle|car|truck|van|guy|person|motorist)|witness(?:es)?|neighbou?r|agent|broker|adjuster|officer|
    (?:body|repair) shop|mechanic|contractor|plumber|roofer|landlord(?!'?s? (?:policy|insurance))|lawyer|attorney|tow(?:ing)? company|(?:vehicle|unit) #?2|
    (?:that|who|which) (?:hit|struck|rear-ended)|ov|tp|tenant|(?:van|truck|lorry|bus|taxi) driver|
    (?<!(?:drive|own|have|is|it's|driving|riding|in|car,|vehicle,) )an? (?:[\w-]{1,12} ){0,3}(?:van|truck|lorry|bus|taxi|suv|car|sedan|pickup|ute))|
  (?<third>his|her|their|he|she|they|him|them)|
  (?<first>my|our|mine|(?:call|reach|contact|text|email|ring|phone) (?:me|us)|i can be|i'm (?:on|at)|i (?:drive|own|was driving)))\b`;
const STRUCK = /\b(?:hit|struck|into|ended|swiped|clipped|damaged|scraped)\s{1,3}$/i;

const FOR_RELATIVE = pattern("i")`\b(?:behalf of|for) (?<whose>my|our|his|her) (?:\w{1,8} )?
  (?:(?<male>father|dad|son|husband|brother|uncle|grandfather)|mother|m[ou]m|daughter|wife|sister|aunt|grandmother)\b`;
const RELATIVE_CALLS = pattern("i")`\b(?:daughter|son|wife|husband|spouse|sister|brother|niece|nephew|carer)\b
  [^.\n]{0,30}\b(?:call(?:ed|ing)|phon(?:ed|ing)|rang)\b`;

/** When a relative reports, "her cell" may be the caller's own. */
function ownerOfPronoun(story: string, pronoun: string): Owner {
  const { whose, male } = FOR_RELATIVE.exec(story)?.groups ?? {};
  if (!whose) return RELATIVE_CALLS.test(story) ? "unclear" : "insured";
  if (/^the/i.test(pronoun)) return "unclear";
  if (/^(?:he|his|him)$/i.test(pronoun) !== Boolean(male)) return "writer";
  return whose.toLowerCase() === (male ? "his" : "her") ? "unclear" : "insured";
}

/** Whose is the thing named at `at` in a sentence, going by the last person mentioned before it. */
export function ownerAt(dossier: Dossier, sentence: Sentence, at: number, forAnother: boolean): Owner {
  const mentions = firstMatches(sentence.text.slice(0, at), OWNER);
  const last = mentions.at(-1);
  if (!last) return isStranger(partyAt(dossier, sentence.start + at)) ? "stranger" : "unsaid";
  const { insured, stranger, third } = last.groups ?? {};
  if (insured) return "insured";
  if (stranger) return "stranger";
  if (third) {
    // One who reports for another says "his cell" of the insured, until somebody else has come into the story.
    const strangers = firstMatches(dossier.text.slice(Math.max(0, sentence.start - 150), sentence.start + at), OWNER)
      .some(({ groups }) => groups?.stranger);
    if (!forAnother || mentions.some(({ groups }) => groups?.stranger)) return "stranger";
    const story = dossier.text.slice(Math.max(0, sentence.start - 1500), sentence.start + at);
    // In "for her father Walter Cole, policy HO-1" the last person mentioned is the father.
    const isRelative = FOR_RELATIVE.test(sentence.text.slice(Math.max(0, last.index - 10), at));
    return strangers ? "unclear" : isRelative ? "insured" : ownerOfPronoun(story, third);
  }
  if (forAnother) return "writer";
  // In "a van hit my car, plate KX51 ABC" the plate may be either one's.
  return STRUCK.test(sentence.text.slice(0, last.index)) ? "unclear" : "insured";
}
