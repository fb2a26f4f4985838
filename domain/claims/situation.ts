import type { Answers } from "../rulesets/form-schema.ts";
import type { KnownFacts } from "./known-facts.ts";
import type { PolicyMatch } from "./match-policy.ts";
import type { Relation } from "./relations.ts";
import type { Channel, Line } from "./terms.ts";

/** All that requirements and routing rules may ask about a claim. */
export interface Situation {
  facts: KnownFacts;
  /** Every telling of the loss. A later, blander one does not take back what an earlier one said. */
  accounts: string[];
  line: Line | null;
  jurisdiction: string | null;
  channel: Channel;
  /** The answers to its type's own fields. */
  details: Answers;
  policy: PolicyMatch;
  /** Flags that nobody has yet merged or dismissed. */
  duplicates: Relation[];
  /** `unreadable` counts those that nobody has dealt with yet. */
  files: { total: number; pending: number; unreadable: number };
  /** The day the loss was reported, in the workspace's time zone. */
  reportedOn: string;
  locale: string;
  currency: string;
}
