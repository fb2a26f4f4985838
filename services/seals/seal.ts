import { and, eq, isNotNull, or } from "drizzle-orm";
import { randomBytes } from "node:crypto";
import { evidence, type EvidenceRow } from "../../db/schema/evidence.ts";
import { CaptureStatement, type Seal } from "../../domain/seals/formats.ts";
import { digestOf, open, sign } from "../../domain/seals/jws.ts";
import type { Change } from "../change.ts";
import type { ClaimFile } from "../claims/claim-file.ts";
import type { Context } from "../context.ts";
import { updateEvidence } from "../evidence/add.ts";
import { findDevice } from "./devices.ts";
import { signerOf } from "./keys.ts";
import { siteOf, verdictOf } from "./place.ts";

/** What came from a device beside the bytes. */
export interface Attestation {
  statement?: string;
  skewSeconds?: number;
  burst?: Seal["burst"];
}

/** A statement that is forged, or made for other bytes, costs the evidence nothing but a warning in its seal. */
async function weighStatement(
  ctx: Context,
  row: EvidenceRow,
  { statement, skewSeconds }: Attestation,
): Promise<[Seal["device"]?, CaptureStatement?]> {
  if (!row.onDevice) return [];
  const said = { capturedAt: row.onDevice.capturedAt, picked: row.onDevice.shot?.trigger === "picked", skewSeconds };
  if (!statement) return [{ ...said, signature: "none" }];
  const opened = await open("claimflow-capture", statement, CaptureStatement);
  if (opened?.payload.sha256 !== row.sha256) return [{ ...said, signature: "invalid" }];
  const { keyId, payload } = opened;
  const signature = (await findDevice(ctx, row.addedBy, keyId))?.revokedAt === null ? "valid" : "not_enrolled";
  return [{ ...said, signature, keyId, capturedAt: payload.capturedAt, statementSha256: digestOf(statement) }, payload];
}

/** A nonce is used once, and a camera never gives the same bytes twice. A file that is merely sent twice is no replay. */
async function isReplay({ db, tenant }: Context, { sha256, onDevice }: EvidenceRow, nonce?: string): Promise<boolean> {
  const fromCamera = onDevice?.shot && onDevice.shot.trigger !== "picked";
  const repeats = or(
    nonce ? eq(evidence.nonce, nonce) : undefined,
    fromCamera ? eq(evidence.sha256, sha256) : undefined,
  );
  const earlier = repeats &&
    db.sql.select({ id: evidence.id }).from(evidence).where(
      and(eq(evidence.tenantId, tenant.id), isNotNull(evidence.seal), repeats),
    );
  return Boolean(await earlier?.get());
}

/** Seals whatever a commit has added to a claim, in that commit, so that no evidence is ever stored unsealed. */
export async function sealNew(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  attestation: Attestation = {},
): Promise<void> {
  const unsealed = file.evidence.filter(({ seal }) => !seal);
  if (unsealed.length === 0) return;
  const [signer, site] = await Promise.all([signerOf(ctx), siteOf(ctx, file.claim)]);
  const seals = [];
  for (const row of unsealed) {
    const [device, stated] = await weighStatement(ctx, row, attestation);
    const content: Seal = {
      v: 1,
      issuer: ctx.tenant.id,
      evidenceId: row.id,
      sha256: row.sha256,
      size: row.size,
      nonce: stated?.nonce ?? randomBytes(16).toString("hex"),
      sealedAt: change.at,
      place: verdictOf(row, site, stated?.position),
      replay: await isReplay(ctx, row, stated?.nonce),
      foundIn: file.evidence.find(({ id }) => id === row.parentId)?.sha256,
      burst: attestation.burst,
      device,
    };
    const seal = await sign("claimflow-seal", content, signer);
    updateEvidence(ctx, change, row, { seal, nonce: content.nonce, statement: stated ? attestation.statement : null });
    seals.push({ evidenceId: row.id, sealSha256: digestOf(seal) });
    if (content.replay) change.conclude(file.claim, "evidence.replayed", { evidenceId: row.id, name: row.name });
    if (ctx.timestamps) change.enqueue("seal.timestamp", row.id);
  }
  change.conclude(file.claim, "evidence.sealed", { seals });
}
