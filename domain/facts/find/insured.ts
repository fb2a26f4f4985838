import { sameName } from "../agreement.ts";
import type { DocumentType } from "../fields.ts";
import { answerOf, type Dossier, entriesFor, textOf } from "./dossier.ts";
import { type Found, type Lead, lead, PROSE_RANK, shifted } from "./lead.ts";
import { readProperName, readWrittenName } from "./names.ts";
import type { Party } from "./parties.ts";
import { firstMatches, pattern } from "./pattern.ts";
import { namesAfter, signatureOf } from "./signature.ts";
import { ACTS_FOR, writerOf } from "./voice.ts";

/** How far a name under each party can be trusted to be the insured's, and its rank. */
const STANDING: Partial<Record<Party, [confidence: number, rank: number]>> = {
  insured: [0.97, 0],
  claimant: [0.9, 2],
  unknown: [0.85, 3],
  driver: [0.7, 4],
  contact: [0.6, 5],
};

const INTRODUCTION = pattern(
  "gi",
)`\b(?:(?:my |(?<=^|[.!\n] ?))name(?: is|'?s)|(?<casual>this is|it'?s|i am|i'?m|is from)|i,) `;
const NAMED_AS_INSURED = pattern(
  "gi",
)`\b(?:(?:on behalf of|${ACTS_FOR})(?: (?:our|my|his|her) \w{3,12},?)?|(?:our|my|the|your) (?:mutual )?
  (?:named )?(?:insured|client|policy ?holder|customer)(?:'s name)?(?: is|,)?|policy ?holder(?: is|,)?|(?:under|in) the name(?: of)?|
  held by|issued to|policy is under|(?:loss|claim) for(?: our \w{3,12},?)?|(?<=(?:^|[.\n]) ?)insured|the claimant,?|you insured|insured,?(?= (?:mrs?|ms)\b)|insd|ni|(?:vm|voicemail|call) from(?: (?:the )?(?:owner|manager) of)?|spoke (?:to|with)) |
  \b(?=(?:mrs?|ms|miss)\.? (?:[\w'-]{1,20} ){2,3}(?:called|phoned|rang|reports|reported|came in\w{0,2})\b)`;
/** "Victor Szabo (PA-1200-9983) called" and the subject "New loss - Brightwater Bakery - CA-9918273". */
const BESIDE_POLICY = pattern("gu")`(?<=^|[.!:,/|-] |\n|\bfor )\p{Lu}(?=[\p{L}'&.\x20]{4,50}(?:\(|[/|-] |, (?=[Pp]ol))
  (?:[Pp]ol(?:icy)?\W{0,3}(?:[Nn]o\W{1,2}|[Nn]umber )?)?[A-Z]{0,5}[\x20-]?\d[\d-]{4})`;
const OPENS_WITH_NAME = /^\s{0,9}(?:(?:Hi|Hello|Hey)\W{1,3})?(?=\S{2,20} \S{2,20} here\b)/g;
/** The name over a street and a town, where a policy or a bill is addressed. */
const ADDRESSEE = pattern(
  "gmu",
)`^(?=\p{Lu}[\p{L}.'&\x20-]{4,40}\n\d{1,6} \p{L}[^\n]{3,40}\n[^\n]{3,40}(?:\d{5}|\d[A-Z]{2}|[A-Z]\d|\d{4})\b)`;
const FIRM_OF_THE_TRADE = /\b(?:agency|insurance|assurance|mutual|service|brokers?|underwrit|loss|new)/i;

function labelled(dossier: Dossier, type: DocumentType | undefined): Lead[] {
  const isReport = type === undefined || type === "fnol" || type === "claim_form";
  return entriesFor(dossier, "name", "insuredName", "firstName").flatMap((entry) => {
    const inPolicy = entry.party === "unknown" && entry.topic === "policy";
    const [confidence, rank] = STANDING[inPolicy ? "insured" : entry.party] ?? [];
    let found = answerOf(dossier, entry, readWrittenName);
    if (confidence === undefined || rank === undefined || !found) return [];
    if (entry.slot === "firstName") {
      const next = entriesFor(dossier, "lastName").find(({ start }) => Math.abs(start - entry.start) < 150);
      const last = next && answerOf(dossier, next, readWrittenName);
      if (!last) return [];
      const span = { start: Math.min(found.start, last.start), end: Math.max(found.end, last.end) };
      found = { value: `${found.value} ${last.value}`, ...span, parts: [found, last] };
    }
    const bare = entry.party === "unknown" && !inPolicy;
    if (entry.slot === "insuredName" && bare) {
      return [
        lead("insuredName", found, "labels/1", /name/i.test(textOf(dossier, entry)) && isReport ? 0.9 : 0.7, rank),
      ];
    }
    return [lead("insuredName", found, "labels/1", bare ? (isReport ? 0.9 : 0.7) : confidence, rank)];
  });
}

