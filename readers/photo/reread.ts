import type { Box } from "../../domain/facts/fact.ts";
import { bestPath, type Glyph, spell } from "../../models/ocr/lattice.ts";
import type { Line } from "../../models/ocr/lines.ts";
import type { Look } from "../../models/ocr/networks.ts";
import { boxOf, stretchOf } from "../../models/ocr/strip.ts";
import type { Scene } from "./scene.ts";

/** Where a code lies in a line's text. One glyph is one character, so these index both. */
export interface Span {
  start: number;
  end: number;
}

export interface Vote {
  value: string;
  /** The mean, over all looks, of the chance that each gave this value. */
  support: number;
}

const LOOKS: (Look & { height: number })[] = [
  { height: 0.8, stretch: 1.1 },
  { height: 1, stretch: 1.4, tone: "heightened" },
  { height: 1.15, stretch: 1.25 },
];

/** The box round a span of a line. */
export function boxOfSpan({ glyphs, lattice, strip }: Line, { start, end }: Span): Box {
  const [first = 0, last = lattice.steps] = [glyphs[start]?.step, glyphs[end - 1]?.step];
  const margin = (last - first) / Math.max(1, end - start - 1) * 0.7;
  const [from, to] = [(first + 0.5 - margin) / lattice.steps, (last + 0.5 + margin) / lattice.steps];
  return boxOf(stretchOf(strip, Math.max(0, from), Math.min(1, to)));
}

/**
 * Reads a line again in several ways and counts the values found, best first. A code with no check character has
 * only this agreement to vouch for it. `locate` finds the code in a text, and `tidy` gives its value.
 */
export async function voteOnCode(
  { ocr, picture }: Scene,
  line: Line,
  locate: (text: string) => Span | undefined,
  tidy: (code: string) => string,
): Promise<Vote[]> {
  const readings: Glyph[][] = [line.glyphs];
  for (const { height, ...look } of LOOKS) {
    readings.push(bestPath(await ocr.recognize(picture, { ...line.strip, height: line.strip.height * height }, look)));
  }
  const support = new Map<string, number>();
  for (const glyphs of readings) {
    const span = locate(spell(glyphs));
    if (!span) continue;
    const code = glyphs.slice(span.start, span.end);
    const chance = code.filter(({ character }) => /\w/.test(character))
      .reduce((product, { confidence }) => product * confidence, 1);
    const value = tidy(spell(code));
    support.set(value, (support.get(value) ?? 0) + chance / readings.length);
  }
  return [...support].map(([value, share]) => ({ value, support: share })).sort((a, b) => b.support - a.support);
}
