import { z } from "zod";
import { formatMoney } from "../facts/money.ts";
import { listed } from "../format.ts";
import { keyOf, Money } from "../parse.ts";
import { inWords } from "../work/labels.ts";
import { RULESET_NAMES } from "./names.ts";
import type { Glossary, Outline } from "./outline.ts";
import { RoleKey } from "./roles.ts";

const Authority = Money.nullable().describe("In the workspace's currency. Null for no bound.");

export const Approvals = z.object({
  byRole: z.record(RoleKey, Authority).describe(
    "A role that is left out has that of the nearest role that it inherits from, or else none.",
  ),
  byMember: z.record(z.string().max(60), Authority).describe("Takes the place of that member's role's."),
  secondPerson: z.array(keyOf(RULESET_NAMES))
    .describe("Kinds of rules whose changes someone else must approve. If any are listed, these rules are too."),
}).meta({ id: "ApprovalRules" });
export type Approvals = z.infer<typeof Approvals>;

export const DEFAULT_APPROVALS: Approvals = {
  byRole: { adjuster: 25_000, investigator: 10_000, manager: 250_000, admin: null },
  byMember: {},
  secondPerson: [],
};

/** The most that a member may approve, in major units. Null for no bound. */
export function authorityOf({ byRole, byMember }: Approvals, id: string, lineage: string[]): number | null {
  const given = [
    new Map(Object.entries(byMember)).get(id),
    ...lineage.map((key) => new Map(Object.entries(byRole)).get(key)),
  ];
  const authority = given.find((most) => most !== undefined);
  return authority === undefined ? 0 : authority;
}

export function needsSecondPerson({ secondPerson }: Approvals, kind: keyof typeof RULESET_NAMES): boolean {
  return secondPerson.includes(kind) || (kind === "approvals" && secondPerson.length > 0);
}

export function outlineApprovals({ byRole, byMember, secondPerson }: Approvals, glossary: Glossary): Outline {
  const bound = (name: string, most: number | null = null): Outline[number] => [
    `Authority of ${name}`,
    most === null ? "No bound" : formatMoney(most, glossary.currency, glossary.locale),
  ];
  return [
    ...Object.entries(byRole).map(([role, most]) => bound(`the ${inWords(role)} role`, most)),
    ...Object.entries(byMember).map(([id, most]) => bound(glossary.people[id] ?? "someone unknown", most)),
    ["Changes that need a second person", listed(secondPerson.map((kind) => RULESET_NAMES[kind])) || "None"],
  ];
}
