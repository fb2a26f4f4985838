import { and, asc, count, desc, gt, lt, sql } from "drizzle-orm";
import { z } from "zod";
import { type ClaimRow, claims } from "../../db/schema/claims.ts";
import { type Level, LEVEL_ORDER, namedLevel, rank } from "../../domain/claims/levels.ts";
import type { ClaimFilter, ClaimQuery, ClaimView, Validation } from "../../domain/claims/views.ts";
import type { Page } from "../../domain/parse.ts";
import { notFound } from "../../domain/problems.ts";
import { authorize, can } from "../access/authorize.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { assess } from "./assess.ts";
import { loadFile } from "./claim-file.ts";
import { claimsMatching, REPORT_ORDER } from "./filter.ts";
import { presentClaims } from "./present.ts";
import { findClaim, loadTies, reachClaim, survivorOf } from "./reach.ts";
import { reachParts } from "./veils.ts";

export async function presentClaim(ctx: Context, claim: ClaimRow): Promise<ClaimView> {
  const [view] = await presentClaims(ctx, [claim]);
  if (!view) throw notFound("claim");
  return view;
}

export async function showClaim(ctx: Context, id: string): Promise<ClaimView> {
  const view = await presentClaim(ctx, await reachClaim(ctx, id, "claim.read"));
  ctx.accessLog.note(ctx, "access.claim", { claimId: view.id, number: view.number });
  return view;
}

/**
 * The answer to a change that the actor was allowed to make. The change itself may have routed the claim to someone
 * else; they still learn how it turned out, with `can` telling them that it is no longer theirs.
 */
export async function claimAfterChange(ctx: Context, id: string): Promise<ClaimView> {
  const claim = await findClaim(ctx, id);
  if (!claim) throw notFound("claim");
  const survivor = await survivorOf(ctx, claim);
  return await presentClaim(ctx, can(ctx, "claim.read", await loadTies(ctx, survivor)) ? survivor : claim);
}

export async function listClaims(ctx: Context, query: ClaimQuery): Promise<Page<ClaimView>> {
  authorize(ctx, "claim.read");
  const after = readCursor(query, z.tuple([z.string(), z.number()]));
  const [beyond, direction] = query.order === "oldest" ? [gt, asc] : [lt, desc];
  const rows = await ctx.db.sql.select().from(claims)
    .where(
      and(claimsMatching(ctx, query, "claim.read"), after && beyond(REPORT_ORDER, sql`(${after[0]}, ${after[1]})`)),
    )
    .orderBy(direction(claims.reportedAt), direction(claims.serial)).limit(query.limit + 1);
  const { data, nextCursor } = pageOf(rows, query, ({ reportedAt, serial }) => [reportedAt, serial]);
  return { data: await presentClaims(ctx, data), nextCursor };
}

export async function countClaims(ctx: Context, query: ClaimFilter): Promise<number> {
  return (await ctx.db.sql.select({ total: count() }).from(claims).where(claimsMatching(ctx, query, "claim.read"))
    .get())?.total ?? 0;
}

/** The levels that a claim has reached, worked out afresh, and what stands between it and `target`. */
export async function validateClaim(ctx: Context, id: string, target: Level = "payment"): Promise<Validation> {
  const [claim, veil] = await reachParts(ctx, id, "claim.inspect");
  const { reached, gaps } = await assess(ctx, await loadFile(ctx, claim));
  const validationIssues = gaps.filter(({ level }) => rank(level) <= rank(target)).map((gap) => ({
    field: gap.field ?? gap.code,
    message: veil.scrub(gap.message),
    severity: { code: "error", name: "Error" } as const,
    validationLevel: namedLevel(gap.level),
  }));
  return {
    validationLevelReached: reached && namedLevel(reached),
    allValidationLevelsReached: LEVEL_ORDER.slice(0, rank(reached) + 1).map(namedLevel),
    hasErrors: validationIssues.length > 0,
    validationIssues,
  };
}
