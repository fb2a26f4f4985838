import { and, eq } from "drizzle-orm";
import { createHash } from "node:crypto";
import { newId } from "../../db/ids.ts";
import { deviceItems } from "../../db/schema/capture.ts";
import { claims } from "../../db/schema/claims.ts";
import type { Subject } from "../../domain/access/subjects.ts";
import { GUIDES } from "../../domain/capture/guides.ts";
import type { ItemContent, Receipt, SyncItem } from "../../domain/capture/items.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import { agree } from "../../domain/facts/agreement.ts";
import type { ClaimCandidate } from "../../domain/facts/claim-fact.ts";
import { displayValue } from "../../domain/facts/display.ts";
import { outwardValue } from "../../domain/facts/fact.ts";
import { dayIn } from "../../domain/format.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import { frameChain } from "../../domain/seals/frame-chain.ts";
import { MOST_SKEW_SECONDS } from "../../domain/seals/words.ts";
import { authorize } from "../access/authorize.ts";
import type { Change } from "../change.ts";
import { addCandidates, type ClaimFile, loadFile } from "../claims/claim-file.ts";
import { openClaim } from "../claims/intake.ts";
import { findClaim, reachClaim } from "../claims/reach.ts";
import { settle } from "../claims/settle.ts";
import { reachParts, requireAccess, veilOf } from "../claims/veils.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { findEvidence } from "../evidence/access.ts";
import { addEvidence, type Arrival } from "../evidence/add.ts";
import { arrivalOf, storeArrival } from "../evidence/arrival.ts";
import { applyDecision } from "../facts/decide.ts";
import { movePin } from "../seals/pin.ts";
import { sealNew } from "../seals/seal.ts";
import { assignClaim } from "../work/assign.ts";
import { requestPlateLookup } from "./plate-lookup.ts";
import { dropUpload, keepUpload } from "./uploads.ts";

interface Sending {
  uploadId?: string;
  /** By the device's clock. */
  sentAt?: Date;
}

type Of<K> = Extract<ItemContent, { kind: K }>;

/** The receipt for an item that was taken before. Throws if its id was used for something else. */
async function receiptFor(ctx: Context, id: string, fingerprint: string): Promise<Receipt | undefined> {
  const row = await ctx.db.sql.select().from(deviceItems).where(
    and(eq(deviceItems.tenantId, ctx.tenant.id), eq(deviceItems.id, id)),
  ).get();
  if (!row) return undefined;
  if (row.fingerprint !== fingerprint || row.actorId !== ctx.actor.id) {
    throw new Problem("idempotency_conflict", "This id was used for another item. Give each item an id of its own.");
  }
  const [claim, evidence] = await Promise.all([findClaim(ctx, row.claimId), findEvidence(ctx, row.evidenceId ?? "")]);
  if (!claim) throw notFound("claim");
  return {
    claimId: claim.id,
    claimNumber: claimNumber(claim),
    claimVersion: row.claimVersion,
    evidenceId: evidence?.id,
    sha256: evidence?.sha256,
  };
}

const CHANGES: Partial<Record<ItemContent["kind"], Subject[]>> = {
  file: ["files"],
  note: ["files"],
  pin: ["lossLocation"],
  plate_lookup: ["vin"],
};

/** Whichever item of a device's new claim comes first opens it. The unique key on its id lets only one. */
async function claimFor(ctx: Context, change: Change, { claim }: SyncItem): Promise<ClaimFile> {
  if ("id" in claim) return await loadFile(ctx, await reachClaim(ctx, claim.id, "claim.edit"));
  const known = await ctx.db.sql.select({ id: claims.id }).from(claims)
    .where(and(eq(claims.tenantId, ctx.tenant.id), eq(claims.clientId, claim.clientId))).get();
  if (known) return await loadFile(ctx, await reachClaim(ctx, known.id, "claim.edit"));
  authorize(ctx, "claim.file");
  const file = await openClaim(ctx, change, claim);
  if (ctx.actor.kind === "person") assignClaim(ctx, change, file, ctx.actor, ctx.actor);
  return file;
}

async function storeBytes(ctx: Context, content: ItemContent, uploadId = ""): Promise<Arrival | undefined> {
  if (content.kind === "file") {
    return arrivalOf(content.name, "upload", content, await keepUpload(ctx, uploadId, content));
  }
  return content.kind === "note" ? await storeArrival(ctx, "field-note.txt", "message", content.text) : undefined;
}

