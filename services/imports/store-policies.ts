import { and, eq, sql } from "drizzle-orm";
import { insertMany, listOfValues } from "../../db/bulk.ts";
import { newId } from "../../db/ids.ts";
import { policies, policyKeys, type PolicyRow } from "../../db/schema/claims.ts";
import type { ImportRow } from "../../db/schema/imports.ts";
import { lookupKeys } from "../../domain/claims/policy.ts";
import { policyRow } from "../claims/policies.ts";
import type { Context } from "../context.ts";
import { adoptClaims } from "./link.ts";
import type { GoodRow } from "./rows.ts";
import type { Stored } from "./run.ts";

const termOf = ({ numberKey, effectiveFrom }: PolicyRow): string => `${numberKey} ${effectiveFrom}`;

/** What the sheet says replaces what is on file. What it leaves out stays, and vehicles are only added. */
function merged(old: PolicyRow, next: PolicyRow, { survey }: ImportRow): PolicyRow {
  const assumed = ["id", "version", ...["effectiveTo", "line"].filter((key) => !survey || !(key in survey.mapping))];
  const said = Object.entries(next).filter(([key, value]) => value !== null && !assumed.includes(key));
  return { ...old, ...Object.fromEntries(said), vins: [...new Set([...old.vins, ...next.vins])] };
}

/** Adds each term, or updates the one with the same number and first day. */
export async function storePolicies(ctx: Context, source: ImportRow, rows: GoodRow<"policies">[]): Promise<Stored> {
  const { db, tenant } = ctx;
  const prefix = newId("pol").slice(0, -3);
  // Ids that begin alike land on a few pages of each index, and not on a page each.
  const given = rows.map(({ record }, at) => policyRow(ctx, record, prefix + at.toString(16).padStart(3, "0"), 1));
  const numberKeys = given.map(({ numberKey }) => numberKey);
  const onFile = await db.sql.select().from(policies)
    .where(and(eq(policies.tenantId, tenant.id), sql`${policies.numberKey} IN ${listOfValues(numberKeys)}`));
  const known = new Map(onFile.map((row) => [termOf(row), row]));
  const [written, tally] = [new Map<string, PolicyRow>(), { added: 0, updated: 0, unchanged: 0 }];
  for (const next of given) {
    const [old, term] = [written.get(termOf(next)) ?? known.get(termOf(next)), termOf(next)];
    const row = old ? merged(old, next, source) : next;
    const outcome = !old ? "added" : JSON.stringify(old) === JSON.stringify(row) ? "unchanged" : "updated";
    tally[outcome]++;
    if (outcome !== "unchanged") written.set(term, { ...row, version: (known.get(term)?.version ?? 0) + 1 });
  }
  const all = [...written.values()];
  const changed = all.filter(({ version }) => version > 1);
  const statements = [
    ...insertMany(db, policies, all.filter(({ version }) => version === 1)),
    ...changed.map((row) => db.sql.update(policies).set(row).where(eq(policies.id, row.id))),
    db.sql.delete(policyKeys).where(sql`${policyKeys.policyId} IN ${listOfValues(changed.map(({ id }) => id))}`),
    ...insertMany(
      db,
      policyKeys,
      all.flatMap((row) => lookupKeys(row).map((key) => ({ tenantId: tenant.id, key, policyId: row.id }))),
    ),
  ];
  return { statements: [...statements, adoptClaims(ctx, numberKeys)], ...tally };
}
