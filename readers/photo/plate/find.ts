import type { Candidate } from "../../../domain/facts/fact.ts";
import { calibrate } from "../../../models/ocr/calibration.ts";
import { joinNeighbours } from "../../../models/ocr/join.ts";
import { aspectOf, type Line, readLine } from "../../../models/ocr/lines.ts";
import { OCR_VERSION } from "../../../models/ocr/networks.ts";
import { boxOf, contains, type Strip } from "../../../models/ocr/strip.ts";
import type { Scene } from "../scene.ts";
import { likeness, markOf } from "./form.ts";
import { voteOnPlate } from "./vote.ts";
import { forPlates, WIDEST_EMBLEM, zoomOn } from "./zoom.ts";

const MODEL = `plate/2 ${OCR_VERSION}`;
/** Without a target, a plate is offered only if it is plainly legible and has the usual form. */
const UNASKED = { likeness: 0.8, support: 0.6, confidence: 0.6 };
const MOST_JOINS = 6;
const MOST_ZOOMS = 3;

/** One line as first seen and from close by. `best` is the more plate-like of the two. */
interface Suspect {
  far: Line;
  near: Line;
  best: Line;
}

const promise = ({ text, confidence }: Line): number => likeness(text) * confidence ** 2;
const prominence = (line: Line): number => promise(line) * Math.sqrt(line.strip.height);

async function suspectsAmong(scene: Scene, found: Line[]): Promise<Suspect[]> {
  const read = (strip: Strip): Promise<Line> => readLine(forPlates(scene.ocr.quick), scene.picture, strip);
  const lines = [...found];
  // An emblem between a plate's groups often splits it in two lines.
  const halves = found.filter(({ text }) => markOf(text).length <= 5).map(({ strip }) => strip);
  for (const strip of joinNeighbours(halves, WIDEST_EMBLEM).slice(0, MOST_JOINS)) lines.push(await read(strip));

  const suspects: Suspect[] = [];
  const mayBePlate = ({ text, strip }: Line): boolean =>
    likeness(text) > 0 || (scene.expected && markOf(text).length < 3 && aspectOf(strip) < 6);
  for (const far of lines.filter(mayBePlate).sort((a, b) => prominence(b) - prominence(a))) {
    if (suspects.some(({ best }) => contains(best.strip, far.strip.centre))) continue;
    const isOutdone = suspects.some(({ best }) => promise(best) > 0.7 && prominence(far) < 0.5 * prominence(best));
    if (isOutdone || suspects.length === MOST_ZOOMS) break;
    const near = await read(await zoomOn(scene, far.strip));
    // Part of a plate looks as much like one as the whole does, so a closer look that found more is preferred.
    const foundMore = near.strip.length > 1.2 * far.strip.length && markOf(near.text).includes(markOf(far.text));
    suspects.push({ far, near, best: promise(far) > (foundMore ? 2 : 1.1) * promise(near) ? far : near });
  }
  return suspects.filter(({ best }) => promise(best) > 0).sort((a, b) => prominence(b.best) - prominence(a.best));
}

/** The most prominent licence plate among a picture's lines. */
export async function findPlate(scene: Scene, lines: Line[]): Promise<Candidate[]> {
  const [suspect, rival] = await suspectsAmong(scene, lines);
  if (!suspect || (!scene.expected && likeness(suspect.best.text) < UNASKED.likeness)) return [];
  const { far, near, best } = suspect;
  const vote = await voteOnPlate(scene, best, (best === far ? near : far).strip);
  if (!vote || (!scene.expected && vote.support < UNASKED.support)) return [];

  const { value } = vote;
  const isContested = rival !== undefined && prominence(rival.best) > 0.85 * prominence(best) &&
    !value.includes(markOf(rival.best.text));
  // The support is for the characters. An unusual form leaves open whether they are a plate, and the whole of it.
  const legible = calibrate("licensePlate", vote.support) * Math.min(1, likeness(value) / 0.8) ** 0.5;
  const confidence = Math.min(scene.expected ? 0.98 : UNASKED.confidence, legible);

  let doubt: string | undefined;
  if (!scene.expected) doubt = "This looks like a licence plate. Check that it is one, and that it is the insured's.";
  else if (isContested) doubt = "The photo shows more than one thing that could be the plate.";
  else if (confidence < 0.9) doubt = "The plate is not clear enough to be sure of every character.";
  return [{
    field: "licensePlate",
    value,
    confidence,
    anchor: { page: 1, box: boxOf(best.strip) },
    model: MODEL,
    doubt,
  }];
}
