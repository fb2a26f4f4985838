import { agree } from "../agreement.ts";
import type { Field } from "../fields.ts";
import { amountsIn } from "./amounts.ts";
import { NAMED, scoreCauses } from "./cause-odds.ts";
import { type Dossier, pastDateIn, writtenOn } from "./dossier.ts";
import { withoutHistory } from "./history.ts";
import { type Found, type Lead, lead, shifted } from "./lead.ts";
import { readProperName } from "./names.ts";
import { firstMatches, pattern } from "./pattern.ts";
import type { Sentence } from "./sentences.ts";
import { readCode, readEmail, readPhone, readPlate, readVin } from "./values.ts";

/** Words that take something back, whatever follows them. */
const RETRACTS = pattern("i")`\b(?:correction|typo|oops|whoops|mis(?:typed|spoke|read|spel\w{1,3})|i meant?|my mistake|
  (?:scratch|make|ignore|disregard) that|should (?:read|have (?:read|said))|no,? wait|
  (?:that|this|above|earlier|gave(?: you)?|number|date|amount|figure|estimate|address|name|plate|vin|email) (?:is|was|are) (?:wrong|incorrect|out of date)|
  actually,? (?:it|that)(?: was| is|'s)|(?:it|that) was actually|
  (?:the )?wrong (?:\w{1,8} )?(?:number|date|day|amount|figure|address|policy|plate|name)|(?:my|the|our) old (?:one|number|policy)|
  sorry,? (?:no|it's|it is|it was|that's|that should))\b|^(?:update|edit|amendment)\b ?[:-]|\bsorry,? (?=[A-Z]{0,4}-?\d)`;
/** Words that revise a value only in a sentence that names its field. */
const REVISES = pattern("i")`\b(?:actually|in fact|(?:is|are) now|now (?:is|stands|comes)|should be|
  (?:gone|went|come|came) (?:up|down) to|(?:revised|changed|increased|risen|raised|reduced|amended|corrected|updated)\b|
  (?:correct|right|current|new) (?:\w{1,8} ){0,3}is)\b`;
const WITHDRAWN = pattern("i")`\b(?:not|instead of|rather than|from|(?:typed|wrote|said|gave|put)(?: you)?|
  deductible(?: is)?|excess(?: is)?)(?: on| as| a)? ?$`;
