import { and, eq, lt } from "drizzle-orm";
import { createHmac } from "node:crypto";
import { tenants } from "../../db/schema/access.ts";
import { feedback } from "../../db/schema/quality.ts";
import type { ClaimCandidate, ClaimFact } from "../../domain/facts/claim-fact.ts";
import { CORRECTION_REASONS } from "../../domain/facts/display.ts";
import type { Field } from "../../domain/facts/fields.ts";
import { addDays } from "../../domain/facts/find/dates.ts";
import { dayIn } from "../../domain/format.ts";
import { keysOf } from "../../domain/keys.ts";
import type { Lesson } from "../../domain/quality/feedback.ts";
import { regionOf, scrubbedDifference } from "../../domain/quality/scrub.ts";
import type { FeedbackRules } from "../../domain/rulesets/feedback.ts";
import type { Change } from "../change.ts";
import { assess } from "../claims/assess.ts";
import type { ClaimFile } from "../claims/claim-file.ts";
import { asSystem, type Context, type Platform } from "../context.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";

function keyFor({ vault, tenant }: Context, ...parts: unknown[]): string {
  return createHmac("sha256", vault.derive("feedback")).update(JSON.stringify([tenant.id, ...parts]))
    .digest("hex").slice(0, 32);
}

/** What ClaimFlow made of a field by itself. A second decision is a verdict on that too, not on the first decision. */
async function asRead(ctx: Context, file: ClaimFile, field: Field): Promise<ClaimFact | undefined> {
  const candidates = file.candidates.filter((one) => one.field !== field || !one.decision);
  const { facts } = candidates.length === file.candidates.length ? file : await assess(ctx, { ...file, candidates });
  return facts.find((fact) => fact.field === field);
}

/** Keeps a decision as feedback, in its own commit, if the workspace has opted in. Call it before the file has it. */
export async function keepFeedback(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  decided: ClaimCandidate,
  { reason, inBulk }: { reason?: string; inBulk: boolean },
): Promise<void> {
  const { enabled, samplingRate } = (await loadRuleset(ctx, "feedback")).document;
  const fact = enabled ? await asRead(ctx, file, decided.field) : undefined;
  const source = file.evidence.find(({ id }) => id === fact?.chosen.evidenceId);
  if (!fact || !source || fact.chosen.origin === "person") return;

  const { field, chosen: read } = fact;
  const readingKey = keyFor(ctx, source.sha256, field, read.model, read.anchor, read.value);
  // Sampling by the key keeps all or none of the decisions on a reading, so a change of mind is never missed.
  if (parseInt(readingKey.slice(0, 8), 16) / 2 ** 32 >= samplingRate) return;
  const lesson: Lesson = {
    field,
    ...scrubbedDifference(field, read, decided.decision === "cleared" ? null : decided),
    // A reason in someone's own words could hold anything.
    reason: keysOf(CORRECTION_REASONS).find((key) => CORRECTION_REASONS[key] === reason) ?? null,
    model: read.model,
    origin: read.origin,
    fileKind: source.kind,
    confidence: fact.confidence,
    readerConfidence: read.confidence,
    wasAccepted: fact.status === "accepted",
    inBulk,
    region: regionOf(read.anchor, source.details.pages),
  };
  const keys = { tenantId: ctx.tenant.id, decisionKey: keyFor(ctx, decided.id), readingKey };
  change.write(ctx.db.sql.insert(feedback).values({ ...keys, day: dayIn(ctx.tenant.timeZone, ctx.now()), lesson }));
}

/** Takes back the feedback of a decision that is being undone. The verdict before it then counts again. */
export function withdrawFeedback(ctx: Context, change: Change, decided: ClaimCandidate): void {
  change.write(ctx.db.sql.delete(feedback).where(eq(feedback.decisionKey, keyFor(ctx, decided.id))));
}

/** The oldest day whose records are still kept. */
export function firstDayKept({ tenant, now }: Context, { retentionDays }: FeedbackRules): string {
  return addDays(dayIn(tenant.timeZone, now()), 1 - retentionDays);
}

/** Deletes every workspace's records that are past its retention. */
export async function purgeFeedback(platform: Platform): Promise<void> {
  const { db } = platform;
  for (const tenant of await db.sql.select().from(tenants)) {
    const ctx = asSystem(platform, tenant);
    const first = firstDayKept(ctx, (await loadRuleset(ctx, "feedback")).document);
    const expired = and(eq(feedback.tenantId, tenant.id), lt(feedback.day, first));
    const due = await db.sql.select({ day: feedback.day }).from(feedback).where(expired).limit(1).get();
    if (due) await db.write([db.sql.delete(feedback).where(expired)]);
  }
}
