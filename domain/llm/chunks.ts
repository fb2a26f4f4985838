import type { SpanAnchor } from "../facts/fact.ts";

const CHUNK_LENGTH = 12_000;
/** Enough that a label and its value, or a sentence, lie whole in one chunk or the next. */
const OVERLAP = 600;
const BREAKS = ["\n\n", "\n", ". ", " "];

/** The place just after the best break in a stretch, or its end if it has none. */
function breakIn(text: string, from: number, to: number): number {
  const stretch = text.slice(from, to);
  const mark = BREAKS.find((one) => stretch.includes(one));
  if (mark) return from + stretch.lastIndexOf(mark) + mark.length;
  return /[\ud800-\udbff]/.test(text.charAt(to - 1)) ? to - 1 : to;
}

/** Cuts a text into overlapping chunks, at the end of a paragraph, line or word where it can. */
export function chunksOf(text: string): SpanAnchor[] {
  const chunks: SpanAnchor[] = [];
  let start = 0;
  while (text.length - start > CHUNK_LENGTH) {
    const end = breakIn(text, start + CHUNK_LENGTH * 0.75, start + CHUNK_LENGTH);
    chunks.push({ start, end });
    start = breakIn(text, end - 2 * OVERLAP, end - OVERLAP);
  }
  return [...chunks, { start, end: text.length }];
}
