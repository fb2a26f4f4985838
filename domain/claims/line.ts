import { type KnownFacts, textOf } from "./known-facts.ts";
import type { PolicyMatch } from "./match-policy.ts";
import type { Line } from "./terms.ts";

const VEHICLE = /\b(car|vehicle|truck|van|suv|motorcycle|bumper|windshield|windscreen|fender|rear-ended)\b/i;
const BUILDING = /\b(roof|house|home|basement|kitchen|ceiling|building|apartment|shop|warehouse|fence|pipe)\b/i;
const PROPERTY_CAUSES = ["water_plumbing", "water_weather", "lightning"];

/** The line of business: the policy's once it is found, else what the facts suggest, else null. */
export function lineOfBusiness(facts: KnownFacts, match: PolicyMatch): Line | null {
  if (match.policy && match.status !== "suggested") return match.policy.line;
  const [cause = "", story = ""] = [textOf(facts, "causeOfLoss"), textOf(facts, "lossDescription")];
  if (facts.vin || facts.licensePlate || cause === "collision") return "auto";
  if (cause === "liability") return "liability";
  if (PROPERTY_CAUSES.includes(cause)) return "property";
  if (VEHICLE.test(story)) return "auto";
  return BUILDING.test(story) || facts.serialNumber ? "property" : null;
}
