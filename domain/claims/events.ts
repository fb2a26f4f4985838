import { formatMoney } from "../facts/money.ts";
import { inSentence, listed } from "../format.ts";
import type { Sentences } from "../ledger/sentences.ts";
import { jurisdictionName } from "./jurisdictions.ts";
import { type Level, LEVELS } from "./levels.ts";
import { type ClaimStatus, PARTY_ROLES, type PartyRole, type ReserveKind, RESERVES } from "./terms.ts";

/** In major units. */
interface Sum {
  amount: number;
  currency: string;
}

/** What the desk records on a claim's stream. */
export interface DeskPayloads {
  "claim.status_changed": Partial<Sum> & { from: ClaimStatus; to: ClaimStatus; reason?: string };
  "claim.typed": { type: string; name: string; rulesetVersion: number };
  "claim.details_changed": { labels: string[]; values: Record<string, unknown> };
  "claim.jurisdiction_chosen": { jurisdiction: string | null };
  "claim.level_lowered": { from: Level };
  "claim.reserved": Sum & { kind: ReserveKind };
  "claim.deductible_set": { amount: number | null; currency: string };
  "claim.paid": Sum;
  "party.saved": { partyId: string; role: PartyRole; name: string; added: boolean };
  "party.removed": { partyId: string; name: string };
  "note.added": { noteId: string; shared: boolean };
  "estimate.saved": Sum & { estimateId: string; author: string; chosen: boolean };
  "estimate.removed": { estimateId: string; author: string };
  "excerpt.changed": { excerptId: string; section: string; change: "added" | "approved" | "removed" };
  "task.drafted": { taskId: string; title: string };
  "task.escalated": { taskId: string; title: string; assigneeId: string; name: string; reason: string };
}

const MOVED: Record<ClaimStatus, string> = {
  draft: "Made the claim a draft",
  submitted: "Submitted the claim",
  under_review: "Reopened the claim",
  approved: "Approved the claim",
  rejected: "Rejected the claim",
  closed: "Closed the claim",
  cancelled: "Cancelled the claim",
  merged: "Merged the claim",
};
const EXCERPT_CHANGES = { added: "Quoted", approved: "Approved the excerpt of", removed: "Removed the excerpt of" };

export const DESK_SENTENCES: Sentences<DeskPayloads> = {
  "claim.status_changed": ({ from, to, amount, currency, reason }, locale) =>
    [
      from === "submitted" && to === "under_review" ? "Began the review" : MOVED[to],
      amount !== undefined && currency && ` for ${formatMoney(amount, currency, locale)}`,
      reason && `. Reason: ${reason}`,
    ].filter(Boolean).join(""),
  "claim.typed": ({ name, rulesetVersion }) => `Set the claim's type to ${name}, workflow version ${rulesetVersion}`,
  "claim.details_changed": ({ labels }) => `Changed ${listed(labels.map((label) => `“${label}”`))}`,
  "claim.jurisdiction_chosen": ({ jurisdiction }) =>
    jurisdiction ? `Set the jurisdiction to ${jurisdictionName(jurisdiction)}` : "Left the jurisdiction to the facts",
  "claim.level_lowered": ({ from }) => `Saved a change that takes the claim below “${LEVELS[from]}”`,
  "claim.reserved": ({ kind, amount, currency }, locale) =>
    `Set the reserve for ${inSentence(RESERVES[kind])} to ${formatMoney(amount, currency, locale)}`,
  "claim.deductible_set": ({ amount, currency }, locale) =>
    amount === null
      ? "Went back to the policy's deductible"
      : `Set the deductible to ${formatMoney(amount, currency, locale)}`,
  "claim.paid": ({ amount, currency }, locale) => `Recorded a payment of ${formatMoney(amount, currency, locale)}`,
  "party.saved": ({ role, name, added }) =>
    added ? `Added ${name} as ${inSentence(PARTY_ROLES[role])}` : `Changed the details of ${name}`,
  "party.removed": ({ name }) => `Removed ${name} from the parties`,
  "note.added": ({ shared }) => (shared ? "Wrote a shared note" : "Wrote an internal note"),
  "estimate.saved": ({ author, amount, currency, chosen }, locale) =>
    `Saved an estimate of ${formatMoney(amount, currency, locale)} by ${author}${chosen ? ", to settle on" : ""}`,
  "estimate.removed": ({ author }) => `Removed the estimate by ${author}`,
  "excerpt.changed": ({ section, change }) => `${EXCERPT_CHANGES[change]} ${section}`,
  "task.drafted": ({ title }) => `Saved a draft of “${title}”`,
  "task.escalated": ({ title, name, reason }) => `Escalated “${title}” to ${name}. Reason: ${reason}`,
};
