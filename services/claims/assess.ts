import { jurisdictionOf } from "../../domain/claims/jurisdictions.ts";
import { type KnownFacts, knownFacts, textOf } from "../../domain/claims/known-facts.ts";
import { lineOfBusiness, matchPolicy, policyCandidates, type PolicyMatch } from "../../domain/claims/match-policy.ts";
import type { Policy } from "../../domain/claims/policy.ts";
import { relate, type Relation } from "../../domain/claims/relations.ts";
import { type Standing, standing } from "../../domain/claims/requirement.ts";
import type { Situation } from "../../domain/claims/situation.ts";
import type { ClaimCandidate, ClaimFact } from "../../domain/facts/claim-fact.ts";
import { CLAIM_FIELDS } from "../../domain/facts/fields.ts";
import { resolveFacts } from "../../domain/facts/resolve.ts";
import type { Rules } from "../../domain/rulesets/kinds.ts";
import type { ClaimType } from "../../domain/rulesets/workflows.ts";
import { taskKey } from "../../domain/work/plan.ts";
import { progressOf, type StepProgress, typeOf } from "../../domain/work/workflow.ts";
import type { Context } from "../context.ts";
import { loadRules } from "../rulesets/rulesets.ts";
import { type ClaimFile, troubledFiles } from "./claim-file.ts";
import { neighboursOf } from "./neighbours.ts";
import { loadPolicies, policiesLike } from "./policies.ts";

export interface Assessment extends Standing {
  rules: Rules;
  facts: ClaimFact[];
  situation: Situation;
  type: ClaimType;
  steps: StepProgress[];
}

interface Weighed {
  facts: ClaimFact[];
  policy: PolicyMatch;
}

const ownCandidates = (file: ClaimFile): ClaimCandidate[] =>
  file.candidates.filter(({ field }) => CLAIM_FIELDS.includes(field));

function asReported(file: ClaimFile, rules: Rules): KnownFacts {
  return knownFacts(resolveFacts(ownCandidates(file), rules.thresholds.document));
}

/** Finds the claim's policy among some, and resolves its facts with what that policy vouches for. */
function weigh(ctx: Context, file: ClaimFile, rules: Rules, policies: Policy[]): Weighed {
  const [{ claim }, reported] = [file, asReported(file, rules)];
  const picked = policies.find(({ id }) => claim.pinned.policy && id === claim.policyId);
  const policy = matchPolicy(reported, policies, ctx.tenant.locale, picked);
  const vouched = policyCandidates(policy, reported, Boolean(picked)).map((candidate): ClaimCandidate => {
    const id = `${policy.policy?.id}.${policy.policy?.version}.${candidate.field}`;
    return { ...candidate, id, origin: "policy", source: "policy", at: claim.reportedAt };
  });
  return { policy, facts: resolveFacts([...ownCandidates(file), ...vouched], rules.thresholds.document) };
}

function situate(ctx: Context, file: ClaimFile, { facts, policy }: Weighed, duplicates: Relation[]): Situation {
  const [{ claim, evidence, tasks }, known, { locale, currency }] = [file, knownFacts(facts), ctx.tenant];
  const dealtWith = (id: string): boolean =>
    tasks.some(({ key, status }) => key === taskKey("unreadable", id) && status === "done");
  const [{ channel, details, reportedOn }, imported] = [claim, claim.channel === "import"];
  const issuedIn = policy.status === "matched" ? policy.policy?.jurisdiction : undefined;
  return {
    ...{ facts: known, policy, duplicates, channel, details, reportedOn, locale, currency },
    accounts: ownCandidates(file).filter(({ field }) => field === "lossDescription").map(({ value }) => String(value)),
    line: (imported ? claim.line : null) ?? lineOfBusiness(known, policy),
    jurisdiction: claim.pinned.jurisdiction
      ? claim.jurisdiction
      : jurisdictionOf(textOf(known, "lossLocation")) ?? issuedIn ?? null,
    files: {
      // A row of a sheet is all the record that an imported claim starts with.
      total: evidence.length + Number(imported),
      pending: evidence.filter(({ state }) => state === "pending").length,
      unreadable: troubledFiles(file).filter(({ id }) => !dealtWith(id)).length,
    },
  };
}

function conclude({ claim, tasks }: ClaimFile, rules: Rules, facts: ClaimFact[], situation: Situation): Assessment {
  const requirements = rules.requirements.document;
  const chosen = claim.pinned.type || claim.verdict ? claim.typeKey : null;
  const type = typeOf(rules.workflows.document, situation, standing(situation, requirements).reached, chosen);
  const { reached, gaps } = standing(situation, requirements, type.fields);
  const status = claim.status === "submitted" ? "under_review" : claim.status;
  return {
    rules,
    facts,
    situation,
    type,
    reached,
    gaps,
    steps: progressOf(type, { situation, level: reached, status, tasks }),
  };
}

/** Works out where a claim stands from its candidates, the policies on file and its rules. It writes nothing. */
export async function assess(ctx: Context, file: ClaimFile): Promise<Assessment> {
  const [{ claim, evidence }, rules] = [file, await loadRules(ctx, file.claim)];
  const policies = claim.pinned.policy && claim.policyId
    ? await loadPolicies(ctx, [claim.policyId])
    : await policiesLike(ctx, asReported(file, rules));
  const weighed = weigh(ctx, file, rules, policies);
  const known = knownFacts(weighed.facts);
  // Half-read evidence could tie a report to the wrong claim, so relations wait for the last file.
  const duplicates = evidence.some(({ state }) => state === "pending")
    ? claim.duplicates
    : (await neighboursOf(ctx, file, known))
      .filter((other) => other.claim.serial < claim.serial && !claim.dismissedDuplicates.includes(other.id))
      .flatMap((other) => relate(known, other) ?? []);
  return conclude(file, rules, weighed.facts, situate(ctx, file, weighed, duplicates));
}

/** How a claim would stand as a new one under other rules, with the policy and the duplicates that it has. */
export function assessAgain(ctx: Context, past: ClaimFile, rules: Rules, policies: Policy[]): Assessment {
  const claim = {
    ...past.claim,
    status: "under_review",
    verdict: null,
    pinned: { ...past.claim.pinned, type: false },
  } as const;
  const file = { ...past, claim, tasks: past.tasks.filter(({ kind }) => kind !== "workflow") };
  const weighed = weigh(ctx, file, rules, policies.filter(({ id }) => id === claim.policyId));
  return conclude(file, rules, weighed.facts, situate(ctx, file, weighed, claim.duplicates));
}
