import { and, eq, sql } from "drizzle-orm";
import { insertMany, listOfValues } from "../../db/bulk.ts";
import { newId } from "../../db/ids.ts";
import { type ClaimRow, claims, nextInWorkspace, searchEntries } from "../../db/schema/claims.ts";
import { facts } from "../../db/schema/facts.ts";
import { importedClaims, type ImportRow } from "../../db/schema/imports.ts";
import { events } from "../../db/schema/ledger.ts";
import { valueKey } from "../../domain/facts/agreement.ts";
import type { ClaimCandidate } from "../../domain/facts/claim-fact.ts";
import { CLAIM_FIELDS } from "../../domain/facts/fields.ts";
import { resolveField } from "../../domain/facts/resolve.ts";
import type { PastClaim } from "../../domain/imports/claim-row.ts";
import { GENESIS } from "../../domain/ledger/chain.ts";
import type { Payloads } from "../../domain/ledger/events.ts";
import type { Ruleset } from "../../domain/rulesets/kinds.ts";
import { blankClaim } from "../claims/blank.ts";
import { startOfDay } from "../claims/filter.ts";
import { indexed, spellingsOf, unsought } from "../claims/search.ts";
import type { Context } from "../context.ts";
import { nextEntry } from "../ledger/streams.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { policyFinder } from "./link.ts";
import type { GoodRow } from "./rows.ts";
import type { Stored } from "./run.ts";

/** It is the insurer's own record, though nobody here has checked it. */
const CONFIDENCE = 0.99;

function claimRow(
  ctx: Context,
  source: ImportRow,
  id: string,
  past: PastClaim,
  { document, version }: Ruleset<"workflows">,
): ClaimRow {
  const { reportedOn, closedOn, status, verdict, line, jurisdiction, currency, paid = 0, reserve, deductible = null } =
    past;
  const [reportedAt, closedAt] = [startOfDay(ctx, reportedOn), closedOn ? startOfDay(ctx, closedOn) : null];
  const type = document.types.find(({ key }) => key === line);
  return {
    ...blankClaim({
      id,
      tenantId: ctx.tenant.id,
      status,
      channel: "import",
      filedBy: source.createdBy,
      reportedAt,
      reportedOn,
    }),
    ...{
      line,
      jurisdiction,
      currency,
      paidMinor: paid,
      deductibleMinor: deductible,
      reserves: reserve ? { indemnity: reserve } : {},
    },
    ...type && status !== "under_review" && { typeKey: type.key, workflowVersion: version },
    pinned: jurisdiction ? { jurisdiction: true } : {},
    approvedMinor: verdict === "approved" && past.paid !== undefined ? paid : null,
    verdict: verdict ? { status: verdict, at: closedAt ?? reportedAt, by: "Another system", reason: null } : null,
    closedAt: status === "closed" ? closedAt : null,
  };
}

async function unseen({ db, tenant }: Context, rows: GoodRow<"claims">[]): Promise<GoodRow<"claims">[]> {
  const { identity, tenantId } = importedClaims;
  const found = await db.sql.select({ identity }).from(importedClaims)
    .where(and(eq(tenantId, tenant.id), sql`${identity} IN ${listOfValues(rows.map((row) => row.identity))}`));
  const known = new Set(found.map((row) => row.identity));
  return rows.filter((row) => !known.has(row.identity) && known.add(row.identity));
}

/** Adds each claim that is not here yet, with its facts and the first entry of its ledger. Nobody is told of them. */
export async function storeClaims(ctx: Context, source: ImportRow, rows: GoodRow<"claims">[]): Promise<Stored> {
  const [{ db, tenant: { id: tenantId, locale } }, at] = [ctx, ctx.now().toISOString()];
  const [workflows, { document: thresholds }] = [
    await loadRuleset(ctx, "workflows"),
    await loadRuleset(ctx, "thresholds"),
  ];
  const policyOf = await policyFinder(ctx, rows.map(({ record }) => record));
  // Ids that begin alike land on a few pages of each index, and not on a page each.
  const stem = newId("").slice(0, -3);
  const made = (await unseen(ctx, rows)).map(({ number, identity, record }, place) => {
    const suffix = stem + place.toString(16).padStart(3, "0");
    const claimId = `clm${suffix}`;
    const opened: Payloads["claim.opened"] = { channel: "import", importId: source.id, row: number };
    const event = nextEntry(
      GENESIS,
      { tenantId, stream: claimId, type: "claim.opened", actorId: source.createdBy, at },
      opened,
    );
    const resolved = CLAIM_FIELDS.flatMap((field, index) => {
      const value = record.facts[field];
      const origin = {
        id: `cnd${suffix}${index}`,
        confidence: CONFIDENCE,
        model: "sheet/1",
        origin: "import",
        source: source.id,
        at,
      } as const;
      return (value && resolveField<ClaimCandidate>(field, [{ field, ...value, ...origin }], thresholds)) ?? [];
    });
    return {
      claim: {
        ...claimRow(ctx, source, claimId, record, workflows),
        ...policyOf(record),
        version: event.sequence,
        headHash: event.hash,
        updatedAt: at,
      },
      event,
      origin: { claimId, tenantId, importId: source.id, row: number, identity, otherCells: record.otherCells },
      facts: resolved.map((fact) => ({
        tenantId,
        claimId,
        field: fact.field,
        valueKey: valueKey(fact.field, fact.chosen),
        needsReview: Boolean(fact.doubt),
        fact,
      })),
    };
  });
  const factRows = made.flatMap((one) => one.facts);
  const numbered = {
    serial: sql`${nextInWorkspace(claims.serial, tenantId)} + key`,
    changePosition: sql`${nextInWorkspace(claims.changePosition, tenantId)} + key`,
  };
  const statements = [
    ...insertMany(db, claims, made.map(({ claim }) => claim), numbered),
    ...insertMany(db, events, made.map(({ event }) => event)),
    ...insertMany(db, importedClaims, made.map(({ origin }) => origin)),
    ...insertMany(db, facts, factRows),
    ...insertMany(
      db,
      searchEntries,
      factRows.flatMap(({ claimId, field, fact }) =>
        indexed(spellingsOf(fact, locale), unsought(field)).map((entry) => ({
          tenantId,
          claimId,
          subject: field,
          ...entry,
        }))
      ),
    ),
  ];
  return { statements, added: made.length, updated: 0, unchanged: rows.length - made.length };
}
