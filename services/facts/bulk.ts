import { setImmediate } from "node:timers/promises";
import { newId } from "../../db/ids.ts";
import type { BulkAccept, BulkAssign, BulkResult, ItemName } from "../../domain/facts/bulk.ts";
import { Problem } from "../../domain/problems.ts";
import { authorize } from "../access/authorize.ts";
import type { Change } from "../change.ts";
import { type ClaimFile, loadFile } from "../claims/claim-file.ts";
import { reachClaim } from "../claims/reach.ts";
import { settle } from "../claims/settle.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { delegateReview } from "../work/delegate.ts";
import { applyDecision } from "./decide.ts";

function refusalOf(ctx: Context, error: unknown): BulkResult["results"][number]["error"] {
  if (error instanceof Problem) return { code: error.code, message: error.message };
  ctx.report("An item of a bulk action failed", error);
  return { code: "internal", message: "Something went wrong on our side. Try this one again." };
}

/** Commits each item by itself, so that one refusal holds up no other. */
async function forEachItem<T extends ItemName>(
  ctx: Context,
  items: T[],
  act: (change: Change, file: ClaimFile, item: T, operationId: string) => Promise<void>,
): Promise<BulkResult> {
  authorize(ctx, "claim.edit");
  // Under an idempotency key the id and each item are remembered apart, so a repeat after a crash finishes the rest.
  const operationId = await commit(ctx, () => Promise.resolve(newId("op")));
  const results: BulkResult["results"] = [];
  for (const [at, item] of items.entries()) {
    const idempotency = ctx.idempotency && { ...ctx.idempotency, key: `${operationId}/${at}` };
    const error = await commit({ ...ctx, idempotency }, async (change) => {
      const file = await loadFile(ctx, await reachClaim(ctx, item.claimId, "claim.edit"));
      await act(change, file, item, operationId);
      await settle(ctx, change, file);
      return null;
    }).catch((thrown) => refusalOf(ctx, thrown));
    results.push({ claimId: item.claimId, field: item.field, error });
    // The local database answers without yielding, so a long list would otherwise starve other requests.
    await setImmediate();
  }
  const failed = results.filter(({ error }) => error).length;
  return { operationId, succeeded: results.length - failed, failed, results };
}

/** Confirms values as they were seen. One that has changed, is in dispute, or needs a warning overridden, is refused. */
export function acceptItems(ctx: Context, { items }: BulkAccept): Promise<BulkResult> {
  return forEachItem(ctx, items, async (change, file, { field, revision }, operationId) => {
    expectVersion(revision, ...file.facts.filter((fact) => fact.field === field).map(({ chosen }) => chosen.id));
    const disputed = file.facts.some((fact) => fact.field === field && fact.disputed);
    if (disputed) throw new Problem("needs_confirmation", "The sources disagree. Open it, and choose the right value.");
    await applyDecision(ctx, change, file, field, {}, operationId);
  });
}

/** Gives values to someone to review, each as a task. */
export function assignItems(ctx: Context, { items, assigneeId }: BulkAssign): Promise<BulkResult> {
  return forEachItem(
    ctx,
    items,
    (change, file, { field }, operationId) => delegateReview(ctx, change, file, field, assigneeId, operationId),
  );
}
