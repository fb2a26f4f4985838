import type { Check } from "./formats.ts";
import type { SealSummary } from "./views.ts";

export const CHECK_NAMES: Record<Check["name"], string> = {
  seal: "The seal",
  content: "The content",
  signer: "Who sealed it",
  time: "When",
  device: "How it arrived",
  place: "Where",
  replay: "Repeats",
  burst: "The frames",
  bundle: "The bundle",
  custody: "Custody",
};

export const OUTCOMES: Record<Check["outcome"], string> = {
  pass: "Passed",
  note: "Note",
  warn: "Warning",
  fail: "Failed",
};

export const DISCLOSURES = {
  exact: "Exact position",
  coarse: "Position to a kilometre",
  verdict: "The verdict only",
} as const;

export const MOST_SKEW_SECONDS = 120;

/** What in a seal an adjuster should look at, in a few words. A missing position is never one. */
export function sealConcern(
  { replay, arrivedAltered, device, clockSkewSeconds, place }: SealSummary,
): string | undefined {
  if (arrivedAltered) return "Arrived altered";
  if (replay) return "Sent before";
  if (device === "invalid" || device === "not_enrolled") return "Untrusted device";
  if (place === "outside") return "Taken elsewhere";
  return Math.abs(clockSkewSeconds ?? 0) > MOST_SKEW_SECONDS ? "Clock was off" : undefined;
}
