import { eq } from "drizzle-orm";
import { newId } from "../../db/ids.ts";
import { candidates } from "../../db/schema/facts.ts";
import { policyWarning } from "../../domain/claims/policy-warning.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import type { ClaimCandidate, ClaimFact } from "../../domain/facts/claim-fact.ts";
import { enterValue } from "../../domain/facts/entry.ts";
import { type FactValue, NO_REVISION, outwardValue } from "../../domain/facts/fact.ts";
import type { Field } from "../../domain/facts/fields.ts";
import type { FactDecision } from "../../domain/facts/views.ts";
import { dayIn } from "../../domain/format.ts";
import { invalidField, Problem } from "../../domain/problems.ts";
import { can } from "../access/authorize.ts";
import type { Change } from "../change.ts";
import { assess } from "../claims/assess.ts";
import { addCandidates, type ClaimFile, loadFile } from "../claims/claim-file.ts";
import { keepingLevel, requireOpen } from "../claims/guards.ts";
import { loadPolicies } from "../claims/policies.ts";
import { reachClaim } from "../claims/reach.ts";
import { settle } from "../claims/settle.ts";
import { requireAccess, veilOf } from "../claims/veils.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { keepFeedback, withdrawFeedback } from "../quality/feedback.ts";

const SLIP_MS = 10 * 60_000;

const shown = (fact?: ClaimFact): FactValue | null => (fact ? outwardValue(fact.chosen) : null);

function requireField(ctx: Context, file: ClaimFile, field: Field): void {
  requireAccess(ctx, file.claim.id, veilOf(ctx, file), "edit", [field]);
}

/** `ifMatch` may be the claim's version or the fact's revision; the second lets the rest of the claim move on. */
async function openField(ctx: Context, id: string, field: Field, ifMatch?: string): Promise<[ClaimFile, ClaimFact?]> {
  const file = await loadFile(ctx, await reachClaim(ctx, id, "claim.edit"));
  requireField(ctx, file, field);
  const current = file.facts.find((fact) => fact.field === field);
  expectVersion(ifMatch, file.claim.version, current?.chosen.id ?? NO_REVISION);
  return [file, current];
}

/** The value to save, and the warnings that the person chose to override. */
async function checkedValue(
  ctx: Context,
  file: ClaimFile,
  field: Field,
  typed: FactValue,
  override = false,
): Promise<[FactValue, string[]]> {
  const { timeZone, currency, locale } = ctx.tenant;
  const entry = enterValue(field, typed, { today: dayIn(timeZone, ctx.now()), currency });
  if ("error" in entry) throw invalidField("value", entry.error);
  const { policyId, policyStatus } = file.claim;
  const [policy] = await loadPolicies(ctx, policyId && policyStatus === "matched" ? [policyId] : []);
  const conflict = policy && policyWarning(policy, field, entry.value, locale);
  const told = conflict && !can(ctx, "policy.read") ? "The policy says otherwise." : conflict;
  const warnings = [entry.warning, told].flatMap((one) => one ?? []);
  if (warnings.length > 0 && !override) {
    throw new Problem(
      "needs_confirmation",
      warnings.join(" "),
      warnings.map((message) => ({ field: "value", message })),
    );
  }
  return [entry.value, warnings];
}

