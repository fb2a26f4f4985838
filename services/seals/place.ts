import type { ClaimRow } from "../../db/schema/claims.ts";
import type { EvidenceRow } from "../../db/schema/evidence.ts";
import type { Policy } from "../../domain/claims/policy.ts";
import { CaptureStatement, type Copy, type Pin, Seal } from "../../domain/seals/formats.ts";
import { type Fence, judgePlace } from "../../domain/seals/geofence.ts";
import { peek } from "../../domain/seals/jws.ts";
import type { SealSummary } from "../../domain/seals/views.ts";
import { loadPolicies } from "../claims/policies.ts";
import type { Context } from "../context.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";

/** What a position is compared with. */
export interface Site {
  pin: Pin | null;
  fence: Fence;
}

/** A pin set on the claim, or else the position of what its policy insures. */
export function pinOf(claim: ClaimRow, policies: Policy[]): Pin | null {
  const insured = policies.find(({ id }) => id === claim.policyId && claim.policyStatus === "matched")?.position;
  return claim.lossPin ?? (insured ? { ...insured, source: "policy" } : null);
}

export async function siteOf(ctx: Context, claim: ClaimRow): Promise<Site> {
  const policies = await loadPolicies(ctx, claim.policyId ? [claim.policyId] : []);
  return { pin: pinOf(claim, policies), fence: (await loadRuleset(ctx, "capture")).document.geofence };
}

/** Where a file was made: as its device signed it, or failing that as its metadata says. */
export function positionOf(
  { statement, details: { capture } }: EvidenceRow,
): Pick<Copy["place"], "source" | "position"> {
  const position = statement ? peek(statement, CaptureStatement).position : undefined;
  if (position) return { source: "device", position };
  const { latitude, longitude } = capture ?? {};
  return latitude === undefined || longitude === undefined
    ? {}
    : { source: "metadata", position: { latitude, longitude } };
}

export function sealSummary(row: EvidenceRow, { pin, fence }: Site): SealSummary | null {
  if (!row.seal) return null;
  const { sealedAt, device, replay } = peek(row.seal, Seal);
  return {
    sealedAt,
    replay,
    timestamped: row.timestamp !== null,
    device: device?.signature ?? null,
    clockSkewSeconds: device?.skewSeconds ?? null,
    place: judgePlace(pin, positionOf(row).position, fence),
  };
}
