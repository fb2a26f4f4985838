import { and, eq } from "drizzle-orm";
import { newId } from "../../db/ids.ts";
import { evidence, type EvidenceRow, evidenceTexts } from "../../db/schema/evidence.ts";
import type { OnProgress, Reading } from "../../domain/evidence/reading.ts";
import type { ClaimCandidate } from "../../domain/facts/claim-fact.ts";
import { CLAIM_FIELDS } from "../../domain/facts/fields.ts";
import { notSecret, withoutSecrets } from "../../domain/privacy/mask.ts";
import { Problem } from "../../domain/problems.ts";
import { verifyFile } from "../../domain/seals/verify.ts";
import { extract } from "../../domain/seals/xmp.ts";
import type { Change } from "../change.ts";
import { addCandidates, type ClaimFile, loadFile } from "../claims/claim-file.ts";
import { findClaim, survivorOf } from "../claims/reach.ts";
import { evidenceSubject, indexText } from "../claims/search.ts";
import { settle } from "../claims/settle.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { findEvidence, reachEvidence } from "./access.ts";
import { addEvidence, type Arrival, updateEvidence } from "./add.ts";
import { arrivalOf } from "./arrival.ts";

const PROGRESS_EVERY_MS = 400;
/** A plate, a label or a logo has less text than this, and nothing for a language model to work out. */
const LEAST_FOR_LLM = 40;

/** Changes a piece of evidence on whichever claim holds it by now, unless it was deleted, then settles that claim. */
export function changeEvidence(
  ctx: Context,
  id: string,
  edit: (change: Change, file: ClaimFile, row: EvidenceRow) => void,
): Promise<void> {
  return commit(ctx, async (change) => {
    const known = await findEvidence(ctx, id);
    if (!known) return;
    const claim = await findClaim(ctx, known.claimId);
    const file = claim && await loadFile(ctx, await survivorOf(ctx, claim));
    const row = file?.evidence.find((one) => one.id === id);
    if (!file || !row) throw new Error("The evidence moved while it was being saved.");
    edit(change, file, row);
    await settle(ctx, change, file);
  });
}

function recordFailure(
  ctx: Context,
  id: string,
  error: { code: string; message: string },
  sniffed?: Partial<EvidenceRow>,
): Promise<void> {
  return changeEvidence(ctx, id, (change, { claim }, row) => {
    if (row.state !== "pending") return;
    updateEvidence(ctx, change, row, { ...sniffed, state: "unreadable", details: { error } });
    change.record(claim, "evidence.unreadable", {
      evidenceId: id,
      name: row.name,
      code: error.code,
      reason: error.message,
    });
  });
}

function recordReading(
  ctx: Context,
  id: string,
  reading: Reading,
  attachments: Arrival[],
  { forLlm, arrivedAltered }: { forLlm: boolean; arrivedAltered?: true },
): Promise<void> {
  const { kind, mediaType, pages, capture, subject, warnings, mail, quality, places, perceptualHash = null } = reading;
  // SQLite cuts text at a NUL. Replacing one character with one keeps every span anchor true.
  const text = reading.text.toWellFormed().replaceAll("\0", " ");
  const spans = reading.personal ?? [];
  const holds = [...new Set(spans.map(({ type }) => type))];
  return changeEvidence(ctx, id, (change, file, row) => {
    if (row.state !== "pending") return;
    updateEvidence(ctx, change, row, {
      state: "read",
      kind,
      mediaType,
      perceptualHash,
      details: { pages, capture, quality, subject, warnings, arrivedAltered, holds },
      messageId: mail?.messageId ?? null,
      references: mail?.references ?? [],
      referenceDate: mail?.sentAt?.slice(0, 10) ?? row.referenceDate,
    });
    change.write(
      ctx.db.sql.insert(evidenceTexts).values({ evidenceId: id, tenantId: ctx.tenant.id, text, places, spans }),
    );
    indexText(ctx, change, file.claim.id, evidenceSubject(id), `${text} ${withoutSecrets(row.name)}`, spans);
    // The source is the hash, so that two copies of one file do not confirm each other.
    // A form's answers are known field by field, and reading them back could only add mistakes.
    const stated = file.candidates.filter(({ evidenceId, origin }) => evidenceId === id && origin === "stated");
    const found = reading.candidates.filter(notSecret(text, spans)).filter(({ field }) =>
      !stated.some((answer) => answer.field === field)
    ).map(
      (candidate): ClaimCandidate => {
        return { ...candidate, id: newId("cnd"), origin: "reader", evidenceId: id, source: row.sha256, at: change.at };
      },
    );
    addCandidates(ctx, change, file, found);
    const fields = CLAIM_FIELDS.filter((name) => [...found, ...stated].some(({ field }) => field === name));
    const models = [...new Set(found.map(({ model }) => model))];
    change.record(file.claim, "evidence.read", { evidenceId: id, name: row.name, fields, models });
    if (arrivedAltered) change.record(file.claim, "evidence.arrived_altered", { evidenceId: id, name: row.name });
    for (const attachment of attachments) addEvidence(ctx, change, file, attachment, { parent: row });
    if (pages?.length) change.enqueue("evidence.preview", id);
    if (forLlm && text.trim().length >= LEAST_FOR_LLM) change.enqueue("evidence.llm", id);
  });
}

