import { plainWords, sameName } from "../agreement.ts";
import type { DocumentType } from "../fields.ts";
import { answerOf, type Dossier, entriesFor, textOf } from "./dossier.ts";
import type { Entry } from "./entries.ts";
import { signatureOf } from "./signature.ts";
import { type Found, type Lead, lead, PROSE_RANK, shifted } from "./lead.ts";
import { readWrittenName } from "./names.ts";
import type { Party } from "./parties.ts";
import { pattern } from "./pattern.ts";
import type { Sentence } from "./sentences.ts";
import { readEmail, readPhone } from "./values.ts";
import { ownerAt, writerOf } from "./voice.ts";

type Standing = [confidence: number, rank: number];

const CHANNELS = [{ field: "phone", read: readPhone }, { field: "email", read: readEmail }] as const;
const STANDING: Partial<Record<Party, Standing>> = {
  insured: [0.96, 0],
  claimant: [0.94, 1],
  unknown: [0.92, 2],
  contact: [0.91, 2],
  driver: [0.75, 3],
};
const PHONE_CUE = pattern(
  "i",
)`\b(?:call|callback|cb|te?xt|mob|ph|ring|reach|reached|reachable|contact|contacted|(?:tele)?phone|cell|mobile|tel|whatsapp|
  (?:my|his|her|best|callback|daytime) (?:\w{1,8} )?number|best(?= #)|i'm (?:on|at))\b[^\d]{0,45}$`;

