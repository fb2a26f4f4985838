import { CLAIM_FIELDS, type Field, FIELDS, isField } from "../facts/fields.ts";
import { formatMoney, toMajorUnits } from "../facts/money.ts";
import { counted, inSentence, listed } from "../format.ts";
import type { FormSchema } from "../rulesets/form-schema.ts";
import type { CHECKS } from "../rulesets/names.ts";
import type { Requirement, Requirements } from "../rulesets/requirements.ts";
import { labelOf, unanswered } from "../work/labels.ts";
import { textOf } from "./known-facts.ts";
import { type Level, LEVEL_ORDER, rank } from "./levels.ts";
import type { Situation } from "./situation.ts";

export interface Gap {
  /** `missing` can be asked of the claimant, `unsure` needs review, and `blocked` needs a decision. */
  kind: "missing" | "unsure" | "blocked";
  /** The field or check that is not met. */
  code: string;
  /** The field to fill or review, where there is one. */
  field: Field | null;
  /** The lowest level that it holds back. */
  level: Level;
  message: string;
}

export interface Standing {
  reached: Level | null;
  gaps: Gap[];
}

type Shortfall = Omit<Gap, "code" | "level">;
type Check = (situation: Situation) => Shortfall | undefined;

/** An unsure value is good enough to work with, but not to send out or to pay on. */
const CERTAINTY_FROM: Level = "external";

const blocked = (message: string, field: Field | null = null): Shortfall => ({ kind: "blocked", field, message });
const label = (field: Field): string => inSentence(FIELDS[field].label);

function anyOf(first: Field, ...others: Field[]): Check {
  return ({ facts }) => {
    const present = [first, ...others].filter((field) => facts[field]);
    if (present.some((field) => !facts[field]?.doubt)) return undefined;
    if (present[0]) return { kind: "unsure", field: present[0], message: `${FIELDS[present[0]].label} needs review.` };
    const wanted = listed([FIELDS[first].label, ...others.map(label)], "disjunction");
    return { kind: "missing", field: first, message: `${wanted} is missing.` };
  };
}

const withinLimit: Check = ({ facts: { amount }, policy: { policy, status }, locale }) => {
  if (!amount?.currency || !policy || policy.limit === null || status !== "matched") return undefined;
  if (amount.currency !== policy.currency) {
    return blocked(`The amount is in ${amount.currency}, and the policy's limit in ${policy.currency}.`, "amount");
  }
  if (toMajorUnits(Number(amount.value), amount.currency) <= policy.limit) return undefined;
  return blocked(`The amount is above the limit of ${formatMoney(policy.limit, policy.currency, locale)}.`, "amount");
};

const NAMED: Record<keyof typeof CHECKS, Check> = {
  evidence: ({ files }) => (files.total ? undefined : blocked("The claim has no evidence.")),
  circumstances: anyOf("causeOfLoss", "lossDescription"),
  possible_date: ({ facts, reportedOn }) =>
    (textOf(facts, "lossDate") ?? "") > reportedOn
      ? blocked("The date of loss is after the day it was reported.", "lossDate")
      : undefined,
  contact: anyOf("phone", "email"),
  vehicle: anyOf("vin", "licensePlate"),
  files_read: ({ files: { pending, unreadable } }) => {
    if (pending > 0) return blocked(`${counted(pending, "file")} still to be read.`);
    return unreadable > 0
      ? blocked(`${counted(unreadable, "file")} could not be read. Look, then complete the task.`)
      : undefined;
  },
  within_limit: withinLimit,
  no_duplicate: ({ duplicates: [first] }) => first && blocked(`This may be a duplicate of ${first.number}.`),
};

function applies({ lines, causes }: Requirement, { line, facts }: Situation): boolean {
  return (lines.length === 0 || lines.some((one) => one === line)) &&
    (causes.length === 0 || causes.some((one) => one === facts.causeOfLoss?.value));
}

/** The level that a claim has reached, and all that the levels above it lack, nearest first. `fields` are its type's own. */
export function standing(situation: Situation, requirements: Requirements, fields?: FormSchema): Standing {
  const found = requirements.items.filter((item) => applies(item, situation)).flatMap(({ needs, level }): Gap[] => {
    const shortfall = (isField(needs) ? anyOf(needs) : NAMED[needs])(situation);
    if (!shortfall) return [];
    const waits = shortfall.kind === "unsure" && rank(level) < rank(CERTAINTY_FROM);
    return [{ ...shortfall, code: needs, level: waits ? CERTAINTY_FROM : level }];
  });
  for (
    const field of CLAIM_FIELDS.filter((name) =>
      situation.facts[name]?.doubt && situation.facts[name].status !== "review"
    )
  ) {
    found.push({
      kind: "unsure",
      code: field,
      field,
      level: "payment",
      message: `New evidence disagrees with the ${label(field)} that was decided.`,
    });
  }
  for (const key of fields ? unanswered(fields, situation.details) : []) {
    const message = `${fields && labelOf(fields, key)} is missing.`;
    found.push({ kind: "missing", code: `details.${key}`, field: null, level: "payment", message });
  }
  // No ruleset can waive this one: nothing is paid without a policy in force.
  if (situation.policy.status !== "matched") {
    found.push({ ...blocked(situation.policy.reason), code: "policy", level: "payment" });
  }
  const gaps = found.sort((a, b) => rank(a.level) - rank(b.level))
    .filter((gap, at) =>
      found.findIndex(({ kind, field }) => kind === gap.kind && field === gap.field) === at || !gap.field
    );
  return { reached: gaps[0] ? LEVEL_ORDER[rank(gaps[0].level) - 1] ?? null : "payment", gaps };
}
