import type { DocumentType } from "../fields.ts";
import { writtenDates } from "./dates.ts";
import { isBill } from "./document-kinds.ts";
import { type Dossier, entriesFor, fullDateIn, pastDateIn, textOf, writtenOn } from "./dossier.ts";
import type { Entry } from "./entries.ts";
import { type Found, type Lead, lead, PROSE_RANK, type Span } from "./lead.ts";
import { pattern } from "./pattern.ts";
import type { Sentence } from "./sentences.ts";
import { isSupposed, mayTellOfLoss, namesPeril, tellsOfLoss } from "./telling.ts";
import { isPlaceholder } from "./values.ts";

/** Words that give a date to something other than the loss. */
const OTHER_OCCASION = pattern(
  "i",
)`\b(?:born|birth|dob|effective|expir\w{1,5}|renew\w{0,3}|bought|purchased|due(?! to)|appointment|scheduled|
  since|until|valid|reported (?:it|this)|called|spoke|emailed|submitted|sent|dated|filed|inspect\w{0,3}|available|doctor|will|
  previous|prior|quoted?|estimate|invoice|letter|writing|installed|serviced|towed|received|notes|period|customer|vm|voicemail)\b
  (?:(?!accident|incident|occurred|happened|loss|stolen|damage|collision|fire)[^,;]){0,45}$`;
const DATES_THE_EVENT = /\b(?:happened|occurred|took place|date of (?:loss|accident|incident)|dol)\b/i;

/** Whether a document is one that tells of a loss, as a file of no known kind may. */
function reportsLoss(type: DocumentType | undefined): boolean {
  return type === "fnol" || type === "claim_form" || type === "police_report" || type === undefined;
}

function answersWith(dossier: Dossier, { answers }: Entry, read: (span: Span) => Found[]): Found[] {
  for (const answer of answers) {
    if (isPlaceholder(textOf(dossier, answer))) break;
    const found = read(answer);
    if (found.length > 0) return found;
  }
  return [];
}

/** A bare "Date" dates the loss in a section about it, or when a time or a place follows it on a report. */
function datesLoss(dossier: Dossier, entry: Entry, isReport: boolean): boolean {
  if (entry.topic === "loss") return true;
  if (!isReport || entriesFor(dossier, "lossDate").length > 0) return false;
  const next = dossier.entries[dossier.entries.indexOf(entry) + 1];
  return /time/i.test(textOf(dossier, entry)) || next?.slot === "lossLocation" ||
    /^\W*time/i.test(next ? textOf(dossier, next) : "");
}

/** The day on which the file itself was written or issued. */
export function findDocumentDate(dossier: Dossier, type: DocumentType | undefined): Lead[] {
  const read = (span: Span): Found[] => fullDateIn(dossier, span, dossier.referenceDate);
  const leads = (found: Found[], confidence: number, rank: number): Lead[] =>
    found.map((date) => lead("documentDate", date, "labels/1", confidence, rank));
  const isReport = reportsLoss(type);
  const labelled = entriesFor(dossier, "documentDate", "date").slice(0, 30).flatMap((entry, index) => {
    const found = answersWith(dossier, entry, read);
    if (entry.slot === "documentDate") return leads(found, entry.rank === 0 ? 0.95 : 0.8, entry.rank * 40);
    return datesLoss(dossier, entry, isReport) ? [] : leads(found, 0.92, 1 + index);
  });
  const sent = dossier.original.date ? leads(read(dossier.original.date), 0.96, 0) : [];
  if (type === undefined || labelled.length + sent.length > 0) return [...sent, ...labelled];

  // A letter's date stands alone near its top; a till prints one somewhere, without a label.
  const dates = writtenDates(dossier.text.slice(0, isBill(type) ? 6000 : 500)).filter((date) =>
    !dossier.entries.some(({ slot, answers }) =>
      slot !== "date" && slot !== "amount" && answers.some(({ start, end }) => start <= date.start && date.end <= end)
    ) &&
    (isBill(type) ||
      /(?:^|[\n\t])\s{0,60}$/.test(dossier.text.slice(0, date.start)) &&
        /^ {0,9}(?:\n|$)/.test(dossier.text.slice(date.end, date.end + 10)))
  );
  const alone = new Set(dates.map(({ dayFirst, monthFirst }) => dayFirst ?? monthFirst)).size === 1;
  const timed = dates.find(({ end }) => /^\s{0,3}\d\d?:\d\d/.test(dossier.text.slice(end, end + 9)));
  const date = timed ?? dates[0];
  return date ? leads(read(date), (alone || timed) && isBill(type) ? 0.92 : 0.75, PROSE_RANK) : [];
}

function inProse(
  dossier: Dossier,
  account: Sentence[],
  today: (offset: number) => Found | undefined,
  isShortReport: boolean,
): Lead[] {
  return account.slice(0, 400).flatMap((sentence, index) => {
    const found = pastDateIn(dossier, sentence, today(sentence.start));
    const [first] = found;
    if (!first || isSupposed(sentence.text) || OTHER_OCCASION.test(dossier.text.slice(sentence.start, first.start))) {
      return [];
    }
    const direct = DATES_THE_EVENT.test(sentence.text) || namesPeril(sentence.text);
    const nearby = account.slice(Math.max(0, index - 1), index + 3).some(({ text }) =>
      (isShortReport ? mayTellOfLoss : tellsOfLoss)(text)
    );
    if (!direct && sentence.text.length - (first.end - first.start) < 3) return [];
    // A short report that names one day is all about that day.
    if (!direct && !nearby) {
      return isShortReport ? found.map((date) => lead("lossDate", date, "prose/1", 0.7, PROSE_RANK + 5)) : [];
    }
    const told = direct || tellsOfLoss(sentence.text);
    // A day written out needs no counting back, so it outranks "yesterday".
    const rank = PROSE_RANK + (told ? 0 : 2) + (/\d{4}|\/\d/.test(textOf(dossier, first)) ? 0 : 1);
    const [later] = pastDateIn(dossier, { start: first.end, end: sentence.end }, today(sentence.start));
    const alone = !later || later.value === first.value;
    return found.map((date) => lead("lossDate", date, "prose/1", !alone || !told ? 0.75 : direct ? 0.93 : 0.9, rank));
  });
}

/** The day of the loss. "Last Tuesday" counts from its own message's date, then the file's, then the reference date. */
export function findLossDate(
  dossier: Dossier,
  type: DocumentType | undefined,
  account: Sentence[],
  issued: Lead | undefined,
): Lead[] {
  const today = (offset: number): Found | undefined =>
    writtenOn(dossier, offset) ?? (issued?.doubt ? undefined : issued);
  const isReport = reportsLoss(type);
  const labelled = entriesFor(dossier, "lossDate", "date").slice(0, 30).flatMap((entry) => {
    if (entry.slot === "date" && !datesLoss(dossier, entry, isReport)) return [];
    const found = answersWith(dossier, entry, (span) => pastDateIn(dossier, span, today(span.start)));
    const rank = entry.slot === "date" ? 2 : entry.rank;
    return found.map((date) => lead("lossDate", date, "labels/1", rank === 0 ? 0.97 : 0.92, rank));
  });
  return isReport || type === "correspondence"
    ? [...labelled, ...inProse(dossier, account, today, type === "fnol" && account.length < 25)]
    : labelled;
}
