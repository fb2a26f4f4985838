import { checkVin, requiresCheckDigit } from "../../../domain/facts/vin.ts";
import { FIRST_YEAR, YEAR_CODES } from "../../vehicle/decode.ts";
import type { Scene } from "../scene.ts";

/** What is known of VINs in general. */
export type VinKnowledge = Pick<Scene, "knowsMaker" | "latestYear">;

const lettersIn = (part: string): number => part.replace(/\d/g, "").length;

/** The tenth character is the year in North America and China. Elsewhere it may be anything, and is often 0. */
function byYear(vin: string, latestYear: number): number {
  const offset = YEAR_CODES.indexOf(vin.charAt(9));
  if (!requiresCheckDigit(vin)) return /[UZ]/.test(vin.charAt(9)) ? 0.3 : 1;
  if (offset < 0) return 0.05;
  // On an American car a letter in seventh place means 2010 or later. Lorries and motorcycles are exempt.
  const isSecondCycle = !vin.startsWith("L") && lettersIn(vin.charAt(6)) > 0;
  return isSecondCycle && FIRST_YEAR + YEAR_CODES.length + offset > latestYear ? 0.3 : 1;
}

/** How much likelier a string is to be a real VIN than another that looks the same. */
export function plausibility(vin: string, { knowsMaker, latestYear }: VinKnowledge): number {
  // Where the check digit is optional it only settles near ties, since many true VINs there fail it.
  const byCheck = { valid: 8, unchecked: 1, mismatch: 0.05, malformed: 0 }[checkVin(vin)];
  // ISO 3779 makes the last four characters digits. The two before them usually are, and no VIN starts with 0.
  const byForm = 0.02 ** lettersIn(vin.slice(13)) * 0.3 ** lettersIn(vin.slice(11, 13)) * (vin[0] === "0" ? 0.02 : 1);
  return byCheck * byForm * byYear(vin, latestYear) * (knowsMaker(vin) ? 8 : 1);
}
