import type { Candidate } from "../../../domain/facts/fact.ts";
import { checkVin } from "../../../domain/facts/vin.ts";
import { likelyCodes } from "../../../models/ocr/beam.ts";
import { type Line, readLine } from "../../../models/ocr/lines.ts";
import { OCR_VERSION } from "../../../models/ocr/networks.ts";
import { boxOf, contains } from "../../../models/ocr/strip.ts";
import type { Scene } from "../scene.ts";
import { examine } from "./examine.ts";
import { mendFragments, type Sighting, sightVin } from "./locate.ts";
import { judgeVin, type VinGuess } from "./vote.ts";

const MODEL = `vin/2 ${OCR_VERSION}`;
/** A sighting less odd than this has seventeen characters. */
const WHOLE = 1;
const MOST_SIGHTINGS = 3;
const MOST_FRAGMENTS = 4;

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

/** Whether a line so plainly holds a VIN that the search for one can stop. */
export function isPlainlyVin({ knowsMaker }: Scene, line: Line): boolean {
  const sighting = line.confidence > 0.9 ? sightVin(line) : undefined;
  const [vin] = sighting && sighting.oddness < WHOLE ? likelyCodes(sighting.look) : [];
  return vin !== undefined && (knowsMaker(vin) || checkVin(vin) === "valid");
}

/** The VINs among a picture's lines, each followed by its other readings if it is unclear. */
export async function findVins(scene: Scene, lines: Line[]): Promise<Candidate[]> {
  const sightings = lines.flatMap((line) => sightVin(line) ?? []);
  if (!sightings.some(({ oddness }) => oddness < WHOLE)) {
    for (const strip of mendFragments(lines).slice(0, MOST_FRAGMENTS)) {
      const sighting = sightVin(await readLine(scene.ocr.quick, scene.picture, strip));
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
