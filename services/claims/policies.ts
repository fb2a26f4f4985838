import { and, count, desc, eq, gt, gte, inArray, like, lt, or, sql } from "drizzle-orm";
import { z } from "zod";
import { newId } from "../../db/ids.ts";
import { policies, policyKeys, type PolicyRow } from "../../db/schema/claims.ts";
import { type KnownFacts, textOf } from "../../domain/claims/known-facts.ts";
import { lookupKeys, type Policy, type PolicyTerms } from "../../domain/claims/policy.ts";
import { LINES } from "../../domain/claims/terms.ts";
import { valueKey } from "../../domain/facts/agreement.ts";
import { toMajorUnits, toMinorUnits } from "../../domain/facts/money.ts";
import { keyOf, type Page, Paging } from "../../domain/parse.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import { authorize } from "../access/authorize.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";

export const PolicyQuery = Paging.extend({
  q: z.string().max(200).optional().describe("Part of a policy number, a VIN, or the start of the holder's names."),
  line: keyOf(LINES).optional(),
});
export type PolicyQuery = z.infer<typeof PolicyQuery>;

const numberKeyOf = (value: string): string => valueKey("policyNumber", { value });

export function policyView({ tenantId: _, numberKey: __, limitMinor, deductibleMinor, ...row }: PolicyRow): Policy {
  const major = (minor: number | null): number | null => (minor === null ? null : toMajorUnits(minor, row.currency));
  return { ...row, limit: major(limitMinor), deductible: major(deductibleMinor) };
}

export function policyRow({ tenant }: Context, terms: PolicyTerms, id: string, version: number): PolicyRow {
  const { limit, deductible, currency = tenant.currency, ...plain } = terms;
  const minor = (major: number | null): number | null => (major === null ? null : toMinorUnits(major, currency));
  const money = { limitMinor: minor(limit), deductibleMinor: minor(deductible), currency };
  return { ...plain, ...money, id, tenantId: tenant.id, numberKey: numberKeyOf(terms.number), version };
}

/** Policies of this workspace by id, with no access check. */
export async function loadPolicies({ db, tenant }: Context, ids: string[]): Promise<Policy[]> {
  if (ids.length === 0) return [];
  const rows = await db.sql.select().from(policies).where(
    and(eq(policies.tenantId, tenant.id), inArray(policies.id, ids)),
  );
  return rows.map(policyView);
}

/** The policies that share a number, a VIN or two words of a name with a claim. */
export async function policiesLike(ctx: Context, facts: KnownFacts): Promise<Policy[]> {
  const vin = textOf(facts, "vin");
  const keys = lookupKeys({
    number: textOf(facts, "policyNumber"),
    vins: vin ? [vin] : [],
    holderName: textOf(facts, "insuredName"),
  });
  if (keys.length === 0) return [];
  const exact = sql<number>`sum(${policyKeys.key} NOT LIKE 'name:%')`;
  const hits = await ctx.db.sql.select({ id: policyKeys.policyId }).from(policyKeys)
    .where(and(eq(policyKeys.tenantId, ctx.tenant.id), inArray(policyKeys.key, keys)))
    .groupBy(policyKeys.policyId).having(or(gt(exact, 0), gt(count(), 1))).orderBy(desc(exact), desc(count())).limit(
      100,
    );
  return await loadPolicies(ctx, hits.map(({ id }) => id));
}

export async function showPolicy(ctx: Context, id: string): Promise<Policy> {
  authorize(ctx, "policy.read");
  const [policy] = await loadPolicies(ctx, [id]);
  if (!policy) throw notFound("policy");
  return policy;
}

export async function listPolicies(ctx: Context, query: PolicyQuery): Promise<Page<Policy>> {
  authorize(ctx, "policy.read");
  const { db, tenant } = ctx;
  const [key, from] = readCursor(query, z.tuple([z.string(), z.string()])) ?? ["", ""];
  const fits = (query.q?.split(/\s+/) ?? []).map(numberKeyOf).filter(Boolean).map((term) => {
    const named = and(gte(policyKeys.key, `name:${term}`), lt(policyKeys.key, `name:${term}\u{10ffff}`));
    const held = db.sql.select({ id: policyKeys.policyId }).from(policyKeys).where(
      and(eq(policyKeys.tenantId, tenant.id), named),
    );
    return or(like(policies.numberKey, `%${term}%`), like(policies.vins, `%${term}%`), inArray(policies.id, held));
  });
  const rows = await db.sql.select().from(policies)
    .where(and(
      eq(policies.tenantId, tenant.id),
      sql`(${policies.numberKey}, ${policies.effectiveFrom}) > (${key}, ${from})`,
      query.line && eq(policies.line, query.line),
      ...fits,
    ))
    .orderBy(policies.numberKey, policies.effectiveFrom).limit(query.limit + 1);
  return pageOf(rows.map(policyView), query, (last) => [numberKeyOf(last.number), last.effectiveFrom]);
}

/** Adds a policy term, or replaces the one with `id`. Claims that it may fit are then matched again. */
export async function savePolicy(ctx: Context, terms: PolicyTerms, id?: string, ifMatch?: string): Promise<Policy> {
  authorize(ctx, "policy.write");
  const { db, tenant } = ctx;
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    const current = id === undefined ? undefined : await showPolicy(ctx, id);
    if (current) expectVersion(ifMatch, current.version);
    const row = policyRow(ctx, terms, id ?? newId("pol"), (current?.version ?? 0) + 1);
    const twin = await db.sql.select({ id: policies.id }).from(policies).where(
      and(
        eq(policies.tenantId, tenant.id),
        eq(policies.numberKey, row.numberKey),
        eq(policies.effectiveFrom, row.effectiveFrom),
      ),
    ).get();
    if (twin && twin.id !== id) {
      throw new Problem(
        "already_exists",
        `Policy ${terms.number} already has a term that starts on ${terms.effectiveFrom}.`,
      );
    }
    change.write(
      db.sql.insert(policies).values(row).onConflictDoUpdate({ target: policies.id, set: row }),
      db.sql.delete(policyKeys).where(eq(policyKeys.policyId, row.id)),
      db.sql.insert(policyKeys).values(
        lookupKeys(terms).map((key) => ({ tenantId: tenant.id, key, policyId: row.id })),
      ),
    );
    record("policy.saved", { policyId: row.id, number: row.number, version: row.version, terms });
    change.enqueue("policy.rematch", row.id);
    return policyView(row);
  });
}
