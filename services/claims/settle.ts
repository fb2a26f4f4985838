import { and, eq } from "drizzle-orm";
import { facts } from "../../db/schema/facts.ts";
import { isOpen } from "../../domain/claims/life-cycle.ts";
import { IDENTIFYING, type Relation } from "../../domain/claims/relations.ts";
import { valueKey } from "../../domain/facts/agreement.ts";
import type { ClaimFact } from "../../domain/facts/claim-fact.ts";
import { CLAIM_FIELDS, type Field } from "../../domain/facts/fields.ts";
import { contextForMember } from "../access/actors.ts";
import { byRoleAlone, can } from "../access/authorize.ts";
import type { Change } from "../change.ts";
import type { Context } from "../context.ts";
import { sealNew } from "../seals/seal.ts";
import { dispatch } from "../work/dispatch.ts";
import { assess, type Assessment } from "./assess.ts";
import { type ClaimFile, keepImported, loadFile } from "./claim-file.ts";
import { join } from "./join.ts";
import { findClaim, loadTies } from "./reach.ts";
import { indexFact, indexText } from "./search.ts";

const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

/** Saves the facts that changed, and names them. */
function saveFacts(ctx: Context, change: Change, file: ClaimFile, resolved: ClaimFact[]): Field[] {
  const { sql } = ctx.db;
  const of = (list: ClaimFact[], field: Field): ClaimFact | undefined => list.find((fact) => fact.field === field);
  const changed = CLAIM_FIELDS.filter((field) => differ(of(file.facts, field), of(resolved, field)));
  keepImported(ctx, change, file.claim.id, file.facts.filter(({ field }) => changed.includes(field)));
  for (const field of changed) {
    const fact = of(resolved, field);
    change.write(sql.delete(facts).where(and(eq(facts.claimId, file.claim.id), eq(facts.field, field))));
    if (fact) {
      const row = { field, valueKey: valueKey(field, fact.chosen), needsReview: Boolean(fact.doubt), fact };
      change.write(sql.insert(facts).values({ ...row, tenantId: ctx.tenant.id, claimId: file.claim.id }));
    }
    indexFact(ctx, change, file.claim.id, field, fact);
  }
  file.facts = resolved;
  return changed;
}

/** Saves the policy match, duplicates, level and gaps, recording each that moved. Tells whether anything did. */
function saveStanding(ctx: Context, change: Change, { claim }: ClaimFile, assessment: Assessment): boolean {
  const { situation: { policy: match, duplicates, line, jurisdiction, files }, reached, gaps, rules, type } =
    assessment;
  const policy = { policyId: match.policy?.id ?? null, policyStatus: match.status, policyReason: match.reason };
  const underWay = files.pending === 0 && claim.status !== "draft";
  const workflowVersion = claim.workflowVersion ?? (underWay ? rules.workflows.version : null);
  const next = { ...policy, duplicates, line, jurisdiction, typeKey: type.key, workflowVersion, level: reached, gaps };
  // The first reading moves these with every file; the timeline gets only where they ended up.
  const reading = claim.status === "submitted";
  const worthRecording = (moved: boolean): boolean => (reading ? files.pending === 0 : moved);

  if (worthRecording(claim.policyId !== policy.policyId || claim.policyStatus !== match.status)) {
    change.conclude(claim, "claim.policy_matched", {
      status: match.status,
      policyId: policy.policyId,
      reason: match.reason,
    });
  }
  if (claim.policyId !== policy.policyId) {
    indexText(
      ctx,
      change,
      claim.id,
      "policy",
      match.policy && `${match.policy.number} ${match.policy.holderName ?? ""}`,
    );
  }
  for (const { claimId, number, reason } of duplicates) {
    const known = claim.duplicates.some((flag) => flag.claimId === claimId);
    if (!known) change.conclude(claim, "claim.duplicate_flagged", { claimId, number, reason });
  }
  if (worthRecording(claim.level !== reached)) {
    change.conclude(claim, "claim.level_changed", { to: reached, rulesetVersion: rules.requirements.version });
  }
  if (workflowVersion !== null && (claim.typeKey !== type.key || claim.workflowVersion === null)) {
    change.conclude(claim, "claim.typed", { type: type.key, name: type.name, rulesetVersion: workflowVersion });
  }
  const moved = differ(claim, { ...claim, ...next });
  Object.assign(claim, next);
  return moved;
}

/** The claim that a new report follows up on, if there is just one and its filer may add to it. */
async function claimToJoin(
  ctx: Context,
  { claim }: ClaimFile,
  relations: Relation[],
): Promise<[ClaimFile, string] | []> {
  const [relation, another] = relations.filter(({ kind }) => kind === "follow_up");
  // A claim from the field arrives a piece at a time, so what it first says is not enough to join it by.
  if (claim.status !== "submitted" || claim.clientId || claim.channel === "import" || !relation || another) return [];
  const [target, filer] = await Promise.all([findClaim(ctx, relation.claimId), contextForMember(ctx, claim.filedBy)]);
  if (!target || !filer || !can(byRoleAlone(filer), "claim.add", await loadTies(ctx, target))) return [];
  return [await loadFile(ctx, target), relation.reason];
}

/**
 * Brings a claim up to date after any change to it: seals, facts, policy, duplicates, level, and once every file is read,
 * queue, assignee and tasks. It writes only what differs, so it is safe to run at any time.
 */
export async function settle(ctx: Context, change: Change, file: ClaimFile): Promise<void> {
  const { claim } = file;
  if (claim.mergedIntoId) return;
  await sealNew(ctx, change, file);
  const assessment = await assess(ctx, file);
  // A join cannot be undone, so it never rests on a value that only a language model picked out.
  const guessed = assessment.facts.some(({ field, chosen }) => chosen.origin === "llm" && IDENTIFYING.includes(field));
  const [target, reason] = guessed ? [] : await claimToJoin(ctx, file, assessment.situation.duplicates);
  if (target && reason) {
    join(ctx, change, file, target, reason);
    return await settle(ctx, change, target);
  }

  const fields = saveFacts(ctx, change, file, assessment.facts);
  let moved = saveStanding(ctx, change, file, assessment) || fields.length > 0;
  if (assessment.situation.files.pending === 0 || !isOpen(claim)) {
    const identityMoved = fields.some((field) => field === "lossDate" || IDENTIFYING.includes(field));
    // Two reports read at the same moment cannot see each other. A job that runs after the commit can.
    if (claim.status === "submitted" || identityMoved) change.enqueue("claim.crosscheck", claim.id);
    moved = await dispatch(ctx, change, file, assessment) || moved;
  }
  if (moved && !change.touches(claim)) {
    change.conclude(claim, "claim.reassessed", { fields, rulesetVersion: assessment.rules.thresholds.version });
  }
}
