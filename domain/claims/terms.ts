/** The words of the trade, by the keys that are stored. */

export const LINES = { auto: "Auto", property: "Property", liability: "Liability" } as const;
export type Line = keyof typeof LINES;

export const CLAIM_STATUSES = { submitted: "Being read", under_review: "Under review", merged: "Merged" } as const;
export type ClaimStatus = keyof typeof CLAIM_STATUSES;

export const POLICY_STATUSES = {
  matched: "Matched",
  suggested: "Possible match",
  mismatch: "Details differ",
  not_in_force: "Not in force",
  unknown: "Not found",
} as const;

/** ClaimFlow's own number for a claim. The serial runs on across years, within a workspace. */
export function claimNumber({ year, serial }: { year: number; serial: number }): string {
  return `CF-${year}-${String(serial).padStart(6, "0")}`;
}

export function parseClaimNumber(text: string): { year: number; serial: number } | undefined {
  const [, year, serial] = text.trim().match(/^CF[- ]?(\d{4})[- ]?(\d{6,9})$/i) ?? [];
  return year && serial ? { year: Number(year), serial: Number(serial) } : undefined;
}
