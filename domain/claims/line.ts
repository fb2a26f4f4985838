import { type KnownFacts, textOf } from "./known-facts.ts";
import type { Line } from "./terms.ts";

const VEHICLE = /\b(car|vehicle|truck|van|suv|motorcycle|bumper|windshield|windscreen|fender|rear-ended)\b/i;
const BUILDING = /\b(roof|house|home|basement|kitchen|ceiling|building|apartment|shop|warehouse|fence|pipe)\b/i;

/** The line of business that the facts point to. It is `firm` if it rests on more than a word or a likely cause. */
export function suggestedLine(facts: KnownFacts): { line: Line; firm: boolean } | undefined {
  const [cause = "", story = ""] = [textOf(facts, "causeOfLoss"), textOf(facts, "lossDescription")];
  if (facts.vin || facts.licensePlate) return { line: "auto", firm: true };
  // A car can hit a house.
  if (cause === "collision") return { line: "auto", firm: !BUILDING.test(story) };
  if (cause === "liability") return { line: "liability", firm: false };
  if (cause === "water_plumbing") return { line: "property", firm: !VEHICLE.test(story) };
  if (VEHICLE.test(story)) return { line: "auto", firm: false };
  const ofBuilding = BUILDING.test(story) || facts.serialNumber || ["water_weather", "lightning"].includes(cause);
  return ofBuilding ? { line: "property", firm: false } : undefined;
}
