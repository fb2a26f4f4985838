import type { ReadOptions } from "../../evidence/reading.ts";
import { type Currencies, currenciesOf } from "./amounts.ts";
import { customsOf } from "./country.ts";
import { type OrderEvidence, orderEvidence, settleDate } from "./date-order.ts";
import { writtenDates } from "./dates.ts";
import { type Entries, type Entry, readEntries } from "./entries.ts";
import { historyIn } from "./history.ts";
import type { Slot } from "./labels.ts";
import { type Found, shifted, type Span } from "./lead.ts";
import { type Message, messagesOf, originalMessage } from "./messages.ts";
import type { Party } from "./parties.ts";
import { relativeDates } from "./relative-dates.ts";
import { type Sentence, sentencesOf } from "./sentences.ts";
import type { Sheet } from "./sheet.ts";
import { isPlaceholder } from "./values.ts";

/** One file, taken apart once for all the finders. */
export interface Dossier extends Sheet, Entries {
  messages: Message[];
  /** The message whose writer is reporting. */
  original: Message;
  /** Subjects and bodies, without the other header lines. */
  sentences: Sentence[];
  /** Where the prose tells of an earlier claim. */
  history: Span[];
  order: OrderEvidence;
  currencies: Currencies;
  referenceDate: string;
}

/** Takes a sheet apart into messages, entries and sentences, and works out its habits. */
export function openDossier(sheet: Sheet, options: ReadOptions): Dossier {
  const { text } = sheet;
  const customs = customsOf(text);
  const messages = messagesOf(text);
  const inHeader = ({ start }: Span): boolean =>
    messages.some((message) => start >= message.start && start < message.bodyStart);
  const { entries, parties } = readEntries(sheet);
  const sentences = messages.flatMap(({ subject, bodyStart, end }) => [
    ...(subject ? sentencesOf(text, subject) : []),
    ...sentencesOf(text, { start: bodyStart, end }),
  ]);
  return {
    ...sheet,
    entries: entries.filter((entry) => !inHeader(entry) && entry.topic !== "history"),
    parties,
    messages,
    original: originalMessage(messages),
    sentences,
    history: historyIn(sentences),
    order: orderEvidence(text, customs, options.locale),
    currencies: currenciesOf(text, customs, options.currency),
    referenceDate: options.referenceDate,
  };
}

/** The words of a span. */
export function textOf({ text }: Dossier, { start, end }: Span): string {
  return text.slice(start, end);
}

/** The entries that ask for one of these things. */
export function entriesFor({ entries }: Dossier, ...slots: Slot[]): Entry[] {
  return entries.filter(({ slot }) => slots.includes(slot));
}

/** What people say before the answer itself, on a call or in a chat. */
const SPOKEN_LEAD_IN =
  /^(?:(?:sure|yeah|ok|okay|um|uh|hi|hello|of course)[,.!] )?(?:(?:it's|it is|that's|this is|my name(?:'s| is)) )?/i;

/** The first of an entry's answers that reads as the wanted kind of value. An answer of "N/A" ends the search. */
export function answerOf<F extends Found>(
  dossier: Dossier,
  entry: Entry,
  read: (text: string) => F | undefined,
): F | undefined {
  for (const answer of entry.answers) {
    const text = textOf(dossier, answer).slice(0, 400);
    if (isPlaceholder(text)) return undefined;
    const at = SPOKEN_LEAD_IN.exec(text)?.[0].length ?? 0;
    const found = read(text.slice(at));
    if (found) return shifted(found, answer.start + at);
  }
  return undefined;
}

/** The party that the form is about at a place in the text. */
export function partyAt({ parties }: Dossier, offset: number): Party {
  return parties.findLast(({ start }) => start <= offset)?.party ?? "unknown";
}

/** The readings of the first full date in a span, which cannot lie after `latest`. */
export function fullDateIn(dossier: Dossier, span: Span, latest: string): Found[] {
  const [written] = writtenDates(textOf(dossier, span).slice(0, 700));
  return written ? settleDate(shifted(written, span.start), dossier.order, latest) : [];
}

/** The day on which the words at a place were written, if their message says. */
export function writtenOn(dossier: Dossier, offset: number): Found | undefined {
  const date = dossier.messages.findLast(({ start, date }) => start <= offset && date)?.date;
  return date && fullDateIn(dossier, date, dossier.referenceDate)[0];
}

/** The readings of the past date that a span names, in full or counted back from `today`. */
export function pastDateIn(dossier: Dossier, span: Span, today: Found | undefined): Found[] {
  const day = today ? String(today.value) : dossier.referenceDate;
  const full = fullDateIn(dossier, span, day);
  if (full.length > 0) return full;
  const dayFirst = (dossier.order.country ?? dossier.order.locale) === "dayFirst";
  const named = relativeDates(textOf(dossier, span).slice(0, 700), day, dayFirst);
  // "Tuesday, March 3rd" names one day twice, and the figure is the surer.
  const found = named.find(({ start, end }) => /\d/.test(dossier.text.slice(span.start + start, span.start + end))) ??
    named[0];
  const inherited = today?.doubt && today.ceiling !== undefined && day <= dossier.referenceDate
    ? { doubt: today.doubt }
    : {};
  return found ? [{ ...shifted(found, span.start), ...inherited }] : [];
}
