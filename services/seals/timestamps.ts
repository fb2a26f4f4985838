import type { TimestampSettings } from "../../config.ts";
import { Problem } from "../../domain/problems.ts";
import { commit } from "../commit.ts";
import { findClaim } from "../claims/reach.ts";
import type { Context } from "../context.ts";
import { findEvidence } from "../evidence/access.ts";
import { updateEvidence } from "../evidence/add.ts";

export interface TimestampAuthority {
  url: string;
  /** Certificates, as base64 DER. */
  roots: string[];
}

const TIMEOUT_MS = 10_000;

export async function loadTimestampAuthority({ url, rootsFile }: TimestampSettings): Promise<TimestampAuthority> {
  const pem = await Deno.readTextFile(rootsFile).catch(() => "");
  const roots = [...pem.matchAll(/-----BEGIN CERTIFICATE-----([^-]+)-----END/g)].map(([, body = ""]) =>
    body.replace(/\s/g, "")
  );
  if (roots.length === 0) {
    throw new Problem(
      "invalid",
      "CLAIMFLOW_TSA_ROOTS: Give a PEM file with the time-stamp authority's root certificate.",
    );
  }
  return { url, roots };
}

/** The job that has an outside authority vouch for a seal's time. Only the seal's hash is sent. */
export async function timestampSeal(ctx: Context, id: string): Promise<void> {
  const { seal, timestamp: earlier } = await findEvidence(ctx, id) ?? {};
  if (!ctx.timestamps || !seal || earlier) return;
  const { readStamp, stampRequest, tokenIn } = await import("../../domain/seals/timestamp.ts");
  const response = await fetch(ctx.timestamps.url, {
    method: "POST",
    headers: { "Content-Type": "application/timestamp-query" },
    body: await stampRequest(seal),
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => Promise.reject(new Error("The time-stamp authority could not be reached.")));
  const timestamp = tokenIn(await response.arrayBuffer());
  if (!response.ok || !timestamp) throw new Error(`The time-stamp authority gave no stamp (HTTP ${response.status}).`);
  const stamp = await readStamp(timestamp, seal, ctx.timestamps.roots);
  if (!stamp?.rooted) {
    throw new Error("The time stamp is not for this seal, or not from the authority in CLAIMFLOW_TSA_ROOTS.");
  }

  await commit(ctx, async (change) => {
    const row = await findEvidence(ctx, id);
    const claim = row && await findClaim(ctx, row.claimId);
    if (!claim || row.timestamp) return;
    updateEvidence(ctx, change, row, { timestamp });
    change.record(claim, "evidence.timestamped", {
      evidenceId: id,
      name: row.name,
      authority: stamp.authority,
      stampedAt: stamp.at,
    });
  });
}
