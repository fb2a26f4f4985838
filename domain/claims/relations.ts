import { agree } from "../facts/agreement.ts";
import { type Cause, type Field, FIELDS } from "../facts/fields.ts";
import { daysBetween, inSentence } from "../format.ts";
import { type KnownFacts, textOf } from "./known-facts.ts";

/** Another claim that shares something with this one. */
export interface Neighbour {
  id: string;
  number: string;
  facts: KnownFacts;
  /** This report quotes that claim's number. */
  quoted: boolean;
  /** This report is a reply to an email on that claim. */
  sameThread: boolean;
  /** The name of a file that both hold, byte for byte. */
  sharedFile?: string;
}

export interface Relation {
  /** A follow-up is sure enough to join by itself. A duplicate waits for a person. */
  kind: "follow_up" | "duplicate";
  claimId: string;
  number: string;
  reason: string;
}

/** The fields by which neighbours are found. */
export const IDENTIFYING: Field[] = ["policyNumber", "vin", "licensePlate", "insuredName", "claimNumber"];

/** Causes that two accounts of one event may give, as a break-in is both a theft and a broken window. */
const KINDRED: Cause[][] = [
  ["theft", "vandalism", "glass"],
  ["collision", "glass", "liability"],
  ["wind", "hail", "lightning", "water_weather"],
  ["flood", "water_weather", "water_plumbing"],
  ["fire", "lightning"],
  ["hail", "glass"],
];

function causesDiffer(ours: KnownFacts, theirs: KnownFacts): boolean {
  const [a, b] = [textOf(ours, "causeOfLoss"), textOf(theirs, "causeOfLoss")];
  if (!a || !b || a === b) return false;
  return !KINDRED.some((kin: string[]) => kin.includes(a) && kin.includes(b));
}

function agreement(field: Field, ours: KnownFacts, theirs: KnownFacts): boolean | undefined {
  const [a, b] = [ours[field], theirs[field]];
  if (!a || !b) return undefined;
  // A loss near midnight is often dated a day apart by two people.
  return field === "lossDate" ? daysBetween(String(a.value), String(b.value)) <= 1 : agree(field, a, b);
}

/** Whether a report follows up on an earlier claim, repeats it, or neither. */
export function relate(facts: KnownFacts, other: Neighbour): Relation | undefined {
  const same = (field: Field): boolean | undefined => agreement(field, facts, other.facts);
  const as = (kind: Relation["kind"], reason: string): Relation => {
    return { kind, claimId: other.id, number: other.number, reason };
  };
  const differing = (["lossDate", "policyNumber", "vin", "insuredName"] satisfies Field[]).find((field) =>
    same(field) === false
  );
  const tie = (other.quoted && "It quotes that claim's number") ||
    (other.sameThread && "It replies to an email on that claim") ||
    (same("claimNumber") && (same("policyNumber") || same("insuredName")) &&
      `Both carry the reference ${textOf(facts, "claimNumber")}`);
  if (tie) {
    const against = differing ?? (causesDiffer(facts, other.facts) ? "causeOfLoss" : undefined);
    if (against) return as("duplicate", `${tie}, but gives another ${inSentence(FIELDS[against].label)}.`);
    // A join cannot be undone, so it does not rest on a reference that is still in doubt.
    const inDoubt = !other.quoted && !other.sameThread && facts.claimNumber?.status === "review";
    return as(inDoubt ? "duplicate" : "follow_up", `${tie}.`);
  }

  const shared = IDENTIFYING.find((field) => field !== "claimNumber" && same(field));
  const namesakes = shared === "insuredName" && same("policyNumber") === false;
  if (shared && same("lossDate") && same("vin") !== false && !namesakes) {
    return as("duplicate", `Both have the same ${inSentence(FIELDS[shared].label)} and date of loss.`);
  }
  if (other.sharedFile && !differing) return as("duplicate", `Both hold the same file, ${other.sharedFile}.`);
  return undefined;
}
