import { checkVin, requiresCheckDigit } from "../../../domain/facts/vin.ts";
import { type Folded, likelihoodOf, likelyCodes } from "../../../models/ocr/beam.ts";
import { calibrate } from "../../../models/ocr/calibration.ts";
import { plausibility, type VinKnowledge } from "./prior.ts";

export interface VinGuess {
  vin: string;
  /** The chance of this VIN by its pixels alone: the geometric mean over the looks. */
  seen: number;
  /** Its share among the guesses, once what is known of VINs in general is weighed in. */
  share: number;
}

export interface VinJudgement {
  confidence: number;
  doubt?: string;
}

const GUESSES_PER_LOOK = 6;
/** One look that lost a character must not veto what the others saw. */
const LEAST_LIKELIHOOD = 1e-5;
const UNSURE = 0.85;
const CLEAR = 0.88;

/** Pools several looks at one VIN. The guesses come best first. */
export function voteOnVin(looks: Folded[], knowledge: VinKnowledge): VinGuess[] {
  const vins = new Set(looks.flatMap((look) => likelyCodes(look).slice(0, GUESSES_PER_LOOK)));
  const weighed = [...vins].map((vin) => {
    const product = looks.reduce((all, look) => all * Math.max(LEAST_LIKELIHOOD, likelihoodOf(vin, look)), 1);
    const seen = product ** (1 / looks.length);
    return { vin, seen, weight: seen * plausibility(vin, knowledge) };
  });
  const total = weighed.reduce((sum, { weight }) => sum + weight, 0);
  return weighed.map(({ vin, seen, weight }) => ({ vin, seen, share: weight / total })).sort((a, b) =>
    b.share - a.share
  );
}

function differences(vin: string, other: string): number[] {
  return [...vin].flatMap((character, at) => character === other[at] ? [] : [at]);
}

function unclearPart(vin: string, rival: string | undefined): string {
  const [at, ...more] = rival ? differences(vin, rival) : [];
  if (at === undefined || more.length > 0) return "Some characters are not clear.";
  return `Character ${at + 1} may be ${vin[at]} or ${rival?.[at]}.`;
}

/** How far the best guess can be trusted. A guess that the pixels alone would not have given is always in doubt. */
export function judgeVin({ vin, seen, share }: VinGuess, rivals: VinGuess[]): VinJudgement {
  const plainest = rivals.filter((rival) => rival.seen > seen).sort((a, b) => b.seen - a.seen)[0];
  if (plainest) {
    return {
      confidence: Math.min(UNSURE, share * seen ** 0.25),
      doubt: `It reads as ${plainest.vin}, but this fits the rules for VINs better. Compare it with the photo.`,
    };
  }
  const verdict = checkVin(vin);
  if (verdict === "mismatch") {
    const doubt = "The check digit does not agree with the other characters. Compare it with the photo.";
    return { confidence: 0.5 * seen, doubt };
  }
  // One wrong reading in eleven passes the check, and more where the guess was chosen for passing it.
  const gain = verdict === "valid" ? (requiresCheckDigit(vin) ? 6 : 2.5) : 1;
  const support = Math.min(share, gain * seen / (gain * seen + 1 - seen));
  // With no check digit, a stroke that every look half misses would pass unnoticed, so only a clear VIN is accepted.
  const most = verdict === "valid" ? 1 : seen >= CLEAR ? 0.98 : UNSURE;
  const confidence = Math.min(calibrate("vin", support), most);
  if (/\D/.test(vin.slice(13))) {
    return { confidence: Math.min(UNSURE, confidence), doubt: "A VIN ends in four digits, and this does not." };
  }
  return confidence >= 0.9 ? { confidence } : { confidence, doubt: unclearPart(vin, rivals[0]?.vin) };
}
