import { knownFacts } from "../../domain/claims/known-facts.ts";
import { lineOfBusiness, matchPolicy, policyCandidates } from "../../domain/claims/match-policy.ts";
import { relate } from "../../domain/claims/relations.ts";
import { type Standing, standing } from "../../domain/claims/requirement.ts";
import type { Situation } from "../../domain/claims/situation.ts";
import type { ClaimCandidate, ClaimFact } from "../../domain/facts/claim-fact.ts";
import { CLAIM_FIELDS } from "../../domain/facts/fields.ts";
import { resolveFacts } from "../../domain/facts/resolve.ts";
import { dayIn } from "../../domain/format.ts";
import type { Rules } from "../../domain/rulesets/kinds.ts";
import { taskKey } from "../../domain/work/plan.ts";
import type { Context } from "../context.ts";
import { loadRules } from "../rulesets/rulesets.ts";
import { type ClaimFile, troubledFiles } from "./claim-file.ts";
import { neighboursOf } from "./neighbours.ts";
import { loadPolicies, policiesLike } from "./policies.ts";

export interface Assessment extends Standing {
  rules: Rules;
  facts: ClaimFact[];
  situation: Situation;
}

/** Works out where a claim stands from its candidates, the policies on file and today's rules. It writes nothing. */
export async function assess(ctx: Context, file: ClaimFile): Promise<Assessment> {
  const { claim, evidence } = file;
  const { locale, currency, timeZone } = ctx.tenant;
  const rules = await loadRules(ctx);
  const own = file.candidates.filter(({ field }) => CLAIM_FIELDS.includes(field));
  const reported = knownFacts(resolveFacts(own, rules.thresholds.document));

  const [picked] = await loadPolicies(ctx, claim.pinned.policy && claim.policyId ? [claim.policyId] : []);
  const policy = matchPolicy(reported, picked ? [] : await policiesLike(ctx, reported), locale, picked);
  const vouched = policyCandidates(policy, reported, Boolean(picked)).map((candidate): ClaimCandidate => {
    const id = `${policy.policy?.id}.${policy.policy?.version}.${candidate.field}`;
    return { ...candidate, id, origin: "policy", source: "policy", at: claim.reportedAt };
  });
  const facts = resolveFacts([...own, ...vouched], rules.thresholds.document);
  const known = knownFacts(facts);

  const dealtWith = (id: string): boolean =>
    file.tasks.some(({ key, status }) => key === taskKey("unreadable", id) && status === "done");
  const files = {
    total: evidence.length,
    pending: evidence.filter(({ state }) => state === "pending").length,
    unreadable: troubledFiles(file).filter(({ id }) => !dealtWith(id)).length,
  };
  // Half-read evidence could tie a report to the wrong claim, so relations wait for the last file.
  const duplicates = files.pending > 0 ? claim.duplicates : (await neighboursOf(ctx, file, known))
    .filter((other) => other.claim.serial < claim.serial && !claim.dismissedDuplicates.includes(other.id))
    .flatMap((other) => relate(known, other) ?? []);

  const reportedOn = dayIn(timeZone, new Date(claim.reportedAt));
  const line = lineOfBusiness(known, policy);
  const accounts = own.filter(({ field }) => field === "lossDescription").map(({ value }) => String(value));
  const situation = { facts: known, accounts, line, policy, duplicates, files, reportedOn, locale, currency };
  return { rules, facts, situation, ...standing(situation, rules.requirements.document) };
}
