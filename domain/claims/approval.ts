import { z } from "zod";
import { formatMoney, toMajorUnits } from "../facts/money.ts";
import type { Gap } from "./requirement.ts";

/** All that a payment rests on. Amounts are whole minor units of `currency`. */
export interface Footing {
  currency: string;
  locale: string;
  /** The chosen estimate's actual cash value, or else the amount claimed. Null if it is in another currency. */
  loss: number | null;
  deductible: number;
  limit: number | null;
  /** The currency of the policy's limit, if that is not the claim's. */
  foreignLimit?: string;
  /** The most that this person may approve. Null for no bound. */
  authority: number | null;
  paid: number;
  documents: number;
  gaps: Gap[];
  /** Why the workflow does not yet allow approval. */
  workflow: string[];
}

const Obstacle = z.object({
  code: z.enum(["no_evidence", "level", "workflow", "amount", "above_limit", "above_authority"]),
  message: z.string(),
});
export type Obstacle = z.infer<typeof Obstacle>;

export const ApprovalView = z.object({
  currency: z.string(),
  loss: z.number().nullable().describe("The chosen estimate's actual cash value, or else the amount claimed."),
  deductible: z.number(),
  limit: z.number().nullable(),
  authority: z.number().nullable().describe("The most that you may approve. Null for no bound."),
  paid: z.number().describe("Paid before the claim was reopened. It counts toward `amount`."),
  payable: z.number().nullable().describe("The loss less the deductible, up to the limit."),
  amount: z.number().nullable().describe("What `obstacles` is about: the amount asked for, or else `payable`."),
  obstacles: z.array(Obstacle),
}).meta({ id: "Approval" });
export type ApprovalView = z.infer<typeof ApprovalView>;

export function payable({ loss, deductible, limit }: Footing): number | null {
  return loss === null ? null : Math.min(Math.max(0, loss - deductible), limit ?? Infinity);
}

function shown(minor: number, { currency, locale }: Footing): string {
  return formatMoney(toMajorUnits(minor, currency), currency, locale);
}

/** What stands in the way of paying an amount, whoever pays it. No ruleset can waive the evidence or the limit. */
export function paymentObstacles(footing: Footing, amount: number | null): Obstacle[] {
  const { documents, gaps, limit, foreignLimit, currency } = footing;
  const found: Obstacle[] = [];
  if (documents === 0) found.push({ code: "no_evidence", message: "Add at least one document or photo." });
  // A loss above the limit is paid up to the limit, so it is the amount paid that is held against it.
  for (const { code, message } of gaps) if (code !== "within_limit") found.push({ code: "level", message });
  if (foreignLimit) {
    found.push({ code: "above_limit", message: `The claim is in ${currency}, and the limit in ${foreignLimit}.` });
  }
  if (amount !== null && limit !== null && amount > limit) {
    const message = `${shown(amount, footing)} is above the policy's limit of ${shown(limit, footing)}.`;
    found.push({ code: "above_limit", message });
  }
  return found;
}

/** What stands in the way of this person approving an amount. */
export function approvalObstacles(footing: Footing, amount: number | null): Obstacle[] {
  const { authority, paid, workflow, currency } = footing;
  const found = paymentObstacles(footing, amount);
  for (const message of workflow) found.push({ code: "workflow", message });
  if (amount === null) return [...found, { code: "amount", message: `Enter the amount to approve, in ${currency}.` }];
  if (amount < paid) found.push({ code: "amount", message: `${shown(paid, footing)} has been paid already.` });
  if (authority !== null && amount > authority) {
    const above = `${shown(amount, footing)} is above your authority of ${shown(authority, footing)}.`;
    found.push({ code: "above_authority", message: `${above} Ask a manager to approve it.` });
  }
  return found;
}
