import { and, eq } from "drizzle-orm";
import { derivatives, type EvidenceRow } from "../../db/schema/evidence.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import { packBundle } from "../../domain/seals/bundle.ts";
import type { Copy, Disclosure } from "../../domain/seals/formats.ts";
import { coarsened } from "../../domain/seals/geofence.ts";
import { sign } from "../../domain/seals/jws.ts";
import { withoutMetadata } from "../../domain/seals/strip.ts";
import { verifyFile } from "../../domain/seals/verify.ts";
import type { EvidenceProof } from "../../domain/seals/views.ts";
import { embed, extract } from "../../domain/seals/xmp.ts";
import { sha256Hex } from "../../wasm/sha256.ts";
import { can } from "../access/authorize.ts";
import { findClaim } from "../claims/reach.ts";
import type { Context } from "../context.ts";
import { noteLook, reachEvidence } from "../evidence/access.ts";
import { custodyOfFile } from "./custody.ts";
import { publishedKeys, signerOf } from "./keys.ts";
import { pinHistory, positionOf, siteOf, verdictOf } from "./place.ts";

export interface Download {
  name: string;
  mediaType: string;
  bytes: Uint8Array<ArrayBuffer>;
}

interface Content {
  name: string;
  mediaType: string;
  content: Uint8Array<ArrayBuffer>;
  converted?: true;
}

interface SignedCopy extends Content {
  token: string;
}

const CONVERTED_SIDE = 8192;

/** What to hand out when the position is withheld. A photo whose metadata cannot be taken out is drawn again. */
async function discreet(ctx: Context, row: EvidenceRow, original: Content): Promise<Content> {
  const bare = withoutMetadata(original.content);
  if (bare) return { ...original, content: bare };
  if (row.kind !== "photo" && row.kind !== "email") return original;
  const request = {
    file: { name: row.name, bytes: original.content.slice() },
    page: 1,
    maxSide: CONVERTED_SIDE,
    format: "jpeg",
  } as const;
  const drawn = row.details.pages?.length === 1 && withoutMetadata(await ctx.compute.preview(request));
  if (drawn) return { name: `${row.name}.jpg`, mediaType: "image/jpeg", content: drawn, converted: true };
  const advice = row.state === "pending"
    ? "Try again once it has been read."
    : "Share it with the exact position, or not at all.";
  throw new Problem("wrong_state", `${row.name} may hold a position that cannot be removed. ${advice}`);
}

/** Signs what may leave. Bytes that were damaged on disk are never vouched for, so their copy shows as "altered". */
export async function signCopy(ctx: Context, row: EvidenceRow, disclosure: Disclosure): Promise<SignedCopy> {
  const claim = await findClaim(ctx, row.claimId);
  if (!claim || !row.seal) throw notFound("seal");
  const [stored, site] = await Promise.all([ctx.blobs.read(ctx.tenant.id, row.sha256), siteOf(ctx, claim)]);
  const [exact, original] = [disclosure === "exact", { name: row.name, mediaType: row.mediaType, content: stored }];
  const leaving: Content = exact ? original : await discreet(ctx, row, original);
  const { source, position } = positionOf(row);
  const copy: Copy = {
    v: 1,
    sha256: exact || sha256Hex(stored) !== row.sha256 ? row.sha256 : sha256Hex(leaving.content),
    converted: leaving.converted,
    arrivedAltered: row.details.arrivedAltered,
    seal: row.seal,
    timestamp: row.timestamp ?? undefined,
    statement: exact ? row.statement ?? undefined : undefined,
    place: {
      verdict: verdictOf(row, site),
      radiusMeters: site.fence.radiusMeters,
      disclosure,
      ...await pinHistory(ctx, claim, row, site.fence),
      source,
      position: position && { exact: position, coarse: coarsened(position), verdict: undefined }[disclosure],
    },
  };
  return { ...leaving, token: await sign("claimflow-copy", copy, await signerOf(ctx)) };
}

/** The picture with its seal inside, if taking the seal out again gives back every byte. */
function carrying({ content, token }: SignedCopy): Uint8Array<ArrayBuffer> | undefined {
  const sealed = embed(content, token);
  const back = sealed && extract(sealed);
  return back?.token === token && sha256Hex(back.content) === sha256Hex(content) ? sealed : undefined;
}

export async function bundleOf(ctx: Context, row: EvidenceRow, copy: SignedCopy): Promise<Download> {
  const [sealed, keys] = [carrying(copy), await publishedKeys(ctx, ctx.tenant.id)];
  const custody = can(ctx, "claim.inspect") ? JSON.stringify(await custodyOfFile(ctx, row), null, 2) : undefined;
  const bytes = packBundle({
    name: copy.name,
    file: sealed ?? copy.content,
    sidecar: sealed ? undefined : copy.token,
    keys,
    custody,
  });
  return { name: `${row.name}.sealed.zip`, mediaType: "application/zip", bytes };
}

/** A JPEG or PNG carries its seal inside. Any other "sealed" file is a bundle, of the file and its sidecar. */
export async function exportCopy(
  ctx: Context,
  id: string,
  form: "sealed" | "sidecar" | "bundle",
  disclosure: Disclosure,
): Promise<Download> {
  const row = await reachEvidence(ctx, id);
  const copy = await signCopy(ctx, row, disclosure);
  noteLook(ctx, row, form, disclosure);
  if (form === "sidecar") {
    return { name: `${row.name}.seal`, mediaType: "application/jose", bytes: new TextEncoder().encode(copy.token) };
  }
  const bytes = form === "sealed" && carrying(copy);
  return bytes ? { name: copy.name, mediaType: copy.mediaType, bytes } : await bundleOf(ctx, row, copy);
}

/** Runs a stranger's checks on the stored bytes. */
export async function proveEvidence(ctx: Context, id: string): Promise<EvidenceProof> {
  const row = await reachEvidence(ctx, id);
  const { content, token } = await signCopy(ctx, row, "exact");
  const { variant, sha256, originalSha256 } = derivatives;
  return {
    ...await verifyFile(content, token, (issuer) => publishedKeys(ctx, issuer)),
    derivatives: await ctx.db.sql.select({ variant, sha256, originalSha256 }).from(derivatives)
      .where(and(eq(derivatives.tenantId, ctx.tenant.id), eq(originalSha256, row.sha256))),
  };
}
