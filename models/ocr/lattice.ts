/** The recogniser's output: for each step along a line, the chance of each class. */
export interface Lattice {
  chances: Float32Array;
  steps: number;
  /** The character of each class. The first is CTC's blank, an empty string. */
  classes: readonly string[];
}

/** A character that was read, with the step at which it was seen. */
export interface Glyph {
  character: string;
  step: number;
  confidence: number;
}

/** A space competes with the blank for the same steps, so it is taken well before it is the likeliest class. */
const LIKELY_SPACE = 0.25;

/** The chance of each class at one step. */
export function chancesAt({ chances, classes }: Lattice, step: number): Float32Array {
  return chances.subarray(step * classes.length, (step + 1) * classes.length);
}

/** The likeliest class at each step, with repeats and blanks dropped, and no space at either end. */
export function bestPath(lattice: Lattice): Glyph[] {
  const space = lattice.classes.indexOf(" ");
  const glyphs: Glyph[] = [];
  for (let step = 0, previous = 0; step < lattice.steps; step++) {
    const chances = chancesAt(lattice, step);
    let best = 0;
    for (let at = 1; at < chances.length; at++) if ((chances[at] ?? 0) > (chances[best] ?? 0)) best = at;
    if (best === 0 && (chances[space] ?? 0) > LIKELY_SPACE) best = space;
    const [last, confidence] = [glyphs.at(-1), chances[best] ?? 0];
    if (last && best === previous && best !== 0) {
      last.confidence = Math.max(last.confidence, confidence);
    } else if (best > 0 && (best !== space || (last && last.character !== " "))) {
      glyphs.push({ character: lattice.classes[best] ?? "", step, confidence });
    }
    previous = best;
  }
  return glyphs.at(-1)?.character === " " ? glyphs.slice(0, -1) : glyphs;
}

/** The text that glyphs spell. */
export function spell(glyphs: Glyph[]): string {
  return glyphs.map(({ character }) => character).join("");
}

/** The mean confidence of the visible glyphs; 0 if there are none. */
export function meanConfidence(glyphs: Glyph[]): number {
  const visible = glyphs.filter(({ character }) => character !== " ");
  return visible.reduce((sum, { confidence }) => sum + confidence, 0) / Math.max(1, visible.length);
}
