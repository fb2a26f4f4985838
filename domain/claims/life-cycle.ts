import type { ClaimAction } from "../access/actions.ts";
import type { ClaimStatus } from "./terms.ts";

/** A claim's facts can be changed only in these states. */
export const OPEN: ClaimStatus[] = ["draft", "submitted", "under_review"];
/** Somebody still has work to do on it. */
export const IN_HAND: ClaimStatus[] = [...OPEN, "approved"];

/** Where a person may take a claim from each state, and the right that it needs. Review begins by itself. */
export const MOVES: Record<ClaimStatus, Partial<Record<ClaimStatus, ClaimAction>>> = {
  draft: { submitted: "claim.add", cancelled: "claim.add" },
  submitted: { cancelled: "claim.decide" },
  under_review: { approved: "claim.decide", rejected: "claim.decide", cancelled: "claim.decide" },
  approved: { closed: "claim.decide", under_review: "claim.assign" },
  rejected: { closed: "claim.decide", under_review: "claim.assign" },
  closed: { under_review: "claim.assign" },
  cancelled: { under_review: "claim.assign" },
  merged: {},
};

export const NEEDS_REASON: ClaimStatus[] = ["rejected", "cancelled", "under_review"];

/** How a claim ended. It outlasts closing, and is taken away by reopening. */
export interface Verdict {
  status: "approved" | "rejected" | "cancelled";
  at: string;
  by: string;
  reason: string | null;
}

export function isOpen({ status }: { status: ClaimStatus }): boolean {
  return OPEN.includes(status);
}
