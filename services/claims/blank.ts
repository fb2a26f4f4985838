import type { ClaimRow } from "../../db/schema/claims.ts";
import { GENESIS } from "../../domain/ledger/chain.ts";

type Beginning = Pick<ClaimRow, "id" | "tenantId" | "status" | "channel" | "filedBy" | "reportedAt" | "reportedOn">;

/** A claim of which nothing is known yet. */
export function blankClaim(beginning: Beginning): ClaimRow {
  return {
    ...beginning,
    year: Number(beginning.reportedOn.slice(0, 4)),
    // The database numbers it. Until then it counts as later than every other claim.
    serial: Infinity,
    version: GENESIS.sequence,
    headHash: GENESIS.hash,
    changePosition: 0,
    updatedAt: beginning.reportedAt,
    ...{ clientId: null, assigneeId: null, queue: null, routeReason: null, routeVersion: null, routedAt: null },
    ...{ line: null, jurisdiction: null, typeKey: null, workflowVersion: null, details: {}, level: null, gaps: [] },
    ...{ policyId: null, policyStatus: null, policyReason: null, pinned: {}, typed: false },
    ...{ currency: null, reserves: {}, deductibleMinor: null, approvedMinor: null, paidMinor: 0 },
    ...{ verdict: null, closedAt: null, duplicates: [], dismissedDuplicates: [], mergedIntoId: null },
    ...{ photoConsent: null, lossPin: null, legalHold: null, consents: [], erasedAt: null },
  };
}
