import { type Dossier, entriesFor, textOf } from "./dossier.ts";
import type { Entry } from "./entries.ts";
import { withoutHistory } from "./history.ts";
import { type Found, type Lead, lead, PROSE_RANK } from "./lead.ts";
import { oneLine, type Sentence, sentencesOf } from "./sentences.ts";
import { mayTellOfLoss, namesPeril, tellsOfLoss } from "./telling.ts";
import { isPlaceholder } from "./values.ts";

const LONGEST_DESCRIPTION = 2000;
/** With this many labels a file is a form, and its small print is not an account of the loss. */
const FORM_ENTRIES = 8;

/** An entry's answer with all the lines that carry it on. */
export function passageOf(dossier: Dossier, { answers: [answer] }: Entry): Found | undefined {
  if (!answer || isPlaceholder(textOf(dossier, answer))) return undefined;
  const value = oneLine(answer.lines.map((line) => textOf(dossier, line)).join(" ")).slice(0, LONGEST_DESCRIPTION);
  return { value, start: answer.start, end: answer.lines.at(-1)?.end ?? answer.end, parts: answer.lines };
}

/** The sentences that tell what happened: a form's descriptions, or the whole of a letter. */
export function accountOf(dossier: Dossier): Sentence[] {
  if (dossier.entries.length < FORM_ENTRIES) return withoutHistory(dossier.sentences, dossier.history);
  const passages = entriesFor(dossier, "description", "damage").slice(0, 20).flatMap((entry) =>
    passageOf(dossier, entry) ?? []
  );
  const told = passages.flatMap((passage) => sentencesOf(dossier.text, passage));
  const spoken = dossier.sentences.filter(({ text, start }) =>
    /\b(?:I|[Mm]y|[Ww]e)\b [a-z]/.test(text) && !/\b(?:declare|certify|understand|authori[sz]e)\b/.test(text) &&
    !told.some((sentence) => start < sentence.end && start + text.length > sentence.start)
  );
  return withoutHistory([...told, ...spoken], dossier.history);
}

/** What happened, in the reporter's words: a form's description, or the passage of a letter that tells of the event. */
export function findDescription(dossier: Dossier, account: Sentence[]): Lead[] {
  const labelled = entriesFor(dossier, "description").slice(0, 20).flatMap((entry) => {
    const found = passageOf(dossier, entry);
    const isAccount = found && String(found.value).includes(" ") && /\p{L}{3}/u.test(String(found.value));
    return isAccount ? [lead("lossDescription", found, "labels/1", entry.rank === 0 ? 0.96 : 0.92, entry.rank)] : [];
  });
  const isEntry = (start: number): boolean => dossier.entries.some((entry) => Math.abs(entry.start - start) <= 4);
  const body = account.filter(({ start, text }) =>
    start >= dossier.original.bodyStart && start < dossier.original.end && text.split(/\s/).length > 3
  ).slice(0, 400).filter(({ start }) => !isEntry(start));
  const isPreamble = (text: string): boolean =>
    /\b(?:writing|like|need|want|reaching out) to\b/i.test(text) && text.length < 200;
  const opening = [
    body.findIndex(({ text }) => namesPeril(text) && !isPreamble(text)),
    body.findIndex(({ text }) => tellsOfLoss(text)),
    body.findIndex(({ text }) => mayTellOfLoss(text)),
  ].find((index) => index >= 0);
  const first = body[opening ?? -1];
  if (!first || opening === undefined) return labelled;
  let end = first.end;
  for (const next of body.slice(opening + 1, opening + 4)) {
    if (
      /\S|\n\s*\n/.test(dossier.text.slice(end, next.start)) || /\b(?:policy|call|phone|thanks?)\b/i.test(next.text)
    ) break;
    end = next.end;
  }
  const found = {
    value: oneLine(dossier.text.slice(first.start, end)).slice(0, LONGEST_DESCRIPTION),
    start: first.start,
    end,
  };
  return [...labelled, lead("lossDescription", found, "prose/1", namesPeril(first.text) ? 0.9 : 0.7, PROSE_RANK)];
}
