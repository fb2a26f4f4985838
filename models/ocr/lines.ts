import type { Raster } from "../../domain/evidence/raster.ts";
import { bestPath, type Glyph, type Lattice, meanConfidence, spell } from "./lattice.ts";
import type { Look, Ocr } from "./networks.ts";
import { type Strip, turned } from "./strip.ts";

/** A strip with what it says. */
export interface Line {
  strip: Strip;
  lattice: Lattice;
  glyphs: Glyph[];
  text: string;
  confidence: number;
}

export interface Lines {
  lines: Line[];
  /** The direction in which most of the text reads, in radians clockwise from east. */
  angle: number;
}

const SAME_DIRECTION = Math.cos(Math.PI / 12);
/** A strip less elongated than this is a character or two, and its shape does not say which way it reads. */
const STUBBY = 1.6;
const SURE = 0.95;
const DOUBTFUL = 0.8;
const PROBES = 5;
/** Lines of about this many heights in length are quick to read, and long enough to tell up from down. */
const PROBE_ASPECT = 8;
/** With this few strips it is cheap to give each doubtful one a second chance upside down. */
const SPARSE = 8;

/** How many times longer than high a strip is. */
export function aspectOf(strip: Strip): number {
  return strip.length / strip.height;
}

/** Reads one strip. */
export async function readLine(ocr: Ocr, picture: Raster, strip: Strip, look?: Look): Promise<Line> {
  const lattice = await ocr.recognize(picture, strip, look);
  const glyphs = bestPath(lattice);
  return { strip, lattice, glyphs, text: spell(glyphs), confidence: meanConfidence(glyphs) };
}

/** Text read upside down gives few characters, and unsure ones. */
function legibility({ glyphs }: Line): number {
  return glyphs.reduce((sum, { character, confidence }) => sum + (/\w/.test(character) ? confidence ** 4 : 0), 0);
}

function isAlong(strip: Strip, angle: number): boolean {
  return Math.abs(Math.cos(strip.angle - angle)) > SAME_DIRECTION;
}

/** The axis that most text lies along, between -90 and 90 degrees. */
export function mainAxis(strips: Strip[]): number {
  const long = strips.filter((strip) => aspectOf(strip) > STUBBY);
  const support = (group: Strip[]): number => group.reduce((sum, { length }) => sum + length, 0);
  const group = long.map(({ angle }) => long.filter((strip) => isAlong(strip, angle)))
    .reduce((best, next) => support(next) > support(best) ? next : best, []);
  // Doubling the angles makes opposite directions equal, so that they can be averaged.
  const sum = (part: (angle: number) => number): number =>
    group.reduce((total, { length, angle }) => total + length ** 2 * part(2 * angle), 0);
  return Math.atan2(sum(Math.sin), sum(Math.cos)) / 2;
}

function facing(strip: Strip, angle: number): Strip {
  const quarters = aspectOf(strip) > STUBBY ? [0, 2] : [0, 1, 2, 3];
  return quarters.map((count) => turned(strip, count))
    .reduce((best, next) => Math.cos(next.angle - angle) > Math.cos(best.angle - angle) ? next : best);
}

/**
 * Reads strips of a picture taken at any angle. A few are read both ways up, to settle which way the rest go.
 * With `isWanted`, they are read in the order given until a line is the one wanted.
 */
export async function readLines(
  ocr: Ocr,
  picture: Raster,
  found: Strip[],
  isWanted?: (line: Line) => boolean,
): Promise<Lines> {
  const axis = mainAxis(found);
  const ways = found.map((each) => {
    const strip = facing(each, axis);
    const read: (Line | undefined)[] = [];
    const face = async (flipped: boolean): Promise<Line> =>
      read[Number(flipped)] ??= await readLine(ocr, picture, flipped ? turned(strip, 2) : strip);
    return { strip, face };
  });

  const unlikeProbe = (strip: Strip): number => Math.abs(Math.log(aspectOf(strip) / PROBE_ASPECT));
  const probes = ways.filter(({ strip }) => isAlong(strip, axis))
    .sort((a, b) => isWanted ? 0 : unlikeProbe(a.strip) - unlikeProbe(b.strip)).slice(0, PROBES);
  // Level text is far more often upright than upside down; sideways text is as likely one way as the other.
  let lead = 2 * Math.cos(axis);
  for (const { face } of probes) {
    const upright = await face(false);
    if (isWanted?.(upright)) return { lines: [upright], angle: upright.strip.angle };
    const isPlain = upright.confidence > SURE && upright.glyphs.length >= aspectOf(upright.strip);
    lead += legibility(upright) - (isPlain ? 0 : legibility(await face(true)));
    if (Math.abs(lead) > 10) break;
  }

  const flipped = lead < 0;
  const lines: Line[] = [];
  for (const { strip, face } of ways) {
    const line = await face(flipped);
    const mayDiffer = aspectOf(strip) > 3 && (!isAlong(strip, axis) || ways.length <= SPARSE);
    const other = mayDiffer && line.confidence < DOUBTFUL ? await face(!flipped) : line;
    const better = other.confidence > DOUBTFUL && legibility(other) > legibility(line) ? other : line;
    lines.push(better);
    if (isWanted?.(better)) break;
  }
  return { lines: lines.filter(({ text }) => text !== ""), angle: flipped ? axis + Math.PI : axis };
}
