import type { KnownFacts } from "./known-facts.ts";
import type { PolicyMatch } from "./match-policy.ts";
import type { Relation } from "./relations.ts";
import type { Line } from "./terms.ts";

/** All that requirements and routing rules may ask about a claim. */
export interface Situation {
  facts: KnownFacts;
  line: Line | null;
  policy: PolicyMatch;
  /** Flags that nobody has yet merged or dismissed. */
  duplicates: Relation[];
  files: { total: number; pending: number; unreadable: number };
  /** The day the loss was reported, in the workspace's time zone. */
  reportedOn: string;
  locale: string;
  currency: string;
}
