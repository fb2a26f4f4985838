import { and, eq, inArray, like, or } from "drizzle-orm";
import { newId } from "../../db/ids.ts";
import { searchEntries } from "../../db/schema/claims.ts";
import { evidence } from "../../db/schema/evidence.ts";
import { candidates, facts } from "../../db/schema/facts.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import type { ClaimCandidate } from "../../domain/facts/claim-fact.ts";
import type { Change } from "../change.ts";
import type { Context } from "../context.ts";
import { reconcileTasks } from "../work/reconcile.ts";
import { addCandidates, type ClaimFile } from "./claim-file.ts";
import { evidenceSubject, indexText, mergedSubject } from "./search.ts";

/** A person's word on the other report is strong evidence here, but it overrules nobody's word on this one. */
const CARRIED_CONFIDENCE = 0.99;

/** Moves a report's evidence and readings to another claim. The report stays as a pointer, with its own ledger. */
export function join(ctx: Context, change: Change, report: ClaimFile, target: ClaimFile, reason: string): void {
  const { sql } = ctx.db;
  const [from, to] = [report.claim, target.claim];
  const removed = (name: string): boolean =>
    report.candidates.findLast(({ field, decision }) => field === name && decision)?.decision === "cleared";
  const readings = report.candidates.filter(({ decision, field }) => !decision && !removed(field));
  const evidenceIds = report.evidence.map(({ id }) => id);
  const ofReport = eq(searchEntries.claimId, from.id);
  change.write(
    sql.update(evidence).set({ claimId: to.id }).where(eq(evidence.claimId, from.id)),
    sql.update(candidates).set({ claimId: to.id }).where(inArray(candidates.id, readings.map(({ id }) => id))),
    sql.update(searchEntries).set({ claimId: to.id })
      .where(
        and(
          ofReport,
          or(
            inArray(searchEntries.subject, evidenceIds.map(evidenceSubject)),
            like(searchEntries.subject, mergedSubject("%")),
          ),
        ),
      ),
    sql.delete(searchEntries).where(ofReport),
    sql.delete(facts).where(eq(facts.claimId, from.id)),
  );
  indexText(ctx, change, to.id, mergedSubject(from.id), claimNumber(from));
  target.evidence.push(...report.evidence.map((row) => ({ ...row, claimId: to.id })));
  target.candidates.push(...readings);
  const carried = report.facts.filter(({ chosen }) => chosen.decision).map(({ chosen }): ClaimCandidate => {
    return { ...chosen, id: newId("cnd"), decision: undefined, confidence: CARRIED_CONFIDENCE, source: from.id };
  });
  addCandidates(ctx, change, target, carried);

  reconcileTasks(ctx, change, report, []);
  Object.assign(from, { status: "merged", mergedIntoId: to.id, gaps: [], duplicates: [], level: null });
  change.record(from, "claim.merged", { claimId: to.id, number: claimNumber(to), reason });
  change.record(to, "claim.joined", { claimId: from.id, number: claimNumber(from), reason, evidenceIds });
  to.lossPin ??= from.lossPin;
  if (from.legalHold && !to.legalHold) {
    to.legalHold = from.legalHold;
    change.conclude(to, "claim.held", { reason: from.legalHold.reason });
  }
  change.enqueue("claim.crosscheck", from.id);
}
