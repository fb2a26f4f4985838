import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { newId } from "../../db/ids.ts";
import type { ClaimRow } from "../../db/schema/claims.ts";
import { events } from "../../db/schema/ledger.ts";
import { checkVin } from "../../domain/facts/vin.ts";
import { Problem } from "../../domain/problems.ts";
import type { Change } from "../change.ts";
import { addCandidates, loadFile } from "../claims/claim-file.ts";
import { findClaim, survivorOf } from "../claims/reach.ts";
import { settle } from "../claims/settle.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { inStream } from "../ledger/streams.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import type { Plate } from "./plate-provider.ts";

const DOUBT = "It was looked up from the plate, and plates move between vehicles.";
const Asked = z.object({ plate: z.string(), region: z.string() });

/** Records why a plate is being looked up, and queues the lookup. The job finds the plate in that ledger entry. */
export async function requestPlateLookup(
  ctx: Context,
  change: Change,
  claim: ClaimRow,
  { plate, region }: Plate,
): Promise<void> {
  const { enabled, permittedUse } = (await loadRuleset(ctx, "capture")).document.plateLookup;
  if (!enabled || !ctx.plateProvider) {
    throw new Problem("wrong_state", "Plate lookup is not set up here. Type the VIN instead.");
  }
  change.record(claim, "capture.lookup_asked", { plate, region, permittedUse });
  change.enqueue("plate.lookup", `${claim.id}/${claim.version}`);
}

async function askedFor(ctx: Context, subject: string): Promise<Plate> {
  const [claimId = "", sequence] = subject.split("/");
  const entry = await ctx.db.sql.select().from(events).where(
    and(inStream(ctx.tenant.id, claimId), eq(events.sequence, Number(sequence))),
  ).get();
  return Asked.parse(JSON.parse(entry?.payload ?? "null"));
}

function recordAnswer(
  ctx: Context,
  subject: string,
  { plate }: Plate,
  answer: { vin?: string; unavailable?: boolean },
): Promise<void> {
  return commit(ctx, async (change) => {
    const claim = await findClaim(ctx, subject.split("/")[0] ?? "");
    if (!claim) return;
    const file = await loadFile(ctx, await survivorOf(ctx, claim));
    const { vin: value } = answer;
    if (value && !file.candidates.some((known) => known.origin === "lookup" && known.value === value)) {
      const found = {
        field: "vin",
        origin: "lookup",
        source: "lookup",
        model: "plate-lookup/1",
        confidence: 0.85,
      } as const;
      addCandidates(ctx, change, file, [{ ...found, id: newId("cnd"), value, doubt: DOUBT, at: change.at }]);
    }
    change.record(file.claim, "capture.lookup_answered", { plate, ...answer });
    await settle(ctx, change, file);
  });
}

/** The job that asks the provider. Its answer goes to review unless other evidence agrees with it. */
export async function lookUpPlate(ctx: Context, subject: string): Promise<void> {
  if (!ctx.plateProvider) throw new Error("No plate lookup provider is set up.");
  const plate = await askedFor(ctx, subject);
  const vin = await ctx.plateProvider(plate);
  await recordAnswer(ctx, subject, plate, vin && ["valid", "unchecked"].includes(checkVin(vin)) ? { vin } : {});
}

export async function giveUpLookup(ctx: Context, subject: string): Promise<void> {
  await recordAnswer(ctx, subject, await askedFor(ctx, subject), { unavailable: true });
}
