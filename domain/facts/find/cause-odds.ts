import type { Cause } from "../fields.ts";
import { shifted, type Span, spanOf } from "./lead.ts";
import { firstMatches } from "./pattern.ts";
import { PERILS } from "./perils.ts";
import { isDenied, type Sentence } from "./sentences.ts";

/** Gives the chance that a text tells of each family of causes. Readers supply it, as the domain holds no weights. */
export type CauseModel = (text: string) => ReadonlyMap<string, number>;

/** What the lexicon makes of one cause. */
export interface CauseScore extends Span {
  cause: Cause;
  score: number;
}

/** What the lexicon and the model make of one cause together. */
export interface CauseOdds extends CauseScore {
  chance: number;
}

/** The score of a cause that is named outright. Hints alone stay below it. */
export const NAMED = 3;
/** The model's training data files these causes together. Only the lexicon can choose any but the first. */
const FAMILIES: Record<string, Cause[]> = {
  malice: ["vandalism", "theft", "glass"],
  fire: ["fire"],
  lightning: ["lightning"],
  wind: ["wind"],
  hail: ["hail"],
  impact: ["collision"],
  weatherWater: ["water_weather", "flood"],
  plumbingWater: ["water_plumbing"],
  other: ["other", "liability"],
};
/** The model learned from notes of a few words, so in longer prose it only breaks ties and fills silence. */
const TERSE_WORDS = 12;
const WEIGHT_IN_PROSE = 0.5;
const UNSPOKEN_IN_PROSE = 0.3;
const LEXICON_WEIGHT = 1.2;
/** However sure the model is against a cause, the lexicon can still carry it. */
const LEAST_CHANCE = 0.02;

/** The class of the model that a cause falls in. */
export function familyOf(cause: string): string {
  return Object.entries(FAMILIES).find(([, causes]) => causes.some((each) => each === cause))?.[0] ?? "other";
}

function mentions(sentences: Sentence[], search: RegExp | undefined): Span[] {
  if (!search) return [];
  return sentences.flatMap(({ text, start }) =>
    firstMatches(text, search, 3).map((match) => spanOf(match)).filter((span) => !isDenied(text, span))
      .map((span) => shifted(span, start))
  );
}

/** Scores each cause that the sentences speak of and do not deny, best first. */
export function scoreCauses(sentences: Sentence[]): CauseScore[] {
  const scores = PERILS.flatMap(({ cause, names, hints, explains }) => {
    const [named, hinted] = [mentions(sentences, names), mentions(sentences, hints)];
    const first = named[0] ?? hinted[0];
    const score = (named.length > 0 ? NAMED + Math.min(2, named.length - 1) : 0) + Math.min(2, hinted.length);
    return first ? [{ cause, score, ...first, explains: named.length > 0 ? explains : [] }] : [];
  });
  return scores
    .map(({ cause, score, start, end }) => {
      const explained = scores.some(({ explains }) => explains.includes(cause));
      return { cause, score: explained ? 0 : score, start, end };
    })
    .sort((a, b) => b.score - a.score || a.start - b.start);
}

/** A bag of words cannot see a denial, so denied words never reach the model. */
function affirmed({ text }: Sentence): string {
  return text.replace(
    /\p{L}+/gu,
    (word: string, start: number) => isDenied(text, { start, end: start + word.length }) ? "" : word,
  );
}

/** Whether an account is a note of a few words, such as a loss run holds. */
export function isTerse(sentences: Sentence[]): boolean {
  return sentences.length <= 2 && sentences.flatMap(({ text }) => text.split(/\s+/)).length <= TERSE_WORDS;
}

/** Joins the lexicon's scores with the model's reading of the `telling` sentences, likeliest first. */
export function weighCauses(scores: CauseScore[], telling: Sentence[], model: CauseModel, terse: boolean): CauseOdds[] {
  const [first] = telling;
  if (!first) return [];
  const chances = model(telling.slice(0, 8).map(affirmed).join(" "));
  const weight = terse || scores.length === 0 ? 1 : WEIGHT_IN_PROSE;
  // In prose a hint of the lexicon is worth more than the model's leaning.
  const silence = weight < 1 && scores.some(({ score }) => score > 0) ? UNSPOKEN_IN_PROSE : 1;
  const odds = Object.entries(FAMILIES).flatMap(([family, causes]) => {
    const spoken = scores.filter(({ cause, score }) => score > 0 && causes.includes(cause));
    const unspoken = causes.slice(0, 1).map((cause) => ({ cause, score: 0, start: first.start, end: first.end }));
    const learned = Math.max(LEAST_CHANCE, chances.get(family) ?? 0) ** weight;
    return (spoken.length > 0 ? spoken : unspoken)
      .map((scored) => ({
        ...scored,
        chance: learned * (scored.score > 0 ? Math.exp(LEXICON_WEIGHT * scored.score) : silence),
      }));
  });
  const total = odds.reduce((sum, { chance }) => sum + chance, 0);
  return odds.map((each) => ({ ...each, chance: each.chance / total }))
    .sort((a, b) => b.chance - a.chance || a.start - b.start);
}
