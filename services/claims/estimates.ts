import { eq } from "drizzle-orm";
import { newId } from "../../db/ids.ts";
import { estimates } from "../../db/schema/claim-records.ts";
import type { ClaimRow } from "../../db/schema/claims.ts";
import { totalsOf } from "../../domain/claims/estimate-totals.ts";
import type { Estimate, EstimateDetails } from "../../domain/claims/estimates.ts";
import { invalidField, notFound } from "../../domain/problems.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { requireOpen } from "./guards.ts";
import { currencyOf } from "./particulars.ts";
import { indexText } from "./search.ts";
import { reachParts } from "./veils.ts";

/** With no access check. */
export async function estimatesOf({ db }: Context, claim: ClaimRow): Promise<Estimate[]> {
  const rows = await db.sql.select().from(estimates).where(eq(estimates.claimId, claim.id)).orderBy(estimates.position);
  return rows.map(({ id, details, chosen, currency, version }) => {
    return { id, ...details, chosen, currency, totals: totalsOf(details, currency), version };
  });
}

export async function listEstimates(ctx: Context, claimId: string): Promise<Estimate[]> {
  const [claim, veil] = await reachParts(ctx, claimId, "claim.inspect", ["settlement"]);
  return veil.scrub(await estimatesOf(ctx, claim));
}

async function findEstimate(ctx: Context, claim: ClaimRow, id: string): Promise<Estimate> {
  const found = (await estimatesOf(ctx, claim)).find((one) => one.id === id);
  if (!found) throw notFound("estimate");
  return found;
}

/** Adds an estimate, or replaces the one with `estimateId`. */
export function saveEstimate(
  ctx: Context,
  claimId: string,
  { chosen, ...details }: EstimateDetails,
  estimateId?: string,
  ifMatch?: string,
): Promise<Estimate> {
  const { db, tenant } = ctx;
  return commit(ctx, async (change) => {
    const [claim] = await reachParts(ctx, claimId, "claim.edit", ["settlement"]);
    requireOpen(claim);
    const current = estimateId === undefined ? undefined : await findEstimate(ctx, claim, estimateId);
    if (current) expectVersion(ifMatch, current.version);
    const currency = claim.currency = await currencyOf(ctx, claim);
    const [id, version, totals] = [
      estimateId ?? newId("est"),
      (current?.version ?? 0) + 1,
      totalsOf(details, currency),
    ];
    if (totals.rcv > 1e12) throw invalidField("lines", "The total is too large.");
    const row = { id, tenantId: tenant.id, claimId: claim.id, details, chosen, currency, version };
    if (chosen) change.write(db.sql.update(estimates).set({ chosen: false }).where(eq(estimates.claimId, claim.id)));
    change.write(db.sql.insert(estimates).values(row).onConflictDoUpdate({ target: estimates.id, set: row }));
    indexText(
      ctx,
      change,
      claim.id,
      `estimate:${id}`,
      [details.author, ...details.lines.map((line) => line.description)].join(" "),
    );
    change.record(claim, "estimate.saved", {
      estimateId: id,
      author: details.author,
      amount: totals.rcv,
      currency,
      chosen,
    });
    return { id, ...details, chosen, currency, totals, version };
  });
}

export function removeEstimate(ctx: Context, claimId: string, estimateId: string): Promise<void> {
  return commit(ctx, async (change) => {
    const [claim] = await reachParts(ctx, claimId, "claim.edit", ["settlement"]);
    requireOpen(claim);
    const { author } = await findEstimate(ctx, claim, estimateId);
    change.write(ctx.db.sql.delete(estimates).where(eq(estimates.id, estimateId)));
    indexText(ctx, change, claim.id, `estimate:${estimateId}`);
    change.record(claim, "estimate.removed", { estimateId, author });
  });
}
