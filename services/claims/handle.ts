import { SUBJECTS } from "../../domain/access/subjects.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import type { ClaimChange } from "../../domain/claims/views.ts";
import { invalidField, notFound, Problem } from "../../domain/problems.ts";
import { takesReferrals } from "../../domain/work/route.ts";
import { authorize, byRoleAlone } from "../access/authorize.ts";
import type { Change } from "../change.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { assignClaim, chooseAssignee } from "../work/assign.ts";
import { type ClaimFile, loadFile } from "./claim-file.ts";
import { expectClaimVersion, keepingLevel, requireOpen } from "./guards.ts";
import { join } from "./join.ts";
import { changeFinancials, changeParticulars } from "./particulars.ts";
import { loadPolicies } from "./policies.ts";
import { reachClaim, tiesOf } from "./reach.ts";
import { settle } from "./settle.ts";
import { reachParts, requireAccess, veilOf } from "./veils.ts";

async function moveToQueue(ctx: Context, change: Change, file: ClaimFile, key: string | null): Promise<void> {
  const { claim } = file;
  const queue = (await loadRuleset(ctx, "routing", claim)).document.queues.find((one) => one.key === key);
  if (!queue || !takesReferrals(queue)) authorize(ctx, "claim.assign", tiesOf(file));
  if (key !== null && !queue) throw invalidField("queue", "Choose a queue that exists.");
  // A claim that is sent to another queue is staffed by that queue, whoever had taken it.
  claim.pinned = { ...claim.pinned, queue: Boolean(queue), assignee: false };
  if (!queue) return change.record(claim, "claim.released", { what: "queue" });
  const reason = `Moved here by ${ctx.actor.name}.`;
  Object.assign(claim, { queue: key, routeReason: reason, routeVersion: null });
  change.record(claim, "claim.routed", { queue: queue.key, queueName: queue.name, reason, rulesetVersion: null });
}

async function choosePolicy(
  ctx: Context,
  change: Change,
  { claim }: ClaimFile,
  policyId: string | null,
): Promise<void> {
  claim.pinned = { ...claim.pinned, policy: policyId !== null };
  if (policyId === null) return change.record(claim, "claim.released", { what: "policy" });
  const [policy] = await loadPolicies(ctx, [policyId]);
  if (!policy) throw invalidField("policyId", "Choose a policy of this workspace.");
  claim.policyId = policyId;
  change.record(claim, "claim.policy_chosen", { policyId, number: policy.number });
}

/** Changes a claim by hand. The rules then leave each such choice alone. Its assignee and reserves outlast a decision. */
export function changeClaim(ctx: Context, id: string, edit: ClaimChange, ifMatch?: string): Promise<string> {
  return commit(ctx, async (change) => {
    const file = await loadFile(ctx, await reachClaim(ctx, id, "claim.edit"));
    const { claim } = file;
    await expectClaimVersion(ctx, claim, ifMatch);
    const { assigneeId: _, reserves: __, lowerLevel, ...ofOpenClaims } = edit;
    if (Object.keys(ofOpenClaims).length > 0) requireOpen(claim);
    // The policy gives the line. With the jurisdiction, that could move the claim out from under a mask.
    const rescopes = edit.policyId !== undefined || edit.jurisdiction !== undefined;
    if (rescopes) requireAccess(byRoleAlone(ctx), claim.id, veilOf(byRoleAlone(ctx), file), "read", SUBJECTS);
    if (edit.reserves || edit.deductible !== undefined) {
      requireAccess(ctx, claim.id, veilOf(ctx, file), "edit", ["settlement"]);
    }
    if (edit.queue !== undefined) await moveToQueue(ctx, change, file, edit.queue);
    await keepingLevel(ctx, change, file, lowerLevel, async () => {
      if (edit.policyId !== undefined) await choosePolicy(ctx, change, file, edit.policyId);
      await changeParticulars(ctx, change, file, edit);
    });
    await changeFinancials(ctx, change, claim, edit);
    if (edit.assigneeId !== undefined && edit.assigneeId !== claim.assigneeId) {
      const assignee = await chooseAssignee(ctx, file, claim.assigneeId, edit.assigneeId);
      claim.pinned = { ...claim.pinned, assignee: true };
      assignClaim(ctx, change, file, assignee, ctx.actor);
    }
    await settle(ctx, change, file);
    return claim.id;
  });
}

/** Merges a report into another claim, and gives that claim's id. */
export function mergeClaim(ctx: Context, id: string, intoId: string): Promise<string> {
  return commit(ctx, async (change) => {
    // A merge ties each side's people to the whole for good, and puts one side's values under the other's rules.
    const [from] = await reachParts(byRoleAlone(ctx), id, "claim.edit", SUBJECTS);
    const to = await reachClaim(byRoleAlone(ctx), intoId, "claim.add");
    if (from.id === to.id) throw invalidField("into", "These are the same claim already.");
    requireOpen(from);
    if (from.paidMinor > 0) {
      throw new Problem("wrong_state", "This claim has been paid on. Merge the other one into it.");
    }
    const [report, target] = [await loadFile(ctx, from), await loadFile(ctx, to)];
    join(ctx, change, report, target, "They are the same loss.");
    await settle(ctx, change, target);
    return to.id;
  });
}

/** Records that a flagged claim is a loss of its own. It is not flagged against that claim again. */
export function dismissDuplicate(ctx: Context, id: string, otherId: string): Promise<string> {
  return commit(ctx, async (change) => {
    const file = await loadFile(ctx, await reachClaim(ctx, id, "claim.edit"));
    const { claim } = file;
    const flag = claim.duplicates.find(({ claimId }) => claimId === otherId);
    if (!flag) throw notFound(`duplicate flag on ${claimNumber(claim)}`);
    claim.dismissedDuplicates = [...claim.dismissedDuplicates, otherId];
    claim.duplicates = claim.duplicates.filter((other) => other !== flag);
    change.record(claim, "claim.duplicate_dismissed", { claimId: otherId, number: flag.number });
    await settle(ctx, change, file);
    return claim.id;
  });
}
