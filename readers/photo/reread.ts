import type { Box } from "../../domain/facts/fact.ts";
import { type Alphabet, type Folded, foldLattice, likelihoodOf, likelyCodes } from "../../models/ocr/beam.ts";
import { aspectOf, type Line, readLine } from "../../models/ocr/lines.ts";
import type { Look } from "../../models/ocr/networks.ts";
import { boxOf, stretchOf, type Strip } from "../../models/ocr/strip.ts";
import type { Scene } from "./scene.ts";

/** Where a code lies in a line's text. One glyph is one character, so these index both. */
export interface Span {
  start: number;
  end: number;
}

export interface Vote {
  value: string;
  /** The mean, over all looks, of the share of its vote that each gave this value. */
  support: number;
}

/** One way to read a code: `pitch` is the width given to a character, in heights of the crop. */
export interface Rereading {
  strip: Strip;
  pitch: number;
  tone?: Look["tone"];
}

const GUESSES_PER_LOOK = 4;
/** A look whose best reading has only this chance withholds half of its vote. */
const ILLEGIBLE = 0.1;
/** With this much support from two looks, more looks would only agree. */
const SETTLED = 0.98;

/** The part of a line that holds a span, with `room` characters' worth beyond the middle of each end character. */
export function stripOfSpan({ glyphs, lattice, strip }: Line, { start, end }: Span, room: number): Strip {
  const [first = 0, last = lattice.steps] = [glyphs[start]?.step, glyphs[end - 1]?.step];
  const margin = (last - first) / Math.max(1, end - start - 1) * room;
  return stretchOf(strip, (first + 0.5 - margin) / lattice.steps, (last + 0.5 + margin) / lattice.steps);
}

/** The box round a span of a line. */
export function boxOfSpan(line: Line, span: Span): Box {
  return boxOf(stripOfSpan(line, span, 0.7));
}

/**
 * The values that looks at one code give, best first. Each look shares out one vote by the squares of its chances.
 * A border or a bolt spreads a little chance over many readings, which says less against a value than one rival does.
 */
function poolLooks(looks: Folded[]): Vote[] {
  const values = [...new Set(looks.flatMap((look) => likelyCodes(look).slice(0, GUESSES_PER_LOOK)))];
  const ballots = looks.map((look) => {
    const squares = values.map((value) => likelihoodOf(value, look) ** 2);
    const total = squares.reduce((sum, square) => sum + square, ILLEGIBLE ** 2);
    return squares.map((square) => square / total);
  });
  return values.map((value, at) => ({
    value,
    support: ballots.reduce((sum, ballot) => sum + (ballot[at] ?? 0), 0) / looks.length,
  })).sort((a, b) => b.support - a.support);
}

/**
 * Reads a code of about `length` characters in several ways, until they settle it. A code with no check character
 * has only their agreement to vouch for it. `earlier` readings vote too.
 */
export async function voteOnCode(
  { ocr, picture }: Scene,
  { alphabet, length }: { alphabet: Alphabet; length: number },
  ways: Rereading[],
  earlier: Line[] = [],
): Promise<{ votes: Vote[]; lines: Line[] }> {
  const lines = [...earlier];
  const looks = lines.map(({ lattice }) => foldLattice(lattice, alphabet));
  let votes = poolLooks(looks);
  for (const { strip, pitch, tone } of ways) {
    if (looks.length > 1 && (votes[0]?.support ?? 0) > SETTLED) break;
    const line = await readLine(ocr.careful, picture, strip, { stretch: pitch * (length + 1) / aspectOf(strip), tone });
    lines.push(line);
    looks.push(foldLattice(line.lattice, alphabet));
    votes = poolLooks(looks);
  }
  return { votes, lines };
}
