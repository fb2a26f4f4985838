/**
 * Whom a part of a form is about. A `claimant` (also a customer, an owner, the first vehicle) is usually the insured;
 * `other` is the other side of the loss; an `outsider` is a witness, an officer, a doctor or a shop.
 */
export type Party = "insured" | "claimant" | "contact" | "driver" | "other" | "agent" | "outsider" | "unknown";

/** Compiles phrases to match a label's key, which has no spaces because OCR drops some. */
export function keyPattern(phrases: string, frame = "^(?:%)$"): RegExp {
  return new RegExp(frame.replace("%", () => phrases.replace(/\s+/g, "")));
}

/** As exports from policy systems name their columns. */
const SHORT_FORMS = new Map(
  Object.entries({ nm: "name", dt: "date", amt: "amount", addr: "address", desc: "description" }),
);

/** A label reduced to its letters and digits, without numbering, asides, possessives and ways to write "number". */
export function labelKey(label: string): string {
  return label
    .replace(/^\W{0,8}(?:(?:section|part|step) \w{1,3}\b|(?:Q?\d{1,2}[a-z]?|[A-H]|[IVX]{1,4})[.)]\s)/i, "")
    .replace(/\([^)]{0,90}\)?|\[[^\]]{0,40}\]|_[A-Z]$/g, " ")
    .replace(/(?<=[a-z])(?=[A-Z])|_/g, " ")
    .normalize("NFKD").toLowerCase()
    .replace(/'s\b|\p{M}/gu, "")
    .replace(/(?<=[a-z].{0,60})(?:#(?! ?\d)|\b(?:no|num|nbr|nr|n°)(?![a-z]))/g, "number")
    .replace(/\b(?:the|your|my|please|and)\b/g, "")
    .replace(/licence/g, "license")
    .replace(/\b(?:nm|dt|amt|addr|desc)\b/g, (short) => SHORT_FORMS.get(short) ?? short)
    .replace(/[^a-z0-9]/g, "");
}

const NAMES: [Party, string][] = [
  [
    "other",
    `(third|3rd|other|adverse|opposing|at fault|responsible|second) (party|parties|drivers?|vehicles?|veh|car|motorist)
     (vehicle|driver)? \\d? | other (insurance (on vehicle)?|insurer|owner) | tp | suspect | offender
     | (vehicle|driver|unit|party) (number)? [2-9b]`,
  ],
  [
    "insured",
    `(named|primary|first named)? insured (person|party)? | (policy)? holder | policy owner | assured | insd | life assured | member | vehicle insured`,
  ],
  [
    "claimant",
    `claimant | clmt | customer | (our)? client | (vehicle|registered|property|home)? owner | victim | complainant (informant)? | patient | caller
     | reporting (party|person) | reporter | applicant | informant | (bill|billed|sold|invoice) to | prepared for | (vehicle|driver|unit|party) (number)? [1a]`,
  ],
  ["agent", `agency | (insurance)? (agent|broker) | producer | carrier | insurer | insurance company | underwriter`],
  [
    "outsider",
    `(eye)? witness(es)? (or passengers)? \\d? | passengers? \\d? | (reporting|investigating|police)? officer | adjuster
     | (repair|body)? shop | repair(er| facility) | garage | contractor | vendor | supplier | estimator | surveyor | work shop
     | appraiser | attorney | lawyer | doctor | physician | hospital | provider | lien holder | mortgagee | employer
     | tow(ing)? (company)? | emergency contact`,
  ],
  ["driver", "driver | operator"],
  ["contact", "(primary)? contact (person)? | point of contact"],
];
const PREFIXES = NAMES.map(([party, names]) => ({ party, search: keyPattern(names, "^(?:%)") }));
const SUFFIXES = NAMES.map(([party, names]) => ({ party, search: keyPattern(names, "(?:of|for)(?:%)s?$") }));

/** Takes the party out of a key: "witnessphone" and "phoneofwitness" are both an outsider's "phone". */
export function splitParty(key: string): { party: Party; rest: string } | undefined {
  for (const { party, search } of [...PREFIXES, ...SUFFIXES]) {
    if (search.test(key)) return { party, rest: key.replace(search, "") };
  }
  return undefined;
}

/** Whether a party's contact details and vehicle are certainly not the insured's. */
export function isStranger(party: Party): boolean {
  return party === "other" || party === "agent" || party === "outsider";
}
