import { type CauseModel, type CauseOdds, isTerse, NAMED, scoreCauses, weighCauses } from "./cause-odds.ts";
import { type Dossier, entriesFor, textOf } from "./dossier.ts";
import { type Lead, lead, PROSE_RANK } from "./lead.ts";
import { isDenied, type Sentence } from "./sentences.ts";
import { isSupposed, mayTellOfLoss, misspellsPeril, tellsOfLoss } from "./telling.ts";

/** The model's guess, with no word of the lexicon behind it, must reach this to be offered at all. */
const LEAST_GUESS = { terse: 0.3, prose: 0.4 };
/** A cause that is not named outright is always reviewed: the model knows public buildings, not every insured. */
const MOST_UNNAMED = 0.85;
const DISPUTED = 0.6;
/** A hint or a guess stands in only where nothing names a cause, even in prose. */
const UNNAMED_RANK = 20;
const DENIES_LOSS = /\b(?:damaged?|loss|happened)\b/i;

function leadsOf(odds: CauseOdds[], sure: number, rank: number, model: string): Lead[] {
  const [best] = odds;
  if (!best) return [];
  const named = best.score >= NAMED;
  const contested = odds.some((other) => other !== best && other.score >= NAMED);
  // On held-out notes, a named cause that the model disputed was right in under half of the cases.
  const disputed = model === "cause-note/1" && best.chance < 0.95;
  const most = disputed && named ? DISPUTED : named && !contested ? sure : MOST_UNNAMED;
  return odds.slice(0, 3).filter((each) => each === best || each.score >= NAMED || each.chance >= 0.15).map((each) =>
    lead(
      "causeOfLoss",
      { value: each.cause, start: each.start, end: each.end },
      model,
      Math.max(0.05, Math.min(most, best.chance) * each.chance / best.chance),
      named ? rank : rank + UNNAMED_RANK,
    )
  );
}

function isNoLoss({ text }: Sentence): boolean {
  const word = DENIES_LOSS.exec(text);
  return word !== null && isDenied(text, { start: word.index, end: word.index + word[0].length });
}

function causesIn(sentences: Sentence[], model: CauseModel, isReport: boolean): CauseOdds[] {
  const scores = scoreCauses(sentences);
  const terse = isTerse(sentences);
  const speaks = ({ start, end }: Sentence): boolean => scores.some((each) => each.start >= start && each.start < end);
  const telling = sentences.filter((each) =>
    speaks(each) || (terse && misspellsPeril(each.text)) ||
    ((isReport ? mayTellOfLoss : tellsOfLoss)(each.text) && !isNoLoss(each))
  );
  if (!terse && !isReport && !scores.some(({ score }) => score >= NAMED)) return [];
  const odds = weighCauses(scores, telling, model, terse);
  const [best] = odds;
  if (!best || best.score > 0) return odds;
  // The model's "other" is only what it could not place, and in its data most unexplained damage is vandalism.
  const isDefault = best.cause === "other" || (best.cause === "vandalism" && !terse);
  return isDefault || best.chance < LEAST_GUESS[terse ? "terse" : "prose"] ? [] : odds;
}

/** A motor form that asks for the date of the accident is, failing all else, about a collision. */
function fromAccidentLabel(dossier: Dossier): Lead[] {
  const label = entriesFor(dossier, "lossDate").find((entry) => /accident|crash/i.test(textOf(dossier, entry)));
  if (!label || entriesFor(dossier, "vin", "plate").length === 0) return [];
  const found = { value: "collision", start: label.start, end: label.end };
  return [lead("causeOfLoss", found, "lexicon/1", 0.7, PROSE_RANK + UNNAMED_RANK + 1)];
}

/** "Windscreen claim form" and "Traffic collision report" name the cause in their titles. */
function fromTitle(dossier: Dossier): Lead[] {
  const titles = dossier.rows.slice(0, 3).flatMap(({ cells }) => cells)
    .map(({ start, end }) => ({ start, end, text: dossier.text.slice(start, end) }))
    .filter(({ text }) => text.length < 60 && /\b(?:form|report|notice|claim)\W{0,3}$/i.test(text));
  const [only, ...others] = scoreCauses(titles);
  if (others.length > 0) return [];
  if (!only) return fromAccidentLabel(dossier);
  const found = { value: only.cause, start: only.start, end: only.end };
  return [lead("causeOfLoss", found, "lexicon/1", 0.8, PROSE_RANK + UNNAMED_RANK + (only.score >= NAMED ? -15 : 1))];
}

/** The cause of loss: from a label that names it, else from the account of what happened. */
export function findCause(dossier: Dossier, account: Sentence[], model: CauseModel, isReport: boolean): Lead[] {
  const labelled = entriesFor(dossier, "cause").slice(0, 10).flatMap(({ answers: [answer], rank }) => {
    if (!answer) return [];
    const text = textOf(dossier, answer).slice(0, 300).replaceAll("_", " ");
    const stated = [{ text, start: answer.start, end: answer.end }];
    const scores = scoreCauses(stated);
    // A printed row of choices names several causes, and says nothing of which one is ticked.
    if (scores.length === 0 || scores.filter(({ score }) => score >= NAMED).length > 2) return [];
    const odds = weighCauses(scores, stated, model, false);
    // "Cause: water" leaves the source open, so the account is asked first.
    return leadsOf(odds, 0.96, (odds[0]?.score ?? 0) >= NAMED ? rank : PROSE_RANK + 0.5, "labels/1");
  });
  const told = account.slice(0, 400).filter(({ text }) => !isSupposed(text));
  const odds = causesIn(told, model, isReport);
  return [
    ...labelled,
    ...(isTerse(told)
      ? leadsOf(odds, 0.96, PROSE_RANK, "cause-note/1")
      : leadsOf(odds, 0.94, PROSE_RANK, "cause-prose/1")),
    ...(isReport ? fromTitle(dossier) : []),
  ];
}