function besidePolicy(dossier: Dossier): Found[] {
  const { start, end } = dossier.original;
  const message = dossier.text.slice(start, Math.min(end, start + 4000));
  return firstMatches(message, BESIDE_POLICY, 5).flatMap(({ index }) => {
    const name = readProperName(message.slice(index, index + 80));
    const before = message.slice(Math.max(0, index - 40), index);
    const isOthers = /\b(?:other|third|witness|officer|agent|adjuster|driver)\b/i.test(before);
    return name && !isOthers && !/^ ?\(?\d{3}\W{1,2}\d{3}-/.test(message.slice(index + name.end).replace(/^ [/|-]/, ""))
      ? [shifted(name, start + index)]
      : [];
  });
}

function writersOwn(dossier: Dossier): Lead[] {
  const writer = writerOf(dossier);
  if (writer === "another") return [];
  const { from } = dossier.original;
  const sender = from && readWrittenName(textOf(dossier, from).replace(/"? ?[<[].*/, ""));
  const introduced = namesAfter(dossier, INTRODUCTION, true).filter(({ match, ceiling, value }) =>
    !match.groups?.casual || ceiling === 1 && (/\p{Lu}/u.test(String(value)) || match.index < 20)
  );
  const signed = signatureOf(dossier);
  const letterhead = namesAfter(dossier, ADDRESSEE).filter(({ value }) =>
    sameName(String(value), String(signed?.value))
  );
  const names = [...introduced, ...letterhead, signed, sender && shifted(sender, from.start)].filter((name) =>
    name !== undefined
  );
  return names.map(({ value, start, end, ceiling }, index) => {
    const repeated = names.some((other) => other.start !== start && sameName(String(other.value), String(value)));
    const confidence = writer === "insured"
      ? (repeated ? 0.95 : 0.9)
      : repeated || index < introduced.length
      ? 0.8
      : 0.65;
    // A first name alone under a note gives way to the full name in its From line.
    const rank = PROSE_RANK + 1 + index + (ceiling === 1 ? 0 : 9);
    return lead("insuredName", { value, start, end, ceiling }, "prose/1", confidence, rank);
  });
}

/** The insured's name: from a label, from words such as "our insured", or the writer's own if they report for themselves. */
export function findInsuredName(dossier: Dossier, type: DocumentType | undefined): Lead[] {
  const asLeads = (names: Found[], confidence: number, rank: number): Lead[] =>
    names.filter(({ ceiling, value }) => ceiling === 1 && !FIRM_OF_THE_TRADE.test(String(value))).map((
      { value, start, end },
    ) =>
      lead(
        "insuredName",
        { value, start, end },
        "prose/1",
        /[a-z]/.test(String(value)) ? confidence : Math.min(confidence, 0.6),
        rank,
      )
    );
  const isLetter = type === undefined || type === "fnol" || type === "correspondence";
  const writer = writerOf(dossier);
  const mentionsClaim = type !== undefined || writer === "insured";
  // An insured who "spoke with" somebody is not that somebody.
  const spokenOf = namesAfter(dossier, NAMED_AS_INSURED).filter(({ match }) =>
    writer !== "insured" || !/spoke|from/i.test(match[0])
  );
  return [
    ...labelled(dossier, type),
    ...asLeads(spokenOf, 0.9, PROSE_RANK),
    ...(isLetter && mentionsClaim ? writersOwn(dossier) : []),
    ...(isLetter && mentionsClaim ? asLeads(namesAfter(dossier, OPENS_WITH_NAME), 0.85, PROSE_RANK + 1) : []),
    ...(isLetter && mentionsClaim ? asLeads(besidePolicy(dossier), 0.8, PROSE_RANK + 6) : []),
    ...(type === "policy_declarations" ? asLeads(namesAfter(dossier, ADDRESSEE).slice(0, 3), 0.7, PROSE_RANK + 7) : []),
  ];
}
