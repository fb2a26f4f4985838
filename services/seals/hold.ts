import { Problem } from "../../domain/problems.ts";
import { reachClaim } from "../claims/reach.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { wakeErasures } from "../privacy/erasures.ts";

/** Places a legal hold on a claim, or lifts it. While it stands, none of the claim's evidence can be deleted. */
export function setHold(
  ctx: Context,
  id: string,
  { held, reason }: { held: boolean; reason: string },
  ifMatch?: string,
): Promise<string> {
  return commit(ctx, async (change) => {
    const claim = await reachClaim(ctx, id, "claim.hold");
    expectVersion(ifMatch, claim.version);
    if (!held && !claim.legalHold) throw new Problem("wrong_state", "This claim is not on hold.");
    claim.legalHold = held ? { reason, by: ctx.actor.name, since: claim.legalHold?.since ?? change.at } : null;
    change.record(claim, held ? "claim.held" : "claim.hold_lifted", { reason });
    if (!held) await wakeErasures(ctx, change);
    return claim.id;
  });
}
