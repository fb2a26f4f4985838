import { inSentence } from "../format.ts";
import type { Sentences } from "../ledger/sentences.ts";
import { RULESET_NAMES } from "./names.ts";
import type { Reign } from "./rollout.ts";

interface OfKind {
  kind: keyof typeof RULESET_NAMES;
}

export interface RulesetPayloads {
  "ruleset.drafted": OfKind & { draftId: string };
  "ruleset.discarded": OfKind & { draftId: string };
  "ruleset.proposed": OfKind & { draftId: string };
  "ruleset.declined": OfKind & { draftId: string; reason: string };
  "ruleset.published": OfKind & Reign & { restores?: number; proposedBy?: string };
  "ruleset.cancelled": OfKind & { version: number };
}

const named = ({ kind }: OfKind): string => inSentence(RULESET_NAMES[kind]);

export const RULESET_SENTENCES: Sentences<RulesetPayloads> = {
  "ruleset.drafted": (draft) => `Saved a draft of ${named(draft)}`,
  "ruleset.discarded": (draft) => `Discarded a draft of ${named(draft)}`,
  "ruleset.proposed": (draft) => `Asked for approval of a change to ${named(draft)}`,
  "ruleset.declined": (draft) => `Sent back a change to ${named(draft)}. Reason: ${draft.reason}`,
  "ruleset.published": (rules) =>
    `${rules.proposedBy ? "Approved and published" : "Published"} version ${rules.version} of ${named(rules)}` +
    (rules.percent ? `, for ${rules.percent}% of ${rules.kind === "roles" ? "people" : "claims"}` : "") +
    (rules.restores ? `, as a copy of version ${rules.restores}` : ""),
  "ruleset.cancelled": (rules) => `Cancelled version ${rules.version} of ${named(rules)} before it started`,
};
