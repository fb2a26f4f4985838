import { and, count, eq, inArray, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { claims } from "../../db/schema/claims.ts";
import { evidence, evidenceTexts } from "../../db/schema/evidence.ts";
import { facts } from "../../db/schema/facts.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import { factView } from "../../domain/facts/claim-fact.ts";
import type { Anchor } from "../../domain/facts/fact.ts";
import { CLAIM_FIELDS } from "../../domain/facts/fields.ts";
import type { ReviewItem, ReviewQuery } from "../../domain/facts/views.ts";
import type { Page } from "../../domain/parse.ts";
import { maskedText } from "../../domain/privacy/replace.ts";
import { authorize } from "../access/authorize.ts";
import { claimsInReach, claimsShowing } from "../access/filters.ts";
import { namesOf } from "../access/names.ts";
import { heldBy } from "../claims/filter.ts";
import { matchesSearch } from "../claims/search.ts";
import { loadVeils } from "../claims/veils.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { reviewerId } from "../work/delegate.ts";

const EXCERPT_MARGIN = 90;

function awaitingReview(ctx: Context, query: Partial<ReviewQuery>): SQL | undefined {
  return and(
    eq(facts.tenantId, ctx.tenant.id),
    sql`${facts.needsReview}`,
    // While a claim is being read, the next file may yet settle the doubt.
    eq(claims.status, "under_review"),
    ctx.actor.rights.fields.length === 0
      ? undefined
      : or(...CLAIM_FIELDS.map((field) => and(eq(facts.field, field), claimsShowing(ctx, field)))),
    claimsInReach(ctx, "claim.inspect"),
    query.field && eq(facts.field, query.field),
    query.claimId ? eq(claims.id, query.claimId) : undefined,
    heldBy(ctx, reviewerId(), query.assignee),
    matchesSearch(ctx, query.q),
  );
}

function excerptOf(text: string | undefined, anchor?: Anchor): ReviewItem["excerpt"] {
  if (text === undefined || !anchor || !("start" in anchor)) return null;
  return {
    before: text.slice(Math.max(0, anchor.start - EXCERPT_MARGIN), anchor.start),
    text: text.slice(anchor.start, Math.min(anchor.end, anchor.start + 400)),
    after: text.slice(anchor.end, anchor.end + EXCERPT_MARGIN),
  };
}

/** The values that wait for a person, oldest claim first, each with enough of its source to judge it by. */
export async function listReviewItems(ctx: Context, query: ReviewQuery): Promise<Page<ReviewItem>> {
  authorize(ctx, "claim.inspect");
  const [serial, field] = readCursor(query, z.tuple([z.number(), z.string()])) ?? [0, ""];
  const canEdit = sql`${claimsInReach(ctx, "claim.edit")}`.mapWith(Boolean);
  const rows = await ctx.db.sql.select({
    fact: facts.fact,
    claimId: claims.id,
    year: claims.year,
    serial: claims.serial,
    assigneeId: reviewerId(),
    canEdit,
  })
    .from(facts).innerJoin(claims, eq(claims.id, facts.claimId))
    .where(and(awaitingReview(ctx, query), sql`(${claims.serial}, ${facts.field}) > (${serial}, ${field})`))
    .orderBy(claims.serial, facts.field).limit(query.limit + 1);
  const { data, nextCursor } = pageOf(rows, query, (last) => [last.serial, last.fact.field]);
  const sources = await ctx.db.sql.select({ row: evidence, text: evidenceTexts.text, spans: evidenceTexts.spans }).from(
    evidence,
  )
    .innerJoin(evidenceTexts, eq(evidenceTexts.evidenceId, evidence.id))
    .where(inArray(evidence.id, data.flatMap(({ fact }) => fact.chosen.evidenceId ?? [])));
  const veilOn = await loadVeils(ctx, data.map(({ claimId }) => claimId));
  const people = await namesOf(ctx, data.map(({ assigneeId }) => assigneeId));
  return {
    nextCursor,
    data: data.map((item) => {
      const { anchor, evidenceId } = item.fact.chosen;
      const veil = veilOn(item.claimId);
      const source = !veil.conceals && veil.shows("files")
        ? sources.find(({ row }) => row.id === evidenceId)
        : undefined;
      return veil.scrub({
        claimId: item.claimId,
        claimNumber: claimNumber(item),
        fact: factView(item.fact),
        evidenceName: source?.row.name ?? null,
        page: (anchor && "page" in anchor && source?.row.details.pages?.[anchor.page - 1]) || null,
        excerpt: excerptOf(source && maskedText(source, veil.masks), anchor),
        assignee: people.find(({ id }) => id === item.assigneeId) ?? null,
        canEdit: Boolean(item.canEdit) && veil.access(item.fact.field) === "edit",
      });
    }),
  };
}

export async function countReviewItems(ctx: Context, query: Partial<ReviewQuery> = {}): Promise<number> {
  const row = await ctx.db.sql.select({ total: count() }).from(facts).innerJoin(claims, eq(claims.id, facts.claimId))
    .where(awaitingReview(ctx, query)).get();
  return row?.total ?? 0;
}