const TOPICS: [Field | undefined, RegExp][] = [
  ["policeReportNumber", /police (?:report|case|ref\w{0,6})(?: number)?|crime (?:ref\w{0,6}|number)/],
  ["policyNumber", /policy(?: number)?/],
  ["claimNumber", /claim (?:number|no|ref\w{0,6})/],
  ["vin", /vin|chassis/],
  ["licensePlate", /plate|rego|registration/],
  ["serialNumber", /serial|imei/],
  ["phone", /phone|mobile|cell|my (?:\w{1,8} )?number/],
  ["email", /e-?mail/],
  ["lossDate", /date|happened|occurred/],
  ["amount", /estimate|amount|quote|cost|total|figure/],
  ["causeOfLoss", /cause/],
  ["insuredName", /(?:my|insured's|the) (?:sur)?name|the insured is/],
  ["lossLocation", /location|address/],
  [undefined, /deductible|excess|premium|birth|appointment|inspection|his|her|their|other (?:driver|party)/],
];
const TOPIC = new RegExp(`\\b(?:${TOPICS.map(([, words]) => `(${words.source})`).join("|")})\\b`, "gi");
const CODES: Partial<Record<Field, (text: string) => Found | undefined>> = {
  policyNumber: readCode,
  claimNumber: readCode,
  policeReportNumber: readCode,
  serialNumber: readCode,
  licensePlate: readPlate,
  vin: readVin,
};
const CONFIDENCE = 0.88;
const RANK = -100;
const CORRECTED = "The file corrects itself. Check that this is the value meant.";
const RETRACTED = "The file says that this is wrong, and gives no other value that could be read.";

function topicsOf({ text, start }: Sentence): { field?: Field; start: number }[] {
  return firstMatches(text, TOPIC, 12).map((match) => ({
    field: TOPICS[match.slice(1).findIndex(Boolean)]?.[0],
    start: start + match.index,
  }));
}

/** Everything in a sentence that has the shape of a field's values, left to right. */
function valuesIn(dossier: Dossier, sentence: Sentence, field: Field): Found[] {
  const { text, start, end } = sentence;
  const after = (search: RegExp, read: (text: string) => Found | undefined): Found[] =>
    firstMatches(text, search, 60).flatMap((match) => {
      const at = match.index + match[0].length;
      const found = read(text.slice(at, at + 80));
      return found ? [shifted(found, start + at)] : [];
    });
  const successive = (read: (from: number) => Found | undefined): Found[] => {
    const first = read(start);
    const second = first && read(first.end);
    return [first, second].filter((found) => found !== undefined);
  };
  const readCodeOf = CODES[field];
  if (readCodeOf) {
    return after(/^|(?<!\b[A-Z]{1,4}|\d) /g, readCodeOf).filter(({ value }) => !/^\d{1,4}$/.test(String(value)));
  }
  switch (field) {
    case "lossDate":
      return successive((from) => pastDateIn(dossier, { start: from, end }, writtenOn(dossier, start))[0]);
    case "amount":
      return amountsIn(text, dossier.currencies).filter((sum) => sum.marked || /k$/i.test(text.slice(0, sum.end)))
        .map((sum) => shifted(sum, start));
    case "phone":
    case "email":
      return successive((from) => {
        const found = (field === "phone" ? readPhone : readEmail)(text.slice(from - start));
        return found && shifted(found, from);
      });
    case "causeOfLoss":
      return scoreCauses([sentence]).filter(({ score }) => score >= NAMED)
        .map(({ cause, start, end }) => ({ value: cause, start, end }));
    case "insuredName":
      return after(/\b(?:is|be|read|actually|spel(?:t|led)) /g, readProperName).filter(({ ceiling }) => ceiling === 1);
    default:
      return [];
  }
}

/** With no field named, a slip is in the last value given before it that has the same shape. */
function unnamedSlip(dossier: Dossier, sentence: Sentence, standing: Lead[]): Lead | undefined {
  const shape = ({ value }: Found): string => String(value).replace(/\d+/g, "9").replace(/[a-z]+/gi, "A");
  return standing.filter((held) =>
    held.start < sentence.end && held.field !== "insuredName" &&
    valuesIn(dossier, sentence, held.field).some((found) => !CODES[held.field] || shape(found) === shape(held))
  ).sort((a, b) => b.start - a.start)[0];
}

function correctionsIn(dossier: Dossier, sentence: Sentence, retracts: boolean, standing: Lead[]): Lead[] {
  const topics = topicsOf(sentence);
  const slip = retracts && topics.length === 0 ? unnamedSlip(dossier, sentence, standing) : undefined;
  const from = retracts ? sentence.start : sentence.start + sentence.text.search(REVISES);
  return standing.flatMap((held) => {
    const { field } = held;
    if (held !== slip && !topics.some((topic) => topic.field === field)) return [];
    const offered = valuesIn(dossier, sentence, field).filter(({ start }) =>
      start >= from && !WITHDRAWN.test(dossier.text.slice(Math.max(0, start - 30), start)) &&
      (held === slip || (topics.findLast((topic) => topic.start <= start) ?? topics[0])?.field === field)
    );
    const meant = retracts ? offered.at(-1) : offered[0];
    if (!meant) return RETRACTS.test(sentence.text) ? [{ ...held, doubt: RETRACTED, rank: RANK / 2 }] : [];
    if (agree(field, held, meant)) return [];
    return [lead(field, { ...meant, doubt: CORRECTED }, "corrections/1", CONFIDENCE, RANK)];
  });
}

/** What a file takes back. The last correction of a field outranks all else, and a person confirms it. */
export function findCorrections(dossier: Dossier, weighed: Lead[]): Lead[] {
  const standing = weighed.filter(({ field }, index) => weighed[index - 1]?.field !== field);
  const sentences = withoutHistory(dossier.sentences.slice(0, 2000), dossier.history);
  const marked = sentences.flatMap((sentence, index) => {
    // "Sorry, typo." and "CORRECTION" announce the sentence after them.
    const retracts = RETRACTS.test(sentence.text) || RETRACTS.test(sentences[index - 1]?.text ?? "");
    return retracts || REVISES.test(sentence.text) ? [{ sentence, retracts }] : [];
  });
  return marked.slice(0, 30).flatMap(({ sentence, retracts }, index) =>
    correctionsIn(dossier, sentence, retracts, standing).map((found) => ({ ...found, rank: found.rank - index }))
  );
}
