import { plainWords } from "../facts/agreement.ts";
import { MASK } from "../access/subjects.ts";
import { isEveryday, isFamily, isGiven } from "./detect/tokens.ts";
import type { ErasureSubject } from "./views.ts";

/** The ways to find a person in a text, and to take them out of it. */
export interface Tracer {
  /** Whether a name is theirs word for word, initials, order and accents aside. */
  is(name: string): boolean;
  /** Their whole name, email address or phone number, as it is written in a text. */
  sure(text: string): string | undefined;
  /** The same, or else their name with a word more or less, or a word of it that is nobody's common name. */
  likely(text: string): string | undefined;
  /** Masks all those, and a common word of their name unless it is part of someone else's. */
  erase(text: string): string;
}

const GAP = "[^\\p{L}\\p{N}]";
/** Letters that no accent mark can be taken off. */
const STROKED: Record<string, string> = { ø: "o", ł: "l", đ: "d", ß: "ss", æ: "ae", œ: "oe" };
const SPELLINGS = new Map(Object.entries(STROKED).map(([letter, plain]) => [plain, `(?:${plain}|${letter})`]));

export function nameWords(name = ""): string[] {
  return plainWords(name.toLowerCase().replace(/['’]/g, "").replace(/\p{L}/gu, (letter) => STROKED[letter] ?? letter))
    .filter((word) => word.length > 1);
}

/** A word however it is accented. */
const spelt = (word: string): string =>
  (word.match(/ss|ae|oe|./gu) ?? []).map((part) => `${SPELLINGS.get(part) ?? part}\\p{M}*`).join("['’]?");
const alone = (pattern: string): string => `(?<![\\p{L}\\p{M}])${pattern}(?!\\p{L})`;
const inRow = (words: string[], between: string): string =>
  alone(words.map(spelt).join(`(?:${GAP}{0,3}|${GAP}{1,3}${between}${GAP}{1,3})`));
const anyOf = (patterns: string[]): RegExp => new RegExp(patterns.join("|") || "$^.", "giu");
const isCommon = (word: string): boolean => isEveryday(word) || isGiven(word) || isFamily(word);

/** “Will call Johnson” is a sentence: a name does not mix everyday words in lower case with capitals. */
function readsAsName(found: string, at: number, text: string): boolean {
  // A surname after another given name is a relative's.
  if (/^[\p{L}\p{M}]+$/u.test(found) && followsName(text, at)) return false;
  return !/\p{Lu}/u.test(found) || /[@_]/.test(found) ||
    !found.split(/[^\p{L}\p{M}]+/u).some((word) => /^\p{Ll}{3}/u.test(word) && isEveryday(word));
}

/** Whether what comes just before a place is someone's given name. */
function followsName(text: string, at: number): boolean {
  const [word = ""] = nameWords(text.slice(Math.max(0, at - 30), at).match(/\p{Lu}[\p{L}\p{M}]+ $/u)?.[0]);
  return isGiven(word) && !isEveryday(word);
}

export function tracerOf(people: Partial<ErasureSubject>[]): Tracer {
  const named = people.map(({ name }) => nameWords(name)).filter((words) => words.length > 0);
  const exact = [
    ...named.flatMap((words) => [words, [...words.slice(-1), ...words.slice(0, -1)]]).map((words) =>
      inRow(words, "\\p{L}")
    ),
    ...people.flatMap(({ email }) => (email ? alone(plainWords(email).join(`${GAP}+`)) : [])),
    ...people.flatMap(({ phone }) => (phone ? [...phone.replace(/\D/g, "").slice(-10)].join(`${GAP}{0,3}`) : [])),
  ];
  const words = named.flat().filter((word) => word.length > 2);
  const near = [
    ...named.flatMap(([first = "", ...rest]) => rest.map((last) => inRow([first, last], "[\\p{L}\\p{M}]{1,15}"))),
    // A long one is found inside another too, as in a file's name.
    ...words.filter((word) => !isCommon(word)).map((word) => (word.length >= 6 ? spelt(word) : alone(spelt(word)))),
  ];
  const [sure, likely, shared] = [
    anyOf(exact),
    anyOf([...exact, ...near]),
    anyOf(words.filter((word) => !isEveryday(word)).map((word) => alone(spelt(word)))),
  ];
  const first = (pattern: RegExp, text: string, counts: (at: number) => boolean = () => true): string | undefined =>
    [...text.matchAll(pattern)].find(({ 0: found, index }) => readsAsName(found, index, text) && counts(index))?.[0]
      .normalize();
  return {
    is: (name) => named.some((own) => own.toSorted().join() === nameWords(name).sort().join()),
    sure(written): string | undefined {
      const text = written.normalize("NFD");
      return first(sure, text, (at) => !followsName(text, at));
    },
    likely: (text) => first(likely, text.normalize("NFD")),
    erase(written): string {
      const text = written.normalize("NFD");
      const erased = text.replace(likely, (found, at: number) => (readsAsName(found, at, text) ? MASK : found))
        .replace(
          shared,
          (
            found,
            at: number,
            all: string,
          ) => (followsName(all, at) || /^ \p{Lu}\p{Ll}/u.test(all.slice(at + found.length, at + found.length + 3))
            ? found
            : MASK),
        );
      return erased === text ? written : erased.normalize();
    },
  };
}
