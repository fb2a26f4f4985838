import { displayValue } from "../facts/display.ts";
import type { Field } from "../facts/fields.ts";
import type { Level } from "./levels.ts";
import type { ClaimView } from "./views.ts";

/** A claim in one line of a list. */
export interface ClaimSummary extends Pick<ClaimView, "id" | "number" | "status" | "reportedAt" | "mergedInto"> {
  insured?: string;
  policyNumber?: string;
  cause?: string;
  lossDate?: string;
  amount?: string;
  type?: string;
  level: Level | null;
  queue?: string;
  assignee?: string;
  unsure: number;
  unreadable: number;
  duplicate: boolean;
  reading: boolean;
}

export function isBeingRead({ status, evidence }: ClaimView): boolean {
  return status === "submitted" || evidence.some(({ state }) => state === "pending");
}

export function summarize(claim: ClaimView, locale: string): ClaimSummary {
  const { id, number, status, reportedAt, mergedInto, facts, evidence } = claim;
  const shown = (wanted: Field): string | undefined => {
    const fact = facts.find(({ field }) => field === wanted);
    return fact && displayValue(wanted, fact, locale);
  };
  return {
    id,
    number,
    status,
    reportedAt,
    mergedInto,
    insured: shown("insuredName"),
    policyNumber: shown("policyNumber"),
    cause: shown("causeOfLoss"),
    lossDate: shown("lossDate"),
    amount: shown("amount"),
    type: claim.type?.name,
    level: claim.validationLevel?.code ?? null,
    queue: claim.routing?.queueName,
    assignee: claim.assignee?.name,
    unsure: facts.filter((fact) => fact.doubt).length,
    unreadable: evidence.filter(({ state, role }) => state === "unreadable" && role !== "inline").length,
    duplicate: claim.duplicates.length > 0,
    reading: isBeingRead(claim),
  };
}
