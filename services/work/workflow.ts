import type { WorkflowView } from "../../domain/work/views.ts";
import { assess } from "../claims/assess.ts";
import { loadFile } from "../claims/claim-file.ts";
import { reachClaim } from "../claims/reach.ts";
import type { Context } from "../context.ts";
import { newestWorkflows } from "../rulesets/rulesets.ts";

/** A claim's type as its own version defines it, and where each step stands. */
export async function showWorkflow(ctx: Context, claimId: string): Promise<WorkflowView> {
  const claim = await reachClaim(ctx, claimId, "claim.inspect");
  const { type, steps, rules: { workflows: { version, document } } } = await assess(ctx, await loadFile(ctx, claim));
  const newest = (await newestWorkflows(ctx, claim)).version;
  return {
    type,
    version,
    newerVersion: newest === version ? null : newest,
    types: document.types.map(({ key, name }) => ({ key, name })),
    states: Object.fromEntries(steps.map(({ step, state }) => [step.key, state])),
  };
}
