import { and, desc, gt, ne } from "drizzle-orm";
import type { ClaimRow } from "../../db/schema/claims.ts";
import { events } from "../../db/schema/ledger.ts";
import { SYSTEM } from "../../domain/access/decision.ts";
import { LEVELS, rank } from "../../domain/claims/levels.ts";
import { isOpen } from "../../domain/claims/life-cycle.ts";
import { CLAIM_STATUSES } from "../../domain/claims/terms.ts";
import { inSentence } from "../../domain/format.ts";
import { Problem } from "../../domain/problems.ts";
import { can } from "../access/authorize.ts";
import { namesOf } from "../access/names.ts";
import type { Change } from "../change.ts";
import { expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { summaryOf } from "../ledger/read.ts";
import { inStream } from "../ledger/streams.ts";
import { assess } from "./assess.ts";
import type { ClaimFile } from "./claim-file.ts";
import { tiesOf } from "./reach.ts";
import { loadVeil, veilOf } from "./veils.ts";

export function requireOpen(claim: ClaimRow): void {
  if (isOpen(claim)) return;
  throw new Problem(
    "wrong_state",
    `This claim is ${inSentence(CLAIM_STATUSES[claim.status])}. Reopen it to change this.`,
  );
}

/** Refuses a change that was based on an older version of a claim, and says who did what since. */
export async function expectClaimVersion(ctx: Context, claim: ClaimRow, expected?: string): Promise<void> {
  if (expected === undefined || expected === String(claim.version)) return;
  const since = and(inStream(ctx.tenant.id, claim.id), gt(events.sequence, Number(expected) || 0));
  const last = can(ctx, "claim.inspect") &&
    await ctx.db.sql.select().from(events).where(and(since, ne(events.actorId, SYSTEM.id)))
      .orderBy(desc(events.sequence)).limit(1).get();
  if (!last) return expectVersion(expected, claim.version);
  const [who] = await namesOf(ctx, [last.actorId]);
  const deed = summaryOf(ctx, last, await loadVeil(ctx, claim)).replace(/\.$/, "");
  const news = `${who?.name} changed this claim since you loaded it: ${inSentence(deed)}.`;
  throw new Problem("stale_version", `${news} Look at it again, then repeat your change.`);
}

/**
 * Makes a person's edit, unless it would take a routed claim below the level that it has reached. The truth can be
 * worse than what was read, so someone who may assign the claim can insist, and that is recorded.
 */
export async function keepingLevel(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  insisting: boolean | undefined,
  edit: () => unknown,
): Promise<void> {
  const before = file.claim.status === "under_review" ? (await assess(ctx, file)).reached : null;
  await edit();
  if (!before) return;
  const { reached, gaps } = await assess(ctx, file);
  if (rank(reached) >= rank(before)) return;
  const mayInsist = can(ctx, "claim.assign", tiesOf(file));
  if (insisting && mayInsist) return change.record(file.claim, "claim.level_lowered", { from: before });
  const reasons = gaps.filter(({ level }) => rank(level) <= rank(before)).map(({ message }) =>
    veilOf(ctx, file).scrub(message)
  );
  const refusal = [`This would take the claim below “${LEVELS[before]}”.`, ...reasons];
  throw new Problem(
    "would_lower_level",
    [...refusal, ...mayInsist ? [] : ["If it is right, a manager can save it."]].join(" "),
  );
}
