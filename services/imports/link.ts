import { and, eq, sql } from "drizzle-orm";
import { listOfValues } from "../../db/bulk.ts";
import type { Statement } from "../../db/database.ts";
import { type ClaimRow, policies } from "../../db/schema/claims.ts";
import { valueKey } from "../../domain/facts/agreement.ts";
import type { PastClaim } from "../../domain/imports/claim-row.ts";
import type { Context } from "../context.ts";

// Claims that are imported as closed are never assessed, so they are tied to their policies here, whichever come first.

const REASON = "It has this number, and was in force on the date of loss.";

type Tie = Pick<ClaimRow, "policyId" | "policyStatus" | "policyReason">;

const numberOf = (
  { facts }: PastClaim,
): string => (facts.policyNumber ? valueKey("policyNumber", facts.policyNumber) : "");

/** Gives the way to find each of some past claims' policies among those on file. */
export async function policyFinder(
  { db, tenant }: Context,
  past: PastClaim[],
): Promise<(claim: PastClaim) => Tie | undefined> {
  const { id, numberKey, effectiveFrom: from, effectiveTo: to, cancelledOn } = policies;
  // One row of JSON is many times quicker to fetch than a thousand rows.
  const found = await db.sql.select({
    terms: sql<string>`json_group_array(json_array(${numberKey}, ${id}, ${from}, ${to}, ${cancelledOn}))`,
  }).from(policies)
    .where(and(eq(policies.tenantId, tenant.id), sql`${numberKey} IN ${listOfValues(past.map(numberOf))}`)).get();
  const terms: [string, string, string, string, string | null][] = JSON.parse(found?.terms ?? "[]");
  const byNumber = Map.groupBy(terms, ([number]) => number);
  return (claim) => {
    const day = String(claim.facts.lossDate?.value);
    const term = byNumber.get(numberOf(claim))?.find(([, , from, to, cancelled]) =>
      from <= day && day <= to && day < (cancelled ?? "never")
    );
    return term && { policyId: term[1], policyStatus: "matched", policyReason: REASON };
  };
}

/** Ties past claims that have no policy to those with these numbers. */
export function adoptClaims({ db, tenant }: Context, numberKeys: string[]): Statement {
  return db.sql.run(sql`
    WITH found AS MATERIALIZED (
      SELECT named.claim_id, policies.id AS policy_id FROM policies
      CROSS JOIN facts AS named INDEXED BY facts_by_value
        ON named.tenant_id = policies.tenant_id AND named.field = 'policyNumber' AND named.value_key = policies.number_key
      CROSS JOIN facts AS dated ON dated.claim_id = named.claim_id AND dated.field = 'lossDate'
      WHERE policies.tenant_id = ${tenant.id} AND policies.number_key IN ${listOfValues(numberKeys)}
        AND +dated.value_key BETWEEN policies.effective_from AND policies.effective_to
        AND +dated.value_key < coalesce(policies.cancelled_on, 'never')
    )
    UPDATE claims SET policy_id = found.policy_id, policy_status = 'matched',
      policy_reason = ${REASON}
    FROM found
    WHERE claims.id IN (SELECT claim_id FROM found) AND found.claim_id = +claims.id
      AND +claims.channel = 'import' AND +claims.policy_id IS NULL AND +claims.queue IS NULL`);
}
