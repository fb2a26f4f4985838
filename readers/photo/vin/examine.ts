import { checkVin } from "../../../domain/facts/vin.ts";
import { type Folded, foldLattice, likelyCodes } from "../../../models/ocr/beam.ts";
import { aspectOf } from "../../../models/ocr/lines.ts";
import type { Grade, Look } from "../../../models/ocr/networks.ts";
import { stretchOf } from "../../../models/ocr/strip.ts";
import type { Scene } from "../scene.ts";
import { VIN_ALPHABET, VIN_LENGTH } from "./alphabet.ts";
import type { Sighting } from "./locate.ts";
import { judgeVin, type VinGuess, voteOnVin } from "./vote.ts";

/** `pitch` is the width given to a character, in heights of the crop; `height` scales the crop. */
interface Crop {
  height: number;
  pitch: number;
  tone?: Look["tone"];
}

const QUICK_CROP: Crop = { height: 0.9, pitch: 0.5, tone: "heightened" };
const CAREFUL_CROPS: Crop[] = [
  { height: 1, pitch: 0.4 },
  { height: 0.85, pitch: 0.62 },
  { height: 1.15, pitch: 0.45 },
  { height: 0.75, pitch: 0.55 },
  { height: 1, pitch: 0.5, tone: "inverted" },
];
/** Characters' worth of room at each end of a crop. */
const MARGIN = 0.75;
/** A VIN seen this well needs no more looks. A check digit that agrees lowers the bar. */
const SETTLED = { quick: 0.95, checked: 0.9, unchecked: 0.96 };
/** A VIN that has led for this many looks, and is still in doubt, is left to review. One to be accepted gets them all. */
const STEADY = 3;
/** A sighting that fits no VIN better than this is some other text. */
const HOPELESS = 0.0005;

async function lookAt({ ocr, picture }: Scene, sighting: Sighting, grade: Grade, crop: Crop): Promise<Folded> {
  // The crop leaves room for whatever the first look missed.
  const margin = (MARGIN + sighting.missing) / (VIN_LENGTH - sighting.missing);
  const strip = { ...stretchOf(sighting.strip, -margin, 1 + margin), height: sighting.strip.height * crop.height };
  const stretch = crop.pitch * VIN_LENGTH * (1 + 2 * margin) / aspectOf(strip);
  return foldLattice(await ocr[grade].recognize(picture, strip, { stretch, tone: crop.tone }), VIN_ALPHABET);
}

/**
 * Looks at a sighting until it is settled, and gives the guesses. The quick recogniser is believed only with a check
 * digit and a known maker behind it. Otherwise it has no vote, since it is often sure and wrong.
 */
export async function examine(scene: Scene, sighting: Sighting): Promise<VinGuess[]> {
  const [glimpsed] = sighting.missing > 0 ? [] : likelyCodes(sighting.look);
  if (glimpsed && checkVin(glimpsed) === "valid" && scene.knowsMaker(glimpsed)) {
    const guesses = voteOnVin([sighting.look, await lookAt(scene, sighting, "quick", QUICK_CROP)], scene);
    if (guesses[0]?.vin === glimpsed && guesses[0].seen > SETTLED.quick) return guesses;
  }

  const looks: Folded[] = [];
  const leaders = new Set<string>();
  let guesses: VinGuess[] = [];
  for (const crop of CAREFUL_CROPS) {
    looks.push(await lookAt(scene, sighting, "careful", crop));
    guesses = voteOnVin(looks, scene);
    const { vin = "", seen = 0 } = guesses[0] ?? {};
    const isChecked = checkVin(vin) === "valid";
    const isConfirmed = looks.length > 1 || (isChecked && vin === glimpsed);
    if (isConfirmed && seen > (isChecked ? SETTLED.checked : SETTLED.unchecked)) break;
    const isSteady = leaders.add(vin).size === 1 && looks.length >= STEADY;
    if (isSteady && guesses[0] && judgeVin(guesses[0], guesses.slice(1)).doubt) break;
    if (seen < HOPELESS && (looks.length > 1 || sighting.oddness > 2)) break;
  }
  return guesses;
}
