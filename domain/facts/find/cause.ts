import type { Cause } from "../fields.ts";
import { type Dossier, entriesFor, textOf } from "./dossier.ts";
import { type Lead, lead, PROSE_RANK, shifted, type Span, spanOf } from "./lead.ts";
import { firstMatches } from "./pattern.ts";
import { PERILS } from "./perils.ts";
import { isDenied, type Sentence } from "./sentences.ts";

/** What the lexicon makes of one cause. */
export interface CauseScore extends Span {
  cause: Cause;
  score: number;
}

const NAMED = 3;
const HINTED = 1;
const EARLIER_LOSS = /\b(?:previous|prior|earlier) (?:claim|loss|accident)|\blast year\b|\bcover(?:s|age for)\b/i;

function mentions(sentences: Sentence[], search: RegExp | undefined): Span[] {
  if (!search) return [];
  return sentences.flatMap(({ text, start }) =>
    firstMatches(text, search, 3).map((match) => spanOf(match)).filter((span) => !isDenied(text, span)).map((span) =>
      shifted(span, start)
    )
  );
}

/** Scores each cause that the sentences speak of and do not deny, best first. */
export function scoreCauses(account: Sentence[]): CauseScore[] {
  const sentences = account.slice(0, 400).filter(({ text }) => !EARLIER_LOSS.test(text));
  const scores = PERILS.flatMap(({ cause, names, hints, explains }) => {
    const [named, hinted] = [mentions(sentences, names), mentions(sentences, hints)];
    const first = named[0] ?? hinted[0];
    const score = (named.length > 0 ? NAMED + Math.min(2, named.length - 1) : 0) + Math.min(2, hinted.length) * HINTED;
    return first ? [{ cause, score, ...first, explains: named.length > 0 ? explains : [] }] : [];
  });
  return scores
    .map(({ cause, score, start, end }) => {
      const explained = scores.some(({ explains }) => explains.includes(cause));
      return { cause, score: explained ? Math.min(score, HINTED) : score, start, end };
    })
    .sort((a, b) => b.score - a.score || a.start - b.start);
}

function leadsOf(scores: CauseScore[], sure: number, rank: number): Lead[] {
  const [best, second] = scores;
  if (!best) return [];
  const contested = second !== undefined && second.score >= NAMED;
  const top = best.score < NAMED ? 0.6 : contested ? 0.72 : sure;
  return scores.slice(0, 3).map(({ cause, score, start, end }) =>
    lead(
      "causeOfLoss",
      { value: cause, start, end },
      "lexicon/1",
      top * score / best.score,
      best.score < NAMED ? rank + 20 : rank,
    )
  );
}

/** The cause of loss: from a label that names it, else from the account of what happened. */
export function findCause(dossier: Dossier, account: Sentence[]): Lead[] {
  const labelled = entriesFor(dossier, "cause").slice(0, 10).flatMap(({ answers: [answer], rank }) => {
    if (!answer) return [];
    const text = textOf(dossier, answer).slice(0, 300).replaceAll("_", " ");
    const scores = scoreCauses([{ text, start: answer.start, end: answer.end }]);
    // A printed row of choices names several causes, and says nothing of which one is ticked.
    return scores.length > 2 ? [] : leadsOf(scores, 0.96, rank);
  });
  return [...labelled, ...leadsOf(scoreCauses(account), 0.92, PROSE_RANK)];
}
