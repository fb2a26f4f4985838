import type { Candidate } from "../../../domain/facts/fact.ts";
import { checkVin } from "../../../domain/facts/vin.ts";
import { aspectOf, type Line, readLine } from "../../../models/ocr/lines.ts";
import { type Look, OCR_VERSION } from "../../../models/ocr/networks.ts";
import { boxOf, contains, stretchOf } from "../../../models/ocr/strip.ts";
import type { Scene } from "../scene.ts";
import { foldLattice, VIN_LENGTH, type VinStep } from "./lattice.ts";
import { mendFragments, type Sighting, sightVin } from "./locate.ts";
import { judgeVin, type VinGuess, voteOnVin } from "./vote.ts";

const MODEL = `vin/1 ${OCR_VERSION}`;
/** `pitch` is the width given to a character, in heights of the crop; `height` scales the crop. */
const LOOKS: { height: number; pitch: number; tone?: Look["tone"] }[] = [
  { height: 0.9, pitch: 0.66 },
  { height: 0.8, pitch: 0.5 },
  { height: 1, pitch: 0.38 },
  { height: 0.9, pitch: 0.5, tone: "inverted" },
];
/** Characters' worth of room at each end of a crop. */
const MARGIN = 0.75;
const BEYOND_DOUBT = 0.985;
/** A sighting less odd than this has seventeen characters. */
const WHOLE = 1;
const MOST_SIGHTINGS = 4;
const MOST_FRAGMENTS = 4;

async function examine({ ocr, picture, knowsMaker }: Scene, sighting: Sighting): Promise<VinGuess[]> {
  // The first look counts only if it saw the whole VIN. Otherwise the crops leave room for what it missed.
  const looks: VinStep[][] = sighting.missing > 0 ? [] : [sighting.steps];
  const margin = (MARGIN + sighting.missing) / (VIN_LENGTH - sighting.missing);
  const crop = stretchOf(sighting.strip, -margin, 1 + margin);
  let guesses: VinGuess[] = [];
  for (const { height, pitch, tone } of LOOKS) {
    const strip = { ...crop, height: crop.height * height };
    const stretch = pitch * VIN_LENGTH * (1 + 2 * margin) / aspectOf(strip);
    looks.push(foldLattice(await ocr.recognize(picture, strip, { stretch, tone })));
    guesses = voteOnVin(looks, knowsMaker);
    if (looks.length > 1 && (guesses[0]?.seen ?? 0) > BEYOND_DOUBT) break;
  }
  return guesses;
}

/** Whether to believe that a code is a VIN. Where nobody said that there is one, the code must show it. */
function passesForVin(scene: Scene, { context, oddness }: Sighting, { vin, seen }: VinGuess): boolean {
  if (scene.expected || context === "labelled") return oddness <= 2 || seen > 0.01;
  const signs = Number(scene.knowsMaker(vin)) + Number(checkVin(vin) === "valid");
  if (context === "among words") return signs === 2 && seen > 0.3;
  return oddness < WHOLE ? seen > 0.05 || signs > 0 : oddness <= 2 && signs > 0 && seen > 0.05;
}

function candidatesOf(sighting: Sighting, best: VinGuess, rivals: VinGuess[]): Candidate[] {
  const place = { field: "vin", anchor: { page: 1, box: boxOf(sighting.strip) }, model: MODEL } as const;
  const { confidence, doubt } = judgeVin(best, rivals);
  const offered = doubt ? rivals.filter(({ seen, share }) => seen > best.seen || share > 0.05).slice(0, 2) : [];
  return [
    { ...place, value: best.vin, confidence, doubt },
    ...offered.map(({ vin, share }) => ({
      ...place,
      value: vin,
      confidence: 0.9 * confidence * share / best.share,
      doubt: "This is another way to read unclear characters.",
    })),
  ];
}

/** The VINs among a picture's lines, each followed by its other readings if it is unclear. */
export async function findVins(scene: Scene, lines: Line[]): Promise<Candidate[]> {
  const sightings = lines.flatMap((line) => sightVin(line) ?? []);
  if (!sightings.some(({ oddness }) => oddness < WHOLE)) {
    for (const strip of mendFragments(lines).slice(0, MOST_FRAGMENTS)) {
      const sighting = sightVin(await readLine(scene.ocr, scene.picture, strip));
      if (sighting) sightings.push(sighting);
    }
  }

  const candidates: Candidate[] = [];
  const taken: Sighting[] = [];
  for (const sighting of sightings.sort((a, b) => a.oddness - b.oddness).slice(0, MOST_SIGHTINGS)) {
    const isSpare = taken.length > 0 && sighting.oddness >= WHOLE;
    if (isSpare || taken.some(({ strip }) => contains(strip, sighting.strip.centre))) continue;
    if (!scene.expected && sighting.context !== "labelled" && sighting.oddness > 2) continue;
    const [best, ...rivals] = await examine(scene, sighting);
    if (!best || !passesForVin(scene, sighting, best)) continue;
    taken.push(sighting);
    candidates.push(...candidatesOf(sighting, best, rivals));
  }
  return candidates;
}
