import type { DocumentType } from "../fields.ts";
import { namesPeril, tellsOfLoss } from "./account.ts";
import { type Dossier, entriesFor } from "./dossier.ts";
import { type Lead, lead, type Span, spanOf } from "./lead.ts";
import { firstMatches, pattern } from "./pattern.ts";
import { writerOf } from "./voice.ts";

interface Kind {
  type: DocumentType;
  /** What such a document calls itself. */
  title: RegExp;
  /** Words that it tends to contain; each different one counts. */
  marks: RegExp;
}

const KINDS: Kind[] = [
  {
    type: "fnol",
    title: pattern(
      "i",
    )`first ?noti\w{2,9} ?of ?loss|\bfnol\b|loss ?(?:notice|report)|notice ?of ?(?:loss|claim|occurrence)|
      claim (?:report|notification|intimation)|(?:auto|motor|property|insurance|new) claim\W{0,3}$`,
    marks: pattern(
      "gi",
    )`date of (?:loss|accident|incident)|(?:incident|loss|accident) date|description of (?:accident|loss)|claimant|
      estimated damage|claim type`,
  },
  {
    type: "claim_form",
    title: pattern("i")`claim ?form|proof ?of ?loss|claim application`,
    marks: pattern("gi")`i (?:hereby )?(?:declare|certify)`,
  },
  {
    type: "police_report",
    title: pattern(
      "i",
    )`(?:police|sheriff'?s?|crash|traffic|offen[cs]e|crime) ?(?:\w{1,10} ){0,2}report|first information report`,
    marks: pattern(
      "gi",
    )`badge|reporting (?:officer|agency)|investigating officer|citations?\b|police department|dispatched`,
  },
  {
    type: "repair_estimate",
    title: pattern(
      "i",
    )`(?:repair|damage|preliminary|body shop|collision) ?(?:estimate|quot\w{1,5})|estimate of (?:record|repair)|
      ^\W{0,4}(?:estimate|quotation|quote)\b(?! amount)`,
    marks: pattern(
      "gi",
    )`labou?r\b|\bparts\b|refinish|estimator|estimate (?:number|no|#|valid|total)|total estimate|\boem\b`,
  },
  {
    type: "invoice",
    title: pattern("i")`invoice|factuur|rechnung|facture|factura|fattura`,
    marks: pattern(
      "gi",
    )`bill(?:ed)? ?to|due ?date|payment ?terms|(?:amount|balance) ?due|\biban\b|remit|sort code|purchase order|unit ?price`,
  },
  {
    type: "receipt",
    title: pattern("i")`receipt|cash ?(?:bill|sales?)|simplified ?tax|kassenbon`,
    marks: pattern(
      "gi",
    )`\bcash(?![a-z])|\bchange(?=\W{0,9}(?:due|rm|\d))|cashier|thank ?you|come ?again|round(?:ing|ed)|tender|
      goods ?sold|\btill\b|\btable\b|\bpos\b|\b\d\d:\d\d:\d\d|(?:gst|tax) ?summary`,
  },
  {
    type: "policy_declarations",
    title: pattern(
      "i",
    )`declarations? ?page|(?:policy|insurance|auto|renewal) (?:\w{1,10} )?declarations?|^\W{0,4}declarations\b|policy schedule|
      (?:certificate|schedule) of (?:motor )?insurance`,
    marks: pattern(
      "gi",
    )`premiums?\b|(?:policy|coverage) period|each (?:person|accident)|uninsured|endorsements?|named insured|
      \bdeclarations\b|(?:compulsory|voluntary) excess|period of insurance|(?:certificate|schedule) of insurance`,
  },
  {
    type: "medical_record",
    title: pattern(
      "i",
    )`medical (?:record|report|summary|receipt)|discharge (?:summary|instructions)|(?:visit|clinical|progress) (?:summary|note)`,
    marks: pattern("gi")`\bpatient\b|diagnosis|\bicd-?10|chief complaint|prescri\w{3,5}|\bcpt\b`,
  },
];
const GIVES_CHANGE = /^\W{0,3}change(?: due)?\W{0,9}(?:[a-z]{2,3}\W{0,9})?\d{1,6}[.,]\d/im;
const TITLE_ROWS = 14;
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
  return { type, score: titled + paidAtTill + Math.min(distinct, 5), ...span };
}

/** A letter or message: the first report of a loss, or other correspondence about a claim. */
function asLetter(dossier: Dossier): Verdict | undefined {
  const opening = dossier.sentences.slice(0, 60);
  const personal = writerOf(dossier) !== "unknown" || dossier.original.from !== undefined ||
    opening.some(({ text }) =>
      /\b(?:my|our|we|i|me|someone|policy|insured|claimant)\b/i.test(text) && /[a-z] [a-z]/.test(text)
    );
  const followsUp = opening.find(({ text }) => /\bCF-\d{4}-\d{6}/i.test(text));
  const event = opening.find(({ text }) => namesPeril(text)) ?? opening.find(({ text }) => tellsOfLoss(text));
  const { start, end } = followsUp ?? event ?? opening.find(({ text }) => /\b(?:claim|policy)\b/i.test(text)) ?? {};
  if (start === undefined || end === undefined || !(personal || followsUp)) return undefined;
  if (followsUp || !event) return { type: "correspondence", score: followsUp ? 5 : ENOUGH, start, end };
  const sure = namesPeril(event.text) && (writerOf(dossier) !== "unknown" || /\bpolicy\b/i.test(dossier.text));
  return { type: "fnol", score: sure ? 5.5 : ENOUGH, start, end };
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