/** Grouped as phone numbers are, which a policy number of ten digits is not. */
const DIALLED = /^(?:\+|\(?0\d|\(?\d{3}\)?[ .-]{1,2}\d{3}[ .-]\d{4}$|[6-9]\d{4} \d{5}$)/;

function bearsName(text: string, name: string | undefined): boolean {
  return plainWords(name ?? "").some((word) => word.length > 2 && text.toLowerCase().includes(word));
}

function standingOf(
  dossier: Dossier,
  entry: Entry,
  isReport: boolean,
  insured: string | undefined,
): Standing | undefined {
  if (entry.party === "other" && entry.inherited && entry.slot === "contact") {
    // Many forms list claimant, third party and then "Contact details", meaning the claimant's.
    const answer = entry.answers[0] ? textOf(dossier, entry.answers[0]) : "";
    return bearsName(answer, insured) ? [0.9, 4] : /details|info/i.test(textOf(dossier, entry)) ? [0.5, 4] : undefined;
  }
  if (entry.party === "unknown") {
    const named = dossier.entries.some(({ slot, start }) => start < entry.start && /name|policyNumber/i.test(slot));
    // Above any name it is the letterhead's, and on a bill or a police report it is the issuer's.
    if (!isReport) {
      return entry.slot === "email" && dossier.entries.some(({ party }) => party === "insured") ? [0.6, 5] : undefined;
    }
    if (writerOf(dossier) === "another" && entry.start > (signatureOf(dossier)?.start ?? Infinity)) return undefined;
    if (!named) return [0.6, 5];
  }
  if (entry.party === "claimant" && insured) {
    const naming = dossier.entries.findLast(({ slot, party, start }) =>
      slot === "name" && party === "claimant" && start <= entry.start
    );
    const claimant = naming && answerOf(dossier, naming, readWrittenName);
    if (claimant && !sameName(String(claimant.value), insured)) return [0.55, 4];
  }
  return STANDING[entry.party];
}

function labelled(dossier: Dossier, isReport: boolean, insured: string | undefined): Lead[] {
  return CHANNELS.flatMap(({ field, read }) =>
    entriesFor(dossier, field, "contact", "name").slice(0, 60).flatMap((entry) => {
      const onName = entry.slot === "name";
      const answers = entry.answers.filter(({ place }) => !onName || place === "inline")
        .flatMap((answer) => answer.lines.slice(0, 3).map((line) => ({ ...answer, ...line })));
      const found = answerOf(dossier, { ...entry, answers }, read);
      const [confidence, rank] = (found && standingOf(dossier, entry, isReport, insured)) ?? [];
      return found && confidence && rank !== undefined ? [lead(field, found, "labels/1", confidence, rank)] : [];
    })
  );
}

/** A sentence may give the other driver's number first, and then the insured's. */
function everyIn(
  sentence: Sentence,
  read: (text: string) => Found | undefined,
): { sentence: Sentence; found: Found }[] {
  const all: Found[] = [];
  for (let at = 0; all.length < 3; at = all.at(-1)?.end ?? 0) {
    const found = read(sentence.text.slice(at));
    if (!found) break;
    all.push(shifted(found, at));
  }
  return all.map((found) => ({ sentence, found }));
}

function inProse(dossier: Dossier, insured: string | undefined): Lead[] {
  const writer = writerOf(dossier);
  const { from, bodyStart, end } = dossier.original;
  const signed = writer === "another" ? undefined : signatureOf(dossier);
  const own = dossier.sentences.filter((sentence) => sentence.start >= bodyStart && sentence.end <= end).slice(0, 2000);
  const sureness = writer === "insured" ? 0.92 : 0.65;
  return CHANNELS.flatMap(({ field, read }) => {
    const prose = (found: Found, confidence: number, rank: number): Lead =>
      lead(field, found, "prose/1", confidence, PROSE_RANK + rank);
    const leads = own.flatMap((sentence) => everyIn(sentence, read)).flatMap(({ sentence, found }) => {
      const before = sentence.text.slice(0, found.start);
      const placed = shifted(found, sentence.start);
      const announced = field === "email" || PHONE_CUE.test(before);
      const owner = ownerAt(dossier, sentence, found.start, writer === "another");
      const inSignature = signed && placed.start > signed.start && placed.start < signed.end + 250;
      const line =
        dossier.text.slice(Math.max(signed?.end ?? 0, placed.start - 40), placed.start).split(/[\n|]/).at(-1) ?? "";
      if (
        inSignature && (announced || /^\W{0,4}(?:(?:[A-Z]|office|direct|work|home)\W{1,3})?$/i.test(line)) &&
        !/\bf(?:ax)?\W{1,3}$/i.test(line)
      ) {
        return [prose(placed, sureness, 1)];
      }
      if (owner === "stranger" || owner === "writer") return [];
      // In a short message of the insured's own, a whole phone number with nothing before it is theirs.
      if (!announced) {
        const standsAlone = /^\W{0,3}$|(?<!\p{Lu}\p{L}{1,20} \p{Lu}\p{L}{1,20})[,;-] ?$/u.test(before) &&
          DIALLED.test(String(found.value));
        return standsAlone && writer !== "another" && end - bodyStart < 1200 ? [prose(placed, 0.75, 5)] : [];
      }
      if (owner === "insured" || (owner === "unsaid" && bearsName(before, insured))) return [prose(placed, 0.92, 0)];
      if (field === "email" && bearsName(String(found.value), insured)) return [prose(placed, 0.9, 2)];
      const callsBack = /\b(?:call ?back|cb)\b/i.test(before);
      return owner === "unclear" || callsBack || (writer !== "another" && !/:\s*$/.test(before))
        ? [prose(placed, 0.65, 4)]
        : [];
    });
    const sender = field === "email" && from && writer !== "another" ? read(textOf(dossier, from)) : undefined;
    return sender && from ? [...leads, prose(shifted(sender, from.start), sureness, 3)] : leads;
  });
}

/** The insured's phone number and email address, never those of an agent, a shop, a witness or the other driver. */
export function findContacts(dossier: Dossier, type: DocumentType | undefined, insured: string | undefined): Lead[] {
  const isLetter = type === "fnol" || type === "correspondence" ||
    (type === undefined && writerOf(dossier) === "insured");
  const isReport = isLetter || type === undefined || type === "claim_form";
  return [...labelled(dossier, isReport, insured), ...(isLetter ? inProse(dossier, insured) : [])];
}
