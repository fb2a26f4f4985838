import type { DocumentType } from "../fields.ts";
import { type Kind, KINDS } from "./document-kinds.ts";
import { type Dossier, entriesFor } from "./dossier.ts";
import { type Lead, lead, type Span, spanOf } from "./lead.ts";
import { firstMatches } from "./pattern.ts";
import type { Sentence } from "./sentences.ts";
import { mayTellOfLoss, namesPeril, tellsOfLoss } from "./telling.ts";
import { writerOf } from "./voice.ts";

const GIVES_CHANGE = /^\W{0,3}change(?: due)?\W{0,40}(?:[a-z]{2,3}\W{1,40}|rm)?\d{1,6}[.,]\d/im;
const ABOUT_OPEN_CLAIM =
  /\b(?:update|status|follow(?:ing)?[ -]up|as requested|heard back|still waiting|chas(?:e|ing))\b/i;
const OPENS_CLAIM =
  /\b(?:(?:start|open|file|filing|make|making|lodge|lodging|submit|report|register|new|first) (?:an? )?(?:\w{1,10} )?claim|can i claim)\b/i;
const PERSONAL = /\b(?:my|our|we|i|im|me|us|someone|somebody|policy|pol|insured|insd|claimant|dol)\b/i;
const POLICE_LETTERHEAD =
  /\b(?:police|sheriff(?:'s)?|constabulary|highway patrol)(?: (?:department|dept\.?|office|service))?$/im;
const PRICED_LINE = /\d[.,]\d\d\)?$/gm;
const TITLE_ROWS = 14;
const PAGE_TITLE_ROWS = 6;
const ENOUGH = 3;

interface Verdict extends Span {
  type: DocumentType;
  score: number;
}

function judge(dossier: Dossier, { type, title, marks }: Kind): Verdict {
  const cells = dossier.rows.slice(0, TITLE_ROWS).flatMap((row) => row.cells).filter(({ start, end }) =>
    end - start < 90
  );
  const titles = cells.flatMap(({ start, end }) => {
    const text = dossier.text.slice(start, end);
    // "Police report: yes" and "I attach the invoice." only mention the document.
    const mentions = /\b(?:I|my|we|attach\w*|please|is|was)\b|[a-z]\.$/i.test(text) ||
      (type !== "invoice" && type !== "fnol" && /:/.test(text));
    const inLetter = /^(?:dear|hi|hello)\b/im.test(dossier.text.slice(0, start)) || /^[-•] /.test(text);
    return title.test(text) && !mentions && !inLetter && start >= dossier.original.bodyStart ? [{ start, end }] : [];
  });
  const found = firstMatches(dossier.text.slice(0, 20_000), marks, 60);
  const distinct = new Set(found.map(([words]) => words.toLowerCase().replace(/\d/g, "0"))).size;
  const span = titles[0] ?? (found[0] ? spanOf(found[0]) : { start: 0, end: 0 });
  // Till receipts call themselves tax invoices, so that title counts for less.
  const titled = titles[0] ? (type === "invoice" ? 3 : 6) : 0;
  const paidAtTill = type === "receipt" && GIVES_CHANGE.test(dossier.text.slice(0, 20_000)) ? 3 : 0;
  // An estimate carries a claim's particulars as a notice does, but a notice has no column of prices.
  const priced = type === "repair_estimate" && distinct >= 4 &&
      firstMatches(dossier.text.slice(0, 20_000), PRICED_LINE, 6).length === 6
    ? 3
    : 0;
  const letterhead = dossier.text.slice(0, dossier.rows[0]?.cells.at(-1)?.end ?? 0);
  const byPolice = type === "police_report" && letterhead.length < 50 && POLICE_LETTERHEAD.test(letterhead) ? 5 : 0;
  return { type, score: titled + paidAtTill + priced + byPolice + Math.min(distinct, 5), ...span };
}

/** The sentence that makes a message a report of a loss, trying the plainest signs first. */
function eventIn(dossier: Dossier, opening: Sentence[]): Sentence | undefined {
  const plain = opening.find(({ text }) => namesPeril(text)) ?? opening.find(({ text }) => tellsOfLoss(text));
  if (plain || ABOUT_OPEN_CLAIM.test(dossier.text.slice(0, 3000))) return plain;
  return opening.find(({ text }) => OPENS_CLAIM.test(text) || mayTellOfLoss(text));
}

/** A letter or message: the first report of a loss, or other correspondence about a claim. */
function asLetter(dossier: Dossier): Verdict | undefined {
  const opening = dossier.sentences.slice(0, 60);
  const personal = writerOf(dossier) !== "unknown" || dossier.original.from !== undefined ||
    opening.some(({ text }) => PERSONAL.test(text)) && opening.some(({ text }) => /[a-z] [a-z]/.test(text));
  const followsUp = opening.find(({ text }) => /\bCF-\d{4}-\d{6}/i.test(text));
  const event = eventIn(dossier, opening);
  const { start, end } = followsUp ?? event ?? opening.find(({ text }) => /\b(?:claim|policy)\b/i.test(text)) ?? {};
  if (start === undefined || end === undefined || !(personal || followsUp)) return undefined;
  if (followsUp || !event) return { type: "correspondence", score: followsUp ? 5 : ENOUGH, start, end };
  const sure = namesPeril(event.text) && opening.some(({ text }) => /(?:\b[a-z]{1,15} ){4}/.test(text)) &&
    (writerOf(dossier) !== "unknown" || /\bpolicy\b/i.test(dossier.text));
  return { type: "fnol", score: sure ? 5.5 : ENOUGH, start, end };
}

/** The type that a page gives itself in a title near its top, if it does. */
export function titledType(dossier: Dossier): DocumentType | undefined {
  const head = dossier.rows.slice(0, PAGE_TITLE_ROWS).flatMap(({ cells }) => cells).filter(({ start, end }) =>
    end - start < 60
  );
  const [best] = KINDS.map((kind) => judge(dossier, kind)).sort((a, b) => b.score - a.score);
  const kind = KINDS.find(({ type }) => type === best?.type);
  const isTitle = ({ start, end }: Span): boolean => {
    const words = dossier.text.slice(start, end);
    return kind !== undefined && kind.title.test(words) &&
      !/[a-z]{2} [a-z]{2,20} [a-z]{2,20} [a-z]|[a-z]\.$/.test(words);
  };
  return best && best.score >= ENOUGH && head.some(isTitle) ? best.type : undefined;
}

/** What kind of document a file is, best guess first; nothing if it shows no sign of being one. */
export function findDocumentType(dossier: Dossier): (Lead & { value: DocumentType })[] {
  const verdicts = KINDS.map((kind) => judge(dossier, kind));
  const asked = entriesFor(dossier, "lossDate", "lossLocation", "description", "cause", "policyNumber", "amount")
    .concat(entriesFor(dossier, "date").filter(({ topic }) => topic === "loss"));
  const [first] = asked;
  const kinds = new Set(asked.map(({ slot }) => slot));
  if (first && kinds.size >= 3 && (kinds.has("lossDate") || kinds.has("lossLocation") || kinds.has("date"))) {
    verdicts.push({ type: "fnol", score: 5, start: first.start, end: first.end });
  }
  const [best, ...others] = [...verdicts, asLetter(dossier) ?? []].flat().sort((a, b) => b.score - a.score);
  if (!best || best.score < ENOUGH) return [];
  const isNotice = ({ type }: Verdict): boolean => type === "fnol" || type === "claim_form";
  const rival = others.find((other) => other.type !== best.type && !(isNotice(other) && isNotice(best)));
  const margin = best.score - (rival?.score ?? 0);
  const confidence = best.score >= 5 && margin >= 2 ? 0.94 : margin >= 2 ? 0.8 : 0.65;
  const asLead = ({ type, start, end }: Verdict, sure: number, rank: number): Lead & { value: DocumentType } => ({
    ...lead("documentType", { value: type, start, end }, "lexicon/1", sure, rank),
    value: type,
  });
  return [asLead(best, confidence, 0), ...(rival && rival.score >= ENOUGH ? [asLead(rival, 0.4, 1)] : [])];
}
