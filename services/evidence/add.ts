import { eq } from "drizzle-orm";
import type { StoredBlob } from "../../db/blobs.ts";
import { newId } from "../../db/ids.ts";
import { evidence, type EvidenceRow } from "../../db/schema/evidence.ts";
import { plainFileName } from "../../domain/evidence/file-name.ts";
import type { EvidenceKind, Target } from "../../domain/evidence/reading.ts";
import type { EvidenceRole, OnDevice } from "../../domain/evidence/views.ts";
import { dayIn } from "../../domain/format.ts";
import type { Change } from "../change.ts";
import type { ClaimFile } from "../claims/claim-file.ts";
import { evidenceSubject, indexText } from "../claims/search.ts";
import type { Context } from "../context.ts";

/** Bytes that are about to become evidence, with the type that their first bytes show. */
export interface Arrival extends StoredBlob {
  name: string;
  role: EvidenceRole;
  kind: EvidenceKind;
  mediaType: string;
}

interface Circumstances {
  target?: Target;
  client?: string;
  onDevice?: OnDevice;
  /** The day that it was made on, if that is not today. */
  madeOn?: string;
  /** The email that it was attached to. */
  parent?: EvidenceRow;
}

/** Adds stored bytes to a claim and queues their reading. A file that the same sender already sent is not added twice. */
export function addEvidence(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  arrival: Arrival,
  how: Circumstances,
): EvidenceRow {
  const { role, kind, mediaType, sha256, size } = arrival;
  const { parent, target = null, client, onDevice } = how;
  const sender = { name: plainFileName(arrival.name), addedBy: parent?.addedBy ?? ctx.actor.id };
  const repeats = (row: EvidenceRow): boolean =>
    row.sha256 === sha256 && row.name === sender.name && row.addedBy === sender.addedBy && row.target === target;
  const known = file.evidence.find(repeats);
  if (known) return known;

  const row: EvidenceRow = {
    id: newId("evd"),
    tenantId: ctx.tenant.id,
    claimId: file.claim.id,
    parentId: parent?.id ?? null,
    role,
    kind,
    mediaType,
    sha256,
    size,
    target,
    ...sender,
    underPass: parent?.underPass ?? ctx.actor.rights.passes.some(({ claimId }) => claimId === file.claim.id),
    state: "pending",
    mailDepth: parent ? parent.mailDepth + 1 : 0,
    referenceDate: parent?.referenceDate ?? how.madeOn ?? dayIn(ctx.tenant.timeZone, ctx.now()),
    messageId: null,
    references: [],
    details: {},
    redaction: null,
    onDevice: onDevice ?? null,
    perceptualHash: null,
    seal: null,
    nonce: null,
    statement: null,
    timestamp: null,
    receivedAt: change.at,
  };
  file.evidence.push(row);
  change.write(ctx.db.sql.insert(evidence).values(row));
  indexText(ctx, change, row.claimId, evidenceSubject(row.id), row.name);
  const custody = {
    evidenceId: row.id,
    name: row.name,
    sha256,
    size,
    mediaType,
    foundIn: parent?.name,
    client,
    onDevice,
  };
  change.record(file.claim, "evidence.added", custody);
  change.enqueue("evidence.read", row.id);
  return row;
}

export function updateEvidence(ctx: Context, change: Change, row: EvidenceRow, edit: Partial<EvidenceRow>): void {
  Object.assign(row, edit);
  change.write(ctx.db.sql.update(evidence).set(edit).where(eq(evidence.id, row.id)));
}
