import type { DocumentType } from "../fields.ts";
import { type Dossier, partyAt } from "./dossier.ts";
import { type Lead, lead, PROSE_RANK, shifted, spanOf } from "./lead.ts";
import { isStranger } from "./parties.ts";
import { firstMatches, pattern } from "./pattern.ts";
import { readVin } from "./values.ts";
import { type Owner, ownerAt, writerOf } from "./voice.ts";

const OWN_CLAIM_NUMBER = /\bCF-\d{4}-\d{6,9}\b/gi;
const BARE_VIN = /(?<![\w/=-])(?=\d{0,16}[A-Z])[A-HJ-NPR-Z0-9]{13}\d{4}(?![\w/=-])/g;
/** British and Indian plates have shapes that nothing else in a report has. */
const NATIONAL_PLATE = /(?<![\w/-])(?:[A-Z]{2}\d\d ?[A-Z]{3}|[A-Z]{2}[ -]?\d\d[ -]?[A-Z]{1,3}[ -]?\d{4})(?![\w/-])/g;
const POLICY_SHAPE =
  /(?<![\w/#-])(?=[\w /-]{0,12}\d[\w/-]{0,4}\d{3})(?:[A-Z][A-Z\d]{0,4}[/-]?\d[\dA-Z/-]{4,24}|\d{2,4}-\d{4}-\d{1,3}|[A-Z]{3,4} \d{7,12})(?![\w/-])/g;
const OF_SOMETHING_ELSE = pattern(
  "i",
)`\b(?:claim (?:number|no|ref|id)|(?<!in )case|report|incident|invoice|estimate|quote|order|ticket|serial|model|licen[cs]e|
  our ref|file|job|booking|flight|fir|crime|badge|asset|id|vin|part)\b[^\n\d]{0,16}$`;

function ownerOf(dossier: Dossier, at: number): Owner {
  if (isStranger(partyAt(dossier, at))) return "stranger";
  const sentence = dossier.sentences.find(({ end }) => end > at);
  return sentence
    ? ownerAt(dossier, sentence, Math.max(0, at - sentence.start), writerOf(dossier) === "another")
    : "unsaid";
}

function vins(dossier: Dossier): Lead[] {
  return firstMatches(dossier.text, BARE_VIN, 20).flatMap((match) => {
    const vin = readVin(match[0]);
    if (!vin || ownerOf(dossier, match.index) === "stranger") return [];
    return [lead("vin", shifted(vin, match.index), "patterns/1", vin.ceiling ? 0.6 : 0.9, PROSE_RANK + 2)];
  });
}

/** Codes that no word announces, known by their shape. A plate or a policy number found so is always reviewed. */
export function findBareCodes(dossier: Dossier, type: DocumentType | undefined, announced: Lead[]): Lead[] {
  const claims = firstMatches(dossier.text, OWN_CLAIM_NUMBER, 20).map((match) =>
    lead("claimNumber", { value: match[0].toUpperCase(), ...spanOf(match) }, "patterns/1", 0.99, -1)
  );
  const found = [...claims, ...vins(dossier)];
  const unclaimed = (search: RegExp): RegExpExecArray[] =>
    firstMatches(dossier.text.slice(0, 6000), search, 10).filter((match) =>
      ![...announced, ...found].some(({ value }) => String(value).includes(match[0])) &&
      ownerOf(dossier, match.index) !== "stranger"
    );
  if (type !== undefined && type !== "receipt" && type !== "medical_record") {
    for (const match of unclaimed(NATIONAL_PLATE)) {
      found.push(lead("licensePlate", { value: match[0], ...spanOf(match) }, "patterns/1", 0.8, PROSE_RANK + 2));
    }
  }
  const asksForPolicy = dossier.entries.some(({ slot, guessed }) => slot === "policyNumber" && !guessed);
  if (type !== "fnol" || asksForPolicy || announced.some(({ field }) => field === "policyNumber")) return found;
  const policies = unclaimed(POLICY_SHAPE).filter(({ index, 0: code }) =>
    code.length !== 17 && !OF_SOMETHING_ELSE.test(dossier.text.slice(Math.max(0, index - 40), index))
  );
  return [
    ...found,
    ...policies.map((match) =>
      lead("policyNumber", { value: match[0], ...spanOf(match) }, "patterns/1", 0.75, PROSE_RANK + 2)
    ),
  ];
}
