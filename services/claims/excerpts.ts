import { eq } from "drizzle-orm";
import { newId } from "../../db/ids.ts";
import { excerpts } from "../../db/schema/claim-records.ts";
import type { ClaimRow } from "../../db/schema/claims.ts";
import type { Excerpt, NewExcerpt } from "../../domain/claims/notes.ts";
import { invalidField, notFound } from "../../domain/problems.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { findEvidence } from "../evidence/access.ts";
import { reachClaim } from "./reach.ts";
import { indexText } from "./search.ts";
import { reachParts } from "./veils.ts";

function excerptsOf({ db }: Context, claim: ClaimRow): Promise<Excerpt[]> {
  const { id, section, text, evidenceId, approvedBy, createdAt } = excerpts;
  return db.sql.select({ id, section, text, evidenceId, approvedBy, createdAt }).from(excerpts)
    .where(eq(excerpts.claimId, claim.id)).orderBy(excerpts.position);
}

export async function listExcerpts(ctx: Context, claimId: string): Promise<Excerpt[]> {
  const [claim, veil] = await reachParts(ctx, claimId, "claim.inspect");
  return veil.scrub(await excerptsOf(ctx, claim));
}

export function addExcerpt(ctx: Context, claimId: string, quoted: NewExcerpt): Promise<Excerpt> {
  return commit(ctx, async (change) => {
    const claim = await reachClaim(ctx, claimId, "claim.edit");
    if (quoted.evidenceId !== null && (await findEvidence(ctx, quoted.evidenceId))?.claimId !== claim.id) {
      throw invalidField("evidenceId", "Choose a file of this claim.");
    }
    const excerpt = { id: newId("exc"), ...quoted, approvedBy: null, createdAt: change.at };
    change.write(ctx.db.sql.insert(excerpts).values({ ...excerpt, tenantId: ctx.tenant.id, claimId: claim.id }));
    indexText(ctx, change, claim.id, `excerpt:${excerpt.id}`, `${quoted.section} ${quoted.text}`);
    change.record(claim, "excerpt.changed", { excerptId: excerpt.id, section: quoted.section, change: "added" });
    return excerpt;
  });
}

/** Approves an excerpt as the policy's true words, or removes it. */
export function judgeExcerpt(
  ctx: Context,
  claimId: string,
  id: string,
  verdict: "approved" | "removed",
): Promise<Excerpt> {
  const [{ sql }, named] = [ctx.db, eq(excerpts.id, id)];
  return commit(ctx, async (change) => {
    const [claim, veil] = await reachParts(ctx, claimId, verdict === "approved" ? "claim.decide" : "claim.edit");
    const excerpt = (await excerptsOf(ctx, claim)).find((one) => one.id === id);
    if (!excerpt) throw notFound("excerpt");
    const approvedBy = ctx.actor.name;
    change.write(
      verdict === "approved"
        ? sql.update(excerpts).set({ approvedBy }).where(named)
        : sql.delete(excerpts).where(named),
    );
    if (verdict === "removed") indexText(ctx, change, claim.id, `excerpt:${id}`);
    change.record(claim, "excerpt.changed", { excerptId: id, section: excerpt.section, change: verdict });
    return veil.scrub({ ...excerpt, approvedBy });
  });
}
