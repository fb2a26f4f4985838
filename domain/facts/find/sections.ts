import { keyPattern, labelKey, type Party, splitParty } from "./parties.ts";

/** What a part of a form is about. It gives meaning to bare labels such as "Date" and "Street". */
export type Topic = "loss" | "police" | "policy" | "history" | "general";

export interface Section {
  party: Party;
  topic: Topic;
}

export const OPENING: Section = { party: "unknown", topic: "general" };

const FILLER = /(?:information|info|details?|particulars|section|data|involved|summary)+$/;
const TOPICS: [Topic, RegExp][] = [
  [
    "history",
    keyPattern(`(prior|previous|past) (claims?|loss(es)?|accidents?|damage) (history)? | (claims?|loss) history`),
  ],
  [
    "loss",
    keyPattern(`(about|details of|location of|place of)? (loss|accident|incident|occurrence|crash|event|theft)
      (location|loss|accident|incident)? | location`),
  ],
  ["police", keyPattern(`police (report)? | authorit(y|ies) (contacted)? | law enforcement`)],
  ["policy", keyPattern(`(insurance)? policy | coverages? | insurance (reference)?`)],
  [
    "general",
    keyPattern(`assets? | vehicles? | property | equipment | (involved)? parties | claim | damages? (assessment|loss)?
      | other | additional | costs? | estimates? | financials? | repairs? | status | totals? | declaration | attachments`),
  ],
];
const PARTY_TAIL = keyPattern(`s? (vehicle|property|contact|personal|driver|insured)? (property)? (damaged?)?`);

/** The section that a heading opens, or undefined if the text is not a heading that the trade uses. */
export function readHeading(text: string): Section | undefined {
  if (text.length > 70) return undefined;
  const full = labelKey(text);
  const key = full.replace(FILLER, "").replace(/^(?:details|particulars)of/, "");
  if (/^injured(?:party|parties|persons?)?$/.test(key)) return { party: "outsider", topic: "general" };
  if (
    /^(?:aboutyou|personal|business|policyinsured)$/.test(key) && (key !== full || key === "aboutyou") ||
    /^\W{0,8}your (?:details|vehicle)\W{0,3}$/i.test(text)
  ) {
    return { party: "insured", topic: "general" };
  }
  const owned = splitParty(key);
  if (owned && PARTY_TAIL.test(owned.rest)) {
    // "Vehicle 2 (insured)" outranks the custom that the first vehicle is ours.
    const aside = /\((?:our )?(?:insured|policyholder)\b/i.test(text);
    return { party: aside ? "insured" : owned.party, topic: "general" };
  }
  const topic = TOPICS.find(([, search]) => search.test(key))?.[0];
  if (topic) return { party: topic === "police" ? "outsider" : "unknown", topic };
  return key !== full && key !== "" && !/\d|[a-z] [a-z]+ [a-z]+ /.test(text) ? OPENING : undefined;
}