function progressReporter(ctx: Context, { id, claimId }: EvidenceRow): OnProgress {
  let toldAt = 0;
  return (done, total) => {
    if (total < 2 || performance.now() - toldAt < PROGRESS_EVERY_MS) return;
    toldAt = performance.now();
    const pending = and(eq(evidence.id, id), eq(evidence.state, "pending"));
    ctx.db.write([ctx.db.sql.update(evidence).set({ details: { progress: { done, total } } }).where(pending)])
      .then(() => ctx.pulse.send(claimId), (error) => ctx.report("Progress was not saved", error));
  };
}

/** The job that reads one file. Running it twice does no harm. */
export async function readEvidence(ctx: Context, id: string): Promise<void> {
  const row = await findEvidence(ctx, id);
  if (row?.state !== "pending") return;
  const { name, referenceDate, mailDepth } = row;
  const { id: tenantId, locale, currency } = ctx.tenant;
  const forLlm = Boolean(ctx.llm) && (await loadRuleset(ctx, "llm")).document.enabled;
  const original = await ctx.blobs.read(tenantId, row.sha256);
  const earlierSeal = extract(original) && await verifyFile(original, undefined, () => Promise.resolve(undefined));
  const reading = await ctx.compute.read(
    { name, bytes: original },
    { locale, currency, referenceDate, mailDepth, target: row.target ?? undefined, withPlaces: true },
    progressReporter(ctx, row),
  );
  if (reading.error) {
    const { kind, mediaType } = reading.kind === "unknown" ? row : reading;
    return await recordFailure(ctx, id, reading.error, { kind, mediaType });
  }
  const attachments: Arrival[] = [];
  for (const { name, inline, bytes } of reading.attachments ?? []) {
    attachments.push(arrivalOf(name, inline ? "inline" : "attachment", await ctx.blobs.put(tenantId, bytes), bytes));
  }
  await recordReading(ctx, id, reading, attachments, {
    forLlm,
    arrivedAltered: earlierSeal?.status === "failed" || undefined,
  });
}

/** When the reading job itself keeps failing, the file still becomes a task, and the claim is still routed. */
export function giveUpReading(ctx: Context, id: string): Promise<void> {
  const message =
    "Reading it failed several times, through a fault on our side. The file is kept: try reading it again.";
  return recordFailure(ctx, id, { code: "reader_crashed", message });
}

/** Queues an unreadable file to be read again, and gives its claim's id. */
export async function readAgain(ctx: Context, id: string): Promise<string> {
  const { claimId } = await reachEvidence(ctx, id, "claim.edit");
  await changeEvidence(ctx, id, (change, { claim }, row) => {
    if (row.state !== "unreadable") {
      throw new Problem("wrong_state", "Only a file that could not be read is read again.");
    }
    updateEvidence(ctx, change, row, { state: "pending", details: {} });
    change.record(claim, "evidence.requeued", { evidenceId: id, name: row.name });
    change.enqueue("evidence.read", id);
  });
  return claimId;
}