function addCapture(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  arrival: Arrival,
  { content, capturedAt }: SyncItem,
  skewSeconds = 0,
): string {
  const shot = content.kind === "file" ? content.shot : undefined;
  const target = shot && GUIDES[shot.guide].reads?.target;
  // "Yesterday" is counted from the phone's own day, unless its clock is wrong.
  const madeOn = Math.abs(skewSeconds) <= MOST_SKEW_SECONDS
    ? capturedAt.slice(0, 10)
    : dayIn(ctx.tenant.timeZone, new Date(Math.min(ctx.now().getTime(), Date.parse(capturedAt) + skewSeconds * 1000)));
  const { id: evidenceId } = addEvidence(ctx, change, file, arrival, {
    target,
    madeOn,
    onDevice: { capturedAt, shot },
  });
  // The device and the server look at the same bytes, so they are one source: agreeing proves nothing more, while
  // disagreeing closely sends the field to review.
  const found = (content.kind === "file" ? content.readings : []).map((reading): ClaimCandidate => {
    return { ...reading, id: newId("cnd"), origin: "device", evidenceId, source: arrival.sha256, at: change.at };
  });
  addCandidates(ctx, change, file, found);
  return evidenceId;
}

/** A value typed in the field beats any reading. It does not beat an edit at a desk, or by a colleague, that the phone never saw. */
async function enterValue(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  { field, value, currency, over }: Of<"value">,
): Promise<void> {
  requireAccess(ctx, file.claim.id, veilOf(ctx, file), "edit", [field]);
  const theirs = file.facts.find((fact) => fact.field === field)?.chosen;
  const ownEarlier = theirs?.inField && theirs.decidedBy?.id === ctx.actor.id;
  const unseen = theirs?.decision && !ownEarlier && over !== "*" && over !== theirs.id;
  if (unseen && !agree(field, outwardValue(theirs), { value, currency })) {
    const shown = displayValue(field, outwardValue(theirs), ctx.tenant.locale);
    throw new Problem(
      "stale_version",
      `${theirs.decidedBy?.name} has since set this to ${veilOf(ctx, file).scrub(shown)}.`,
    );
  }
  await applyDecision(ctx, change, file, field, { value, currency, override: true, inField: true });
}

/** Takes one item from a device's outbox, once however often it is sent, and gives its receipt. */
export async function takeItem(
  ctx: Context,
  id: string,
  item: SyncItem,
  { uploadId, sentAt }: Sending = {},
): Promise<Receipt> {
  const skewSeconds = sentAt && Math.round((ctx.now().getTime() - sentAt.getTime()) / 1000);
  authorize(ctx, "claim.edit");
  const fingerprint = createHash("sha256").update(JSON.stringify(item)).digest("hex");
  const earlier = await receiptFor(ctx, id, fingerprint);
  if (earlier) return earlier;
  // Refused before any bytes are asked for.
  if ("id" in item.claim) await reachParts(ctx, item.claim.id, "claim.edit", CHANGES[item.content.kind] ?? []);
  const { content, capturedAt } = item;
  const arrival = await storeBytes(ctx, content, uploadId);
  const isBurst = content.kind === "file" && content.shot.frames;
  const burst = isBurst ? frameChain(await ctx.blobs.read(ctx.tenant.id, content.sha256)) : undefined;

  await commit(ctx, async (change) => {
    if (await receiptFor(ctx, id, fingerprint)) return;
    const file = await claimFor(ctx, change, item);
    const evidenceId = arrival && addCapture(ctx, change, file, arrival, item, skewSeconds);
    await sealNew(ctx, change, file, { statement: item.statement, skewSeconds, burst });
    if (content.kind === "pin") movePin(change, file.claim, { ...content.position, source: "adjuster" });
    if (content.kind === "value") await enterValue(ctx, change, file, content);
    if (content.kind === "consent") {
      file.claim.photoConsent = { given: content.given, text: content.text };
      change.record(file.claim, "capture.consent", { ...file.claim.photoConsent, capturedAt });
    }
    if (content.kind === "plate_lookup") await requestPlateLookup(ctx, change, file.claim, content);
    await settle(ctx, change, file);
    const { id: claimId, version: claimVersion } = file.claim;
    const taken = {
      id,
      tenantId: ctx.tenant.id,
      actorId: ctx.actor.id,
      fingerprint,
      claimId,
      claimVersion,
      evidenceId,
    };
    change.write(ctx.db.sql.insert(deviceItems).values(taken));
  });
  if (uploadId && content.kind === "file") await dropUpload(ctx, { id: uploadId });
  return await receiptFor(ctx, id, fingerprint) ?? Promise.reject(notFound("item"));
}