/** Records a person's decision on a field, within a commit that is under way. The caller settles the claim. */
export async function applyDecision(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  field: Field,
  choice: FactDecision & { inField?: boolean },
  operationId?: string,
): Promise<void> {
  requireField(ctx, file, field);
  requireOpen(file.claim);
  const current = file.facts.find((fact) => fact.field === field);
  const offered = [...(current ? [current.chosen, ...current.alternatives] : []), ...file.candidates];
  const basis = choice.candidateId
    ? offered.find((one) => one.id === choice.candidateId && one.field === field)
    : current?.chosen;
  if (choice.candidateId && !basis) {
    throw invalidField("candidateId", "That is not one of this field's alternatives.");
  }
  const typed = choice.value === undefined || choice.value === null
    ? basis && outwardValue(basis)
    : { value: choice.value, currency: choice.currency ?? basis?.currency };
  if (!typed) throw invalidField("value", "This field has no value yet. Enter one.");

  const clearing = choice.value === null;
  const [value, overrode] = clearing
    ? [{ value: "" }, []]
    : await checkedValue(ctx, file, field, typed, choice.override);
  const tidy = (text: string | number): string => String(text).replace(/\s+/g, " ").trim();
  const unchanged = current && tidy(current.chosen.value) === tidy(value.value) &&
    current.chosen.currency === value.currency;
  if (unchanged && current.chosen.decision && !current.doubt) return;

  const decision = clearing ? "cleared" : unchanged ? current.chosen.decision ?? "verified" : "corrected";
  const candidate: ClaimCandidate = {
    id: newId("cnd"),
    field,
    ...value,
    decision,
    confidence: 1,
    origin: "person",
    at: change.at,
    evidenceId: basis?.evidenceId,
    anchor: basis?.anchor,
    model: basis?.model ?? "typed",
    decidedBy: { id: ctx.actor.id, name: ctx.actor.name },
    inField: choice.inField,
  };
  await keepFeedback(ctx, change, file, candidate, { reason: choice.reason, inBulk: Boolean(operationId) });
  addCandidates(ctx, change, file, [candidate]);
  file.claim.typed ||= decision !== "verified";
  change.record(file.claim, "fact.decided", {
    field,
    decision,
    before: shown(current),
    after: clearing ? null : outwardValue(value),
    reason: choice.reason,
    overrode: overrode.length > 0 ? overrode : undefined,
    operationId,
  });
}

/** A person confirms, corrects, enters or removes a value. From then on no reading changes it. Gives the claim's id. */
export function decideFact(
  ctx: Context,
  id: string,
  field: Field,
  choice: FactDecision,
  ifMatch?: string,
): Promise<string> {
  return commit(ctx, async (change) => {
    const [file] = await openField(ctx, id, field, ifMatch);
    await keepingLevel(ctx, change, file, choice.lowerLevel, () => applyDecision(ctx, change, file, field, choice));
    await settle(ctx, change, file);
    return file.claim.id;
  });
}

/** Takes back the latest decision on a field, which leaves the one before it or else what was read. */
export function undoDecision(
  ctx: Context,
  id: string,
  field: Field,
  ifMatch?: string,
  lowerLevel?: boolean,
): Promise<string> {
  return commit(ctx, async (change) => {
    const [file, current] = await openField(ctx, id, field, ifMatch);
    const last = file.candidates.findLast((candidate) => candidate.field === field && candidate.decision);
    if (!last) throw new Problem("wrong_state", "Nobody has changed this field, so there is nothing to undo.");
    requireOpen(file.claim);
    const withdraw = (): void => void (file.candidates = file.candidates.filter((candidate) => candidate !== last));
    // Taking back one's own slip at once leaves the claim where it stood before it.
    const ownSlip = last.decidedBy?.id === ctx.actor.id && Date.parse(change.at) - Date.parse(last.at) < SLIP_MS;
    if (ownSlip) withdraw();
    else await keepingLevel(ctx, change, file, lowerLevel, withdraw);
    change.write(ctx.db.sql.update(candidates).set({ withdrawnAt: change.at }).where(eq(candidates.id, last.id)));
    withdrawFeedback(ctx, change, last);
    const after = (await assess(ctx, file)).facts.find((fact) => fact.field === field);
    change.record(file.claim, "fact.undone", { field, before: shown(current), after: shown(after) });
    await settle(ctx, change, file);
    return file.claim.id;
  });
}

/** Logs that someone opened a fact to see its source. */
export async function noteFactView(ctx: Context, id: string, field: Field): Promise<void> {
  const claim = await reachClaim(ctx, id, "claim.read");
  ctx.accessLog.note(ctx, "access.fact", { claimId: claim.id, number: claimNumber(claim), field });
}
