import { z } from "zod";
import { Instant } from "../parse.ts";

const PERCENT = "Enter a whole number from 1 to 99.";

export const Rollout = z.strictObject({
  startsAt: Instant.nullable().default(null).describe("Null for at once."),
  endsAt: Instant.nullable().default(null).describe("From then on, the version before it applies again."),
  percent: z.number(PERCENT).int(PERCENT).min(1, PERCENT).max(99, PERCENT).nullable().default(null)
    .describe("Only this share of claims gets it. Null for all."),
  openClaims: z.boolean().optional()
    .describe(
      "Also for claims reported before it starts. Left out, that is so unless `percent` is set. Never for workflows.",
    ),
}).meta({ id: "Rollout" });
export type Rollout = z.infer<typeof Rollout>;

export const AT_ONCE: Rollout = { startsAt: null, endsAt: null, percent: null };

/** When and for whom a published version applies. */
export interface Reign {
  version: number;
  startsAt: string;
  endsAt: string | null;
  percent: number | null;
  openClaims: boolean;
}

/** What rules are being chosen for: a claim, by its serial number and when it was reported. */
export interface Subject {
  serial: number;
  reportedAt: string;
}

/** 37 shares no factor with 100, so each hundred claims in a row hold exactly the share asked for, well spread. */
function isInCohort({ serial }: Subject, percent: number): boolean {
  return (serial * 37) % 100 < percent;
}

/** Of the versions that apply, the one that started last. With no subject, the one for everyone. */
export function inForce<T extends Reign>(versions: T[], now: string, subject?: Subject): T | undefined {
  return versions.filter(({ startsAt, endsAt, percent, openClaims }) => {
    const moment = openClaims || !subject ? now : subject.reportedAt;
    return startsAt <= moment && (endsAt === null || moment < endsAt) &&
      (percent === null || (subject && isInCohort(subject, percent)));
  }).toSorted((a, b) => b.startsAt.localeCompare(a.startsAt) || b.version - a.version)[0];
}

export const VERSION_STATES = {
  active: "In use",
  trial: "On trial",
  scheduled: "Scheduled",
  past: "Past",
  cancelled: "Cancelled",
} as const;
export type VersionState = keyof typeof VERSION_STATES;

export function stateOf(reign: Reign, versions: Reign[], now: string): VersionState {
  if (reign.endsAt === reign.startsAt) return "cancelled";
  if (reign.startsAt > now) return "scheduled";
  const isFor = (subject?: Subject): boolean => inForce(versions, now, subject)?.version === reign.version;
  if (reign.percent === null) return isFor() ? "active" : "past";
  return Array.from({ length: 100 }, (_, serial) => ({ serial, reportedAt: now })).some(isFor) ? "trial" : "past";
}

/** A dated version that a new one cannot stand beside, because neither would plainly follow the other. */
export function clashing(versions: Reign[], next: Omit<Reign, "version">, now: string): Reign | undefined {
  const isDated = next.startsAt > now || next.endsAt !== null;
  return versions.filter((other) => ["scheduled", "active", "trial"].includes(stateOf(other, versions, now)))
    .find(({ startsAt, endsAt }) => {
      if (startsAt === next.startsAt && startsAt > now) return true;
      return isDated && endsAt !== null && next.startsAt < endsAt && (next.endsAt === null || startsAt < next.endsAt);
    });
}
