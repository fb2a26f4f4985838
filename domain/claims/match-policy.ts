import { agree, sameName } from "../facts/agreement.ts";
import type { Candidate } from "../facts/fact.ts";
import { type Field, FIELDS } from "../facts/fields.ts";
import { formatDay, inSentence, listed } from "../format.ts";
import { type KnownFacts, textOf } from "./known-facts.ts";
import { suggestedLine } from "./line.ts";
import { inForce, type Policy, type PolicyStatus } from "./policy.ts";
import { type Line, LINES } from "./terms.ts";

export interface PolicyMatch {
  status: PolicyStatus;
  policy?: Policy;
  reason: string;
  /** The fields on which claim and policy agree. */
  agreed: Field[];
}

interface Comparison {
  policy: Policy;
  agreed: Field[];
  differed: Field[];
}

const WEIGHTS: Partial<Record<Field, number>> = { policyNumber: 8, vin: 4, insuredName: 2 };
const names = (fields: Field[]): string => listed(fields.map((field) => inSentence(FIELDS[field].label)));

/** A policy in joint names, such as "Ana and Luis Vega", is each one's. */
function isHolder(name: string, holderName: string): boolean {
  const surname = holderName.split(/\s+/).at(-1);
  const holders = holderName.split(/\s+(?:and|&)\s+|\s*;\s*/i).map((
    one,
  ) => (/\s/.test(one) ? one : `${one} ${surname}`));
  return [holderName, ...holders].some((holder) => sameName(name, holder));
}

function compare(policy: Policy, facts: KnownFacts): Comparison {
  const [vin, name] = [textOf(facts, "vin"), textOf(facts, "insuredName")];
  const verdicts: [Field, boolean | undefined][] = [
    ["policyNumber", facts.policyNumber && agree("policyNumber", facts.policyNumber, { value: policy.number })],
    ["vin", vin && policy.vins.length > 0 ? policy.vins.includes(vin) : undefined],
    ["insuredName", name && policy.holderName ? isHolder(name, policy.holderName) : undefined],
  ];
  const where = (wanted: boolean): Field[] => verdicts.filter(([, is]) => is === wanted).map(([field]) => field);
  return { policy, agreed: where(true), differed: where(false) };
}

function judge(
  { policy, agreed, differed }: Comparison,
  facts: KnownFacts,
  locale: string,
  picked: boolean,
): PolicyMatch {
  const [named, day, loss] = [`Policy ${policy.number}`, textOf(facts, "lossDate"), suggestedLine(facts)];
  const result = (status: PolicyStatus, reason: string): PolicyMatch => ({ status, policy, reason, agreed });
  if (!picked) {
    const byNumber = agreed.includes("policyNumber");
    if (byNumber && differed.length > 0) return result("mismatch", `${named} has a different ${names(differed)}.`);
    if (agreed.length < 2 || differed.length > 0) {
      return result("suggested", `${named} agrees only on ${names(agreed)}. Confirm it, or choose another.`);
    }
    if (loss?.firm && policy.line !== loss.line && policy.line !== "liability") {
      const [covered, claimed] = [policy.line, loss.line].map((line) => inSentence(LINES[line]));
      return result("mismatch", `${named} is for ${covered}, and this loss looks like ${claimed}.`);
    }
  }
  if (day && !inForce(policy, day)) {
    return result("not_in_force", `${named} was not in force on ${formatDay(day, locale)}.`);
  }
  return result("matched", picked ? `${named} was chosen by a person.` : `${named} matches on ${names(agreed)}.`);
}

/**
 * Finds a claim's policy. Two of number, VIN and name must agree and none differ; one alone is only a suggestion.
 * Among the terms of one policy, the one in force on the day of loss wins. `picked` is a person's choice.
 */
export function matchPolicy(facts: KnownFacts, policies: Policy[], locale: string, picked?: Policy): PolicyMatch {
  const day = textOf(facts, "lossDate");
  if (picked) return judge(compare(picked, facts), facts, locale, true);
  const score = ({ policy, agreed }: Comparison): number =>
    agreed.reduce((sum, field) => sum + (WEIGHTS[field] ?? 0), day && inForce(policy, day) ? 1 : 0);
  const [best, next] = policies
    .map((policy) => compare(policy, facts))
    .filter(({ agreed }) => agreed.length > 0)
    .sort((a, b) => score(b) - score(a) || b.policy.effectiveFrom.localeCompare(a.policy.effectiveFrom));
  if (!best) {
    const number = textOf(facts, "policyNumber");
    const reason = number ? `No policy with the number ${number} is on file.` : "No policy on file fits this claim.";
    return { status: "unknown", reason, agreed: [] };
  }
  if (next && score(next) === score(best) && next.policy.number !== best.policy.number) {
    const reason = `Policies ${best.policy.number} and ${next.policy.number} fit equally well. Choose one.`;
    return { status: "suggested", policy: best.policy, reason, agreed: best.agreed };
  }
  return judge(best, facts, locale, false);
}

/**
 * What a matched policy says of the claim. It vouches for a field only when the match rests on some other field,
 * and no more surely than that field was read: otherwise a misreading could confirm itself.
 */
export function policyCandidates(match: PolicyMatch, facts: KnownFacts, picked: boolean): Candidate[] {
  const { policy, status, agreed } = match;
  if (!policy || (status !== "matched" && status !== "not_in_force")) return [];
  const offers: [Field, string | undefined][] = [
    ["policyNumber", policy.number],
    ["insuredName", agreed.includes("insuredName") ? textOf(facts, "insuredName") : policy.holderName ?? undefined],
    ["vin", agreed.includes("vin") ? textOf(facts, "vin") : undefined],
  ];
  return offers.flatMap(([field, value]) => {
    const support = agreed.filter((other) => other !== field).map((other) => facts[other]?.confidence ?? 0);
    const confidence = Math.min(0.97, Math.max(picked ? 1 : 0, ...support));
    return value && confidence > 0 ? [{ field, value, confidence, model: "policy/1" }] : [];
  });
}

/** The line of business: the policy's once it is matched, else what the facts suggest. */
export function lineOfBusiness(facts: KnownFacts, { policy, status }: PolicyMatch): Line | null {
  const settled = status === "matched" || status === "not_in_force";
  return (settled ? policy?.line : suggestedLine(facts)?.line ?? policy?.line) ?? null;
}
