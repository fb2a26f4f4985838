import { type Folded, foldLattice } from "../../../models/ocr/beam.ts";
import { joinNeighbours } from "../../../models/ocr/join.ts";
import { type Glyph, spell } from "../../../models/ocr/lattice.ts";
import type { Line } from "../../../models/ocr/lines.ts";
import { stretchOf, type Strip } from "../../../models/ocr/strip.ts";
import { VIN_ALPHABET, VIN_LENGTH, vinSymbol } from "./alphabet.ts";

/** A stretch of a line that has the look of a VIN. */
export interface Sighting {
  /** From the start of its first character to the end of its last. */
  strip: Strip;
  look: Folded;
  /** 0 for seventeen VIN characters in one word; more for each way in which it is unlike that. */
  oddness: number;
  /** How many characters short of seventeen it is. */
  missing: number;
  /** What else is on its line: a word for VIN, nothing much, or other text. */
  context: "labelled" | "alone" | "among words";
}

const ODDEST = 4;
const SHORTEST_TO_WIDEN = 6;
/** In line heights: about half a VIN. */
const WIDEST_GAP = 6;
const LABEL = /\b(V\W?[I1l]\W?N|FIN\b|NIV\b|chassis|frame|fahrgestell|vehicle id)/i;
/** A label that has run into the number, in English, German or Spanish and French. */
const JOINED_LABEL = /^(V[I1l]N|FIN|NIV)(?=\w{16})/;

function wordsOf(glyphs: Glyph[]): Glyph[][] {
  const words: Glyph[][] = [[]];
  for (const glyph of glyphs) {
    if (vinSymbol(glyph.character)) words.at(-1)?.push(glyph);
    else words.push([]);
  }
  return words.filter((word) => word.length > 0).flatMap((word) =>
    JOINED_LABEL.test(word.map(({ character }) => character).join("")) ? [word.slice(0, 3), word.slice(3)] : [word]
  );
}

function oddnessOf(glyphs: Glyph[]): number {
  const text = glyphs.map(({ character }) => character).join("");
  const symbols = [...text].map((character) => vinSymbol(character) ?? "").join("");
  const count = (source: string, pattern: RegExp): number => source.match(pattern)?.length ?? 0;
  if (count(text, /\d/g) < 3 || count(symbols, /[A-Z]/g) === 0) return Infinity;
  return Math.abs(symbols.length - VIN_LENGTH) +
    0.8 * count(symbols.slice(-4), /\D/g) +
    0.8 * count(text, /[^\p{L}\d ]/gu) +
    0.4 * count(text, /[a-z]/g) +
    0.3 * count(text, /[ IOQ]/g);
}

/** The run of words in a line that is most like a VIN, if one is like it at all. */
export function sightVin({ glyphs, lattice, strip }: Line): Sighting | undefined {
  const words = wordsOf(glyphs);
  let best: { first: Glyph; last: Glyph; oddness: number } | undefined;
  for (const [start, [first]] of words.entries()) {
    for (const last of words.slice(start, start + VIN_LENGTH).map((word) => word.at(-1))) {
      if (!first || !last) continue;
      const oddness = oddnessOf(glyphs.slice(glyphs.indexOf(first), glyphs.indexOf(last) + 1));
      if (oddness < (best?.oddness ?? ODDEST)) best = { first, last, oddness };
    }
  }
  if (!best) return undefined;

  const { first, last, oddness } = best;
  const count = words.flat().filter(({ step }) => first.step <= step && step <= last.step).length;
  const rest = spell(glyphs.filter(({ step }) => step < first.step || step > last.step));
  const context = LABEL.test(rest) ? "labelled" : rest.replace(/\W/g, "").length > 1 ? "among words" : "alone";
  const halfPitch = (last.step - first.step) / (count - 1) / 2;
  const before = glyphs.findLast(({ step, character }) => step < first.step && vinSymbol(character));
  const after = glyphs.find(({ step, character }) => step > last.step && vinSymbol(character));
  const look = foldLattice(lattice, VIN_ALPHABET, before ? Math.min(before.step + 2, first.step) : 0, after?.step);
  const [from, to] = [first.step + 0.5 - halfPitch, last.step + 0.5 + halfPitch];
  return {
    strip: stretchOf(strip, from / lattice.steps, to / lattice.steps),
    look,
    oddness,
    missing: Math.max(0, VIN_LENGTH - count),
    context,
  };
}

/** Glare can break a VIN in two, or hide its ends from the detector. These are the places where the whole might lie. */
export function mendFragments(lines: Line[]): Strip[] {
  const fragments = lines.map(({ text, strip }) => ({ text, strip, count: text.replace(/[^A-Z\d]/g, "").length }))
    .filter(({ text, count }) => /\d/.test(text) && count >= 3 && count < VIN_LENGTH && count >= text.length - 1)
    .sort((a, b) => b.count - a.count);
  const widened = fragments.filter(({ count }) => count >= SHORTEST_TO_WIDEN).map(({ strip, count }) => {
    const missing = (VIN_LENGTH - count + 0.5) / count;
    return stretchOf(strip, -missing, 1 + missing);
  });
  return [...joinNeighbours(fragments.map(({ strip }) => strip), WIDEST_GAP), ...widened];
}
