import { sameName } from "../agreement.ts";
import type { DocumentType } from "../fields.ts";
import { answerOf, type Dossier, entriesFor, textOf } from "./dossier.ts";
import { type Found, type Lead, lead, PROSE_RANK, shifted } from "./lead.ts";
import { readProperName, readWrittenName } from "./names.ts";
import type { Party } from "./parties.ts";
import { firstMatches, pattern } from "./pattern.ts";
import { writerOf } from "./voice.ts";

/** How far a name under each party can be trusted to be the insured's, and its rank. */
const STANDING: Partial<Record<Party, [confidence: number, rank: number]>> = {
  insured: [0.97, 0],
  claimant: [0.9, 2],
  unknown: [0.85, 3],
  driver: [0.7, 4],
  contact: [0.6, 5],
};

const INTRODUCTION = pattern("gi")`\b(?:my name(?: is|'s)|(?<casual>this is|it's|i am|i'm|is from)|i,) `;
const NAMED_AS_INSURED = pattern("gi")`\b(?:on behalf of(?: (?:our|my) \w{3,12},?)?|(?:our|my|the|your) (?:mutual )?
  (?:named )?(?:insured|client|policy ?holder|customer)(?:'s name)?(?: is|,)?|policy ?holder(?: is|,)?|(?:under|in) the name(?: of)?|
  held by|the claimant,?) |
  \b(?=(?:mrs?|ms|miss)\.? (?:[\w'-]{1,20} ){2,3}(?:called|phoned|rang|reports|reported)\b)`;
const VALEDICTION = pattern(
  "gim",
)`(?:^[\x20\t]{0,24}|(?<=[.!?]\x20))(?:(?:yours )?(?:sincerely|faithfully|truly)(?: yours)?|respectfully|
  (?:(?:with )?(?:best|kind|kindest|warm|many|thanks (?:and|&)) )?(?:regards|wishes|thanks)|thank you|thanks again|thx|cheers|best)
  (?:[,.!]?[\x20\t]{0,9}\n\s{0,30}|,\x20)|^[^\n]{8,80},\x20{0,3}\n\s{0,30}(?=[^\n]{3,40}\n\s{0,9}\n|[^\n]{3,40}\s{0,9}(?![^]))|
  (?:^|\x20)-{1,2}\x20?(?=[^\n]{3,40}\s{0,9}(?![^]))`;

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

/** The names that follow a cue in the reporter's own words. */
export function namesAfter(dossier: Dossier, cue: RegExp): (Found & { match: RegExpExecArray })[] {
  const { bodyStart, end } = dossier.original;
  const body = dossier.text.slice(bodyStart, end);
  return firstMatches(body, cue, 50).flatMap((match) => {
    const at = match.index + match[0].length;
    const name = readProperName(body.slice(at, at + 80));
    return name ? [{ ...shifted(name, bodyStart + at), match }] : [];
  });
}

/** The name under a letter's closing words. */
export function signatureOf(dossier: Dossier): Found | undefined {
  return namesAfter(dossier, VALEDICTION).find(({ end }) =>
    /^[.,]?[ \t]{0,9}(?:$|\n|[|(+\d])/.test(dossier.text.slice(end, end + 12))
  );
}

function writersOwn(dossier: Dossier): Lead[] {
  const writer = writerOf(dossier);
  if (writer === "another") return [];
  const { from } = dossier.original;
  const sender = from && readWrittenName(textOf(dossier, from).replace(/"? ?[<[].*/, ""));
  const introduced = namesAfter(dossier, INTRODUCTION).filter(({ match, ceiling }) =>
    !match.groups?.casual || ceiling === 1
  );
  const names = [...introduced, signatureOf(dossier), sender && shifted(sender, from.start)].filter((name) =>
    name !== undefined
  );
  return names.map(({ value, start, end, ceiling }, index) => {
    const repeated = names.some((other) => other.start !== start && sameName(String(other.value), String(value)));
    const confidence = writer === "insured" ? (repeated ? 0.95 : 0.9) : 0.65;
    // A first name alone under a note gives way to the full name in its From line.
    return lead(
      "insuredName",
      { value, start, end, ceiling },
      "prose/1",
      confidence,
      PROSE_RANK + 1 + index + (ceiling === 1 ? 0 : 9),
    );
  });
}

/** The insured's name: from a label, from words such as "our insured", or the writer's own if they report for themselves. */
export function findInsuredName(dossier: Dossier, type: DocumentType | undefined): Lead[] {
  const spokenOf = namesAfter(dossier, NAMED_AS_INSURED)
    .filter(({ ceiling, value }) => ceiling === 1 && !/\b(?:agency|insurance|service)/i.test(String(value)))
    .map(({ value, start, end }) =>
      lead("insuredName", { value, start, end }, "prose/1", /[a-z]/.test(String(value)) ? 0.9 : 0.6, PROSE_RANK)
    );
  const isLetter = type === undefined || type === "fnol" || type === "correspondence";
  const mentionsClaim = type !== undefined || writerOf(dossier) === "insured";
  return [...labelled(dossier, type), ...spokenOf, ...(isLetter && mentionsClaim ? writersOwn(dossier) : [])];
}
