import { z } from "zod";
import type { ClaimRow } from "../../db/schema/claims.ts";
import { knownFacts, textOf } from "../../domain/claims/known-facts.ts";
import { Problem } from "../../domain/problems.ts";
import { Coordinates, type Pin } from "../../domain/seals/formats.ts";
import type { Change } from "../change.ts";
import { loadFile } from "../claims/claim-file.ts";
import { findClaim } from "../claims/reach.ts";
import { reachParts } from "../claims/veils.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";

const TIMEOUT_MS = 8000;

/** The two shapes that geocoders answer in: a list with `lat` and `lon`, or GeoJSON. */
const Places = z.union([
  z.array(z.object({ lat: z.coerce.number(), lon: z.coerce.number() })).transform((list) =>
    list.map(({ lat, lon }) => [lon, lat])
  ),
  z.object({ features: z.array(z.object({ geometry: z.object({ coordinates: z.array(z.number()) }) })) })
    .transform(({ features }) => features.map(({ geometry }) => geometry.coordinates)),
]);

export function movePin(change: Change, claim: ClaimRow, pin: Pin | null): void {
  claim.lossPin = pin;
  change.record(claim, "claim.pinned", { pin });
}

export function setPin(ctx: Context, id: string, pin: Pin | null, ifMatch?: string): Promise<string> {
  return commit(ctx, async (change) => {
    const [claim] = await reachParts(ctx, id, "claim.edit", ["lossLocation"]);
    expectVersion(ifMatch, claim.version);
    movePin(change, claim, pin);
    return claim.id;
  });
}

async function addressOf(ctx: Context, claim: ClaimRow): Promise<string | undefined> {
  return textOf(knownFacts((await loadFile(ctx, claim)).facts), "lossLocation");
}

export function requestGeocoding(ctx: Context, id: string): Promise<string> {
  return commit(ctx, async (change) => {
    const [claim] = await reachParts(ctx, id, "claim.edit", ["lossLocation"]);
    if (!ctx.geocoderUrl) {
      throw new Problem("wrong_state", "No geocoder is set up. Type the coordinates, or use your position.");
    }
    if (!await addressOf(ctx, claim)) throw new Problem("wrong_state", "Enter the place of loss first.");
    change.record(claim, "claim.geocoding", { outcome: "asked" });
    change.enqueue("claim.geocode", claim.id);
    return claim.id;
  });
}

function recordOutcome(ctx: Context, id: string, found: Pin | "not_found" | "unavailable"): Promise<void> {
  return commit(ctx, async (change) => {
    const claim = await findClaim(ctx, id);
    if (!claim) return;
    if (typeof found === "string") change.record(claim, "claim.geocoding", { outcome: found });
    else movePin(change, claim, found);
  });
}

/** The job that pins a claim from its address. Errors name no address or key, since they are logged. */
export async function geocodeClaim(ctx: Context, id: string): Promise<void> {
  const claim = await findClaim(ctx, id);
  const address = claim && await addressOf(ctx, claim);
  if (!ctx.geocoderUrl || !address) return;
  const url = ctx.geocoderUrl.replace("{address}", () => encodeURIComponent(address));
  const places = await fetch(url, {
    headers: { "User-Agent": "ClaimFlow" },
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  })
    .then(async (response) => Places.parse(await response.json()))
    .catch(() => Promise.reject(new Error("The geocoder gave no usable answer.")));
  const [longitude, latitude] = places[0] ?? [];
  const position = Coordinates.safeParse({ latitude, longitude }).data;
  await recordOutcome(ctx, id, position ? { ...position, source: "geocoder" } : "not_found");
}

export const giveUpGeocoding = (ctx: Context, id: string): Promise<void> => recordOutcome(ctx, id, "unavailable");
