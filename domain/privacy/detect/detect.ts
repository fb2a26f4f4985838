import { keysOf } from "../../keys.ts";
import { type Kind, KINDS, type Span } from "../kinds.ts";
import { findAddresses } from "./addresses.ts";
import { findMedical } from "./medical.ts";
import { findKnownNames, findNames } from "./names.ts";
import { findNumbers } from "./numbers.ts";
import { tokensOf } from "./tokens.ts";

export interface Sought {
  /** Left out, every kind. */
  kinds?: readonly Kind[];
  /** The names of a claim's parties, which are then found however they are written. */
  people?: string[];
}

/** Dashes, spaces and digits in their plain forms. Each stays one unit long, so offsets hold. */
function folded(text: string): string {
  return text.replace(/\r(?!\n)/g, "\n").replace(/[\u2010-\u2015\u2212\uff0d]/g, "-").replace(
    /[\u00a0\u2007\u2009\u202f\u3000\r]/g,
    " ",
  )
    .replaceAll("’", "'")
    .replace(/[０-９]/g, (digit) => digit.normalize("NFKC"));
}

/** The personal data in a text, in English or Spanish, in order and without overlaps. */
export function detect(written: string, { kinds = keysOf(KINDS), people = [] }: Sought = {}): Span[] {
  const ruled = folded(written);
  const [text, wanted] = [ruled.replaceAll("\t", " "), (kind: Kind): boolean => kinds.includes(kind)];
  const [taken, spans]: [Uint8Array, Span[]] = [new Uint8Array(text.length), []];
  const isFree = ({ start, end }: Omit<Span, "type">): boolean => !taken.subarray(start, end).includes(1);
  function take(found: Span[]): void {
    for (const span of found) {
      if (!isFree(span)) continue;
      taken.fill(1, span.start, span.end);
      spans.push(span);
    }
  }

  if (/[\d@]/.test(text)) take(findNumbers(ruled, wanted));
  if (wanted("medical")) take(findMedical(text));
  if (wanted("name") || wanted("address")) {
    const tokens = tokensOf(text);
    // What is taken is left out, with a mark in its place that no name or address runs across.
    const free = () =>
      tokens.flatMap((
        token,
        at,
      ) => (isFree(token) ? { ...token, gap: at === 0 || isFree(tokens[at - 1] ?? token) ? token.gap : "; " } : []));
    take(findAddresses(free()));
    take(findNames(free()));
    if (people.length > 0) take(findKnownNames(free(), people));
  }
  return spans.filter(({ type }) => wanted(type)).sort((a, b) => a.start - b.start);
}

/** Some spans of a text, with wherever else certain people are named in it. */
export function withKnownNames(text: string, spans: Span[], people: string[]): Span[] {
  const taken = new Uint8Array(text.length);
  for (const { start, end } of spans) taken.fill(1, start, end);
  const free = tokensOf(folded(text)).filter(({ start, end }) => !taken.subarray(start, end).includes(1));
  const found = findKnownNames(free, people).filter(({ start, end }) => !taken.subarray(start, end).includes(1));
  return [...spans, ...found].sort((a, b) => a.start - b.start);
}
