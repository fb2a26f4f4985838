import { and, eq, inArray, like } from "drizzle-orm";
import { newId } from "../../db/ids.ts";
import { estimates, excerpts, notes, parties } from "../../db/schema/claim-records.ts";
import { searchEntries } from "../../db/schema/claims.ts";
import { evidence } from "../../db/schema/evidence.ts";
import { candidates, facts } from "../../db/schema/facts.ts";
import { messages } from "../../db/schema/messaging.ts";
import { consents } from "../../db/schema/privacy.ts";
import { tasks } from "../../db/schema/work.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import type { ClaimCandidate } from "../../domain/facts/claim-fact.ts";
import type { Change } from "../change.ts";
import type { Context } from "../context.ts";
import { reconcileTasks } from "../work/reconcile.ts";
import { addCandidates, type ClaimFile, keepImported } from "./claim-file.ts";
import { indexText, mergedSubject } from "./search.ts";

/** A person's word on the other report is strong evidence here, but it overrules nobody's word on this one. */
const CARRIED_CONFIDENCE = 0.99;

/** Moves a report's evidence, readings and records to another claim. The report stays as a pointer, with its own ledger. */
export function join(ctx: Context, change: Change, report: ClaimFile, target: ClaimFile, reason: string): void {
  const { sql } = ctx.db;
  const [from, to] = [report.claim, target.claim];
  const removed = (name: string): boolean =>
    report.candidates.findLast(({ field, decision }) => field === name && decision)?.decision === "cleared";
  const readings = report.candidates.filter(({ decision, field }) => !decision && !removed(field));
  const evidenceIds = report.evidence.map(({ id }) => id);
  const ofReport = eq(searchEntries.claimId, from.id);
  const manual = and(eq(tasks.claimId, from.id), eq(tasks.kind, "manual"));
  keepImported(ctx, change, from.id, report.facts);
  change.write(
    sql.update(candidates).set({ claimId: to.id }).where(inArray(candidates.id, readings.map(({ id }) => id))),
    sql.update(estimates).set({ chosen: false }).where(eq(estimates.claimId, from.id)),
    ...[evidence, parties, notes, estimates, excerpts, messages, consents].map((table) =>
      sql.update(table).set({ claimId: to.id }).where(eq(table.claimId, from.id))
    ),
    sql.update(tasks).set({ claimId: to.id }).where(manual),
    // Subjects with an id are the things that have just moved.
    sql.update(searchEntries).set({ claimId: to.id }).where(and(ofReport, like(searchEntries.subject, "%:%"))),
    sql.delete(searchEntries).where(ofReport),
    sql.delete(facts).where(eq(facts.claimId, from.id)),
  );
  target.parties.push(...report.parties.map((row) => ({ ...row, claimId: to.id })));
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
  to.consents = [...new Set([...to.consents, ...from.consents])];
  to.lossPin ??= from.lossPin;
  if (from.legalHold && !to.legalHold) {
    to.legalHold = from.legalHold;
    change.conclude(to, "claim.held", { reason: from.legalHold.reason });
  }
  change.enqueue("claim.crosscheck", from.id);
}
