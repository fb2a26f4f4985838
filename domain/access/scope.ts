import { z } from "zod";
import { JURISDICTIONS } from "../claims/jurisdictions.ts";
import { CLAIM_STATUSES, LINES } from "../claims/terms.ts";
import { inSentence, listed } from "../format.ts";

export const TIES = {
  assigned: "Assigned to them",
  unassigned: "Unassigned",
  filed: "Reported or added to by them",
} as const;
export type Tie = keyof typeof TIES;

/** What a claim can be tested on, and the values of each. */
export const TRAITS = {
  tie: { name: "The claim", values: TIES },
  line: { name: "The line of business", values: LINES },
  jurisdiction: { name: "The jurisdiction", values: JURISDICTIONS },
  status: { name: "The status", values: CLAIM_STATUSES },
} satisfies Record<string, { name: string; values: Readonly<Record<string, string>> }>;
export type Trait = keyof typeof TRAITS;

const Test = z.object({
  on: z.enum(["tie", "line", "jurisdiction", "status"]),
  is: z.enum(["one_of", "none_of"]).default("one_of"),
  values: z.array(z.string()).min(1, "Choose at least one.").max(100),
}).refine(({ on, values }) => values.every((value) => Object.hasOwn(TRAITS[on].values, value)), {
  path: ["values"],
  error: "One of these values is not known.",
}).meta({ id: "AccessTest" });
export type Test = z.infer<typeof Test>;

export const Scope = z.array(Test).max(8).describe("The claims for which every test holds. With none, every claim.");
export type Scope = z.infer<typeof Scope>;

/** All that a decision needs to know of a claim. */
export interface ClaimTies {
  id: string;
  line: string | null;
  jurisdiction: string | null;
  status: string;
  /** Whoever reported it, sent any of its evidence, or is a party to it. A merge therefore keeps both reports' senders. */
  filerIds: string[];
  assigneeId: string | null;
  /** Whoever holds one of its open tasks counts as assigned. */
  taskAssigneeIds: string[];
  /** Tags that say which purposes have consent. */
  consents: string[];
}

function isTied(tie: string, memberId: string, claim: ClaimTies): boolean {
  if (tie === "filed") return claim.filerIds.includes(memberId);
  if (tie === "unassigned") return claim.assigneeId === null;
  return claim.assigneeId === memberId || claim.taskAssigneeIds.includes(memberId);
}

/** `ifUnknown` is the answer for a line or a jurisdiction that is not known yet: the caller gives the safe one. */
export function covers(scope: Scope, memberId: string, claim: ClaimTies, ifUnknown: boolean): boolean {
  return scope.every(({ on, is, values }) => {
    if (on === "tie") return values.some((tie) => isTied(tie, memberId, claim)) === (is === "one_of");
    const value = claim[on];
    return value === null ? ifUnknown : values.includes(value) === (is === "one_of");
  });
}

function clause({ on, is, values }: Test): string {
  const table: Readonly<Record<string, string>> = TRAITS[on].values;
  const names = values.map((value) => table[value] ?? value).map((
    name,
  ) => (on === "jurisdiction" ? name : inSentence(name)));
  return `${inSentence(TRAITS[on].name)} is ${is === "none_of" ? "not " : ""}${listed(names, "disjunction")}`;
}

export function describeScope(scope: Scope): string {
  return scope.length === 0 ? "on every claim" : `where ${listed(scope.map(clause))}`;
}
