import { plain, wordSet } from "./bloom.ts";
import WORDS from "./words.json" with { type: "json" };

export interface Token {
  start: number;
  end: number;
  text: string;
  /** In lower case, without accents. */
  word: string;
  /** What lies between it and the token before. */
  gap: string;
  shape: "number" | "capital" | "upper" | "lower";
  /** It begins a sentence or a line, so its capital says nothing. */
  leads: boolean;
  /** It is an ordinary word of the text's language. */
  common: boolean;
}

export const [isEveryday, isGiven, isFamily] = [wordSet(WORDS.everyday), wordSet(WORDS.given), wordSet(WORDS.family)];
const [isEnglish, isSpanish] = [wordSet(WORDS.english), wordSet(WORDS.spanish)];

export const wordsOf = (list: string): Set<string> => new Set(list.trim().split(/\s+/));

const SPANISH_SIGNS = wordsOf("el la los las del que en por para con una su mi es fue y se al esta tiene nombre fecha");
const ENGLISH_SIGNS = wordsOf("the of and to is was my in for with that his her on at it you");
const SPANISH_ENDING =
  /(cion|sion|mente|dad|miento|[ai]d[oa]|ando|iendo|[ai]mos|aron|ieron|ario|ente|ante|ivo|iva|ble|ura|ista|ncia|ador|ico|ica|culo)(e?s)?$/;

function shapeOf(text: string): Token["shape"] {
  if (/\d/.test(text)) return "number";
  if (!/^(\p{Ll}['’])?\p{Lu}/u.test(text)) return "lower";
  return text.length > 1 && text === text.toUpperCase() ? "upper" : "capital";
}

/** The words and numbers of a text. A possessive's ending is left out of its word. */
export function tokensOf(text: string): Token[] {
  let last = 0;
  const tokens = [...text.matchAll(/[\p{L}\p{M}\d]{1,40}(?:['’](?![sS]\b)\p{L}{1,30})?/gu)].map(
    ({ 0: found, index: start }): Token => {
      const gap = text.slice(last, start);
      const leads = last === 0 || /[.!?:\n"“¿¡>•*(]/.test(gap);
      last = start + found.length;
      return { start, end: last, text: found, word: plain(found), gap, shape: shapeOf(found), leads, common: false };
    },
  );
  const count = (signs: Set<string>): number =>
    tokens.filter(({ word, shape, leads }) => (shape === "lower" || (leads && word.length > 3)) && signs.has(word))
      .length;
  const inSpanish = count(SPANISH_SIGNS) * 2 > count(ENGLISH_SIGNS);
  for (const token of tokens) {
    const { word, text } = token;
    token.common = word.length === 1 || isEnglish(word) || /['’](t|m|d|re|ve|ll)$/i.test(text) ||
      (inSpanish && (isSpanish(word) || (word.length > 8 && SPANISH_ENDING.test(word))));
  }
  return tokens;
}
