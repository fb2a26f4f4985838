/** The words of the trade, by the keys that are stored. */

export const LINES = { auto: "Auto", property: "Property", liability: "Liability" } as const;
export type Line = keyof typeof LINES;

export const CLAIM_STATUSES = {
  draft: "Draft",
  submitted: "Submitted",
  under_review: "Under review",
  approved: "Approved",
  rejected: "Rejected",
  closed: "Closed",
  cancelled: "Cancelled",
  merged: "Merged",
} as const;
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

export const CHANNELS = {
  web: "Web",
  portal: "Claimant portal",
  email: "Email",
  sms: "Text message",
  field: "Field app",
  api: "API",
  webhook: "Webhook",
  import: "Import",
} as const;
export type Channel = keyof typeof CHANNELS;

export const RESERVES = { indemnity: "Indemnity", medical: "Medical", expense: "Expenses" } as const;
export type ReserveKind = keyof typeof RESERVES;

export const PARTY_ROLES = {
  reporter: "Reporter",
  insured: "Insured",
  claimant: "Third-party claimant",
  driver: "Driver",
  injured: "Injured person",
  witness: "Witness",
  agent: "Agent or broker",
  repairer: "Repairer or contractor",
  public_adjuster: "Public adjuster",
  attorney: "Attorney",
  medical: "Medical provider",
  insurer: "Other insurer",
  other: "Other",
} as const;
export type PartyRole = keyof typeof PARTY_ROLES;

export const CONTACT_CHANNELS = { email: "Email", sms: "Text message", whatsapp: "WhatsApp" } as const;
export type ContactChannel = keyof typeof CONTACT_CHANNELS;
