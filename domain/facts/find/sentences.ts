import type { Span } from "./lead.ts";
import { firstMatches, pattern } from "./pattern.ts";

export interface Sentence extends Span {
  text: string;
}

const LONGEST_SENTENCE = 700;
const MOST_SENTENCES = 20_000;
/** A full stop that is not an abbreviation's, a paragraph's end, or a line break that does not merely wrap. */
const BREAK = pattern("g")`
  (?<!\b(?:Mrs?|Ms|Dr|St|Ave|Rd|Blvd|Hwy|Rte?|Mt|Apt|Reg|Regn|Tel|Ph|Pol|Mob|[Nn]o|Rs|[Aa]pprox|[Rr]ef|Jan|Feb|Aug|Sept?|Oct|Nov|Dec|[A-Z]|[ap]\.m))
  [.!?]["')]?(?=\s)|\n(?=[\x20\t]{0,48}(?:\n|[-•#]|\d\d?[.)]\s|(?<=\x20{12})\S|[A-Z][^\n:.,]{1,40}:))|
  (?<=(?:^|\n)[^\n]{0,45}|/\d{4})\n(?![\x20]{0,8}[a-z])`;

/** Splits a stretch of text into sentences, short lines counting as sentences of their own. */
export function sentencesOf(text: string, { start, end }: Span): Sentence[] {
  const stretch = text.slice(start, end);
  const ends = [
    ...firstMatches(stretch, BREAK, MOST_SENTENCES).map((mark) => mark.index + mark[0].length),
    stretch.length,
  ];
  const sentences: Sentence[] = [];
  let from = 0;
  for (const to of ends) {
    while (from < to && sentences.length < MOST_SENTENCES) {
      const piece = stretch.slice(from, Math.min(to, from + LONGEST_SENTENCE));
      const content = piece.trim();
      const at = start + from + piece.length - piece.trimStart().length;
      if (content) sentences.push({ text: content, start: at, end: at + content.length });
      from += piece.length;
    }
  }
  return sentences;
}

const DENIAL = pattern(
  "i",
)`(?:\b(?:no|not|never|without|nobody|no-?one|none|neither|nor|nothing|zero|denie[sd]|ruled out)|n't|\b(?:do|does|did|is|was|were|has|have|had)nt)\b
  (?:(?!\b(?:but|however|although|and|so|when|because|until|before|after|stop|stopped|see|time)\b)[^,.;:!?()]){0,45}$`;
const DENIED_AFTER =
  /^\w{0,6}\s{0,3}(?:[:?-]\s{0,3}(?:no|none|n\/a|nil)\b|(?:was|were|is|has been) (?:ruled out|not\b))/i;

/** Whether the words at a place in a sentence are denied, as "fire" is in "there was no fire". */
export function isDenied(sentence: string, { start, end }: Span): boolean {
  return DENIAL.test(sentence.slice(Math.max(0, start - 60), start)) ||
    DENIED_AFTER.test(sentence.slice(end, end + 40));
}

/** Collapses the line breaks and runs of spaces of a stretch that is kept as a value. */
export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}
