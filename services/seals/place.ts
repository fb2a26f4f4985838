import { and, eq } from "drizzle-orm";
import type { ClaimRow } from "../../db/schema/claims.ts";
import type { EvidenceRow } from "../../db/schema/evidence.ts";
import { events } from "../../db/schema/ledger.ts";
import type { Policy } from "../../domain/claims/policy.ts";
import { CaptureStatement, type Copy, Pin, Seal } from "../../domain/seals/formats.ts";
import { type Fence, judgePlace, type PlaceVerdict } from "../../domain/seals/geofence.ts";
import { peek } from "../../domain/seals/jws.ts";
import type { SealSummary } from "../../domain/seals/views.ts";
import { loadPolicies } from "../claims/policies.ts";
import type { Context } from "../context.ts";
import { inStream } from "../ledger/streams.ts";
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

/** A photo that has not been read may hold a position yet, unless our own camera took it. */
export function verdictOf(row: EvidenceRow, { pin, fence }: Site, position = positionOf(row).position): PlaceVerdict {
  const verdict = judgePlace(pin, position, fence);
  const unread = row.kind === "photo" && row.state !== "read" && (row.onDevice?.shot?.trigger ?? "picked") === "picked";
  return verdict === "no_position" && unread ? "unread" : verdict;
}

/** What became of the pin after a file was sealed, so that moving it cannot quietly change a verdict. */
export async function pinHistory(
  ctx: Context,
  claim: ClaimRow,
  row: EvidenceRow,
  fence: Fence,
): Promise<Pick<Copy["place"], "pinnedAt" | "wasOutside">> {
  const moves = await ctx.db.sql.select().from(events).where(
    and(inStream(ctx.tenant.id, claim.id), eq(events.type, "claim.pinned")),
  ).orderBy(events.sequence);
  const later = moves.filter(({ at }) => at > row.receivedAt);
  if (later.length === 0) return {};
  const { pin: fromPolicy } = await siteOf(ctx, { ...claim, lossPin: null });
  const pins = [null, ...moves.map(({ payload }) => Pin.safeParse(JSON.parse(payload ?? "{}").pin).data)].slice(
    -later.length - 1,
  );
  const { position } = positionOf(row);
  return {
    pinnedAt: later.at(-1)?.at,
    wasOutside: pins.some((pin) => judgePlace(pin ?? fromPolicy, position, fence) === "outside"),
  };
}

export function sealSummary(row: EvidenceRow, site: Site): SealSummary | null {
  if (!row.seal) return null;
  const { sealedAt, device, replay } = peek(row.seal, Seal);
  return {
    sealedAt,
    replay,
    timestamped: row.timestamp !== null,
    device: device?.signature ?? null,
    clockSkewSeconds: device?.skewSeconds ?? null,
    place: verdictOf(row, site),
    arrivedAltered: Boolean(row.details.arrivedAltered),
  };
}
