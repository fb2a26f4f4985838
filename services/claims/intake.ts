import type { StagedBlob } from "../../db/blobs.ts";
import { newId } from "../../db/ids.ts";
import { type ClaimRow, claims, nextInWorkspace } from "../../db/schema/claims.ts";
import type { Target } from "../../domain/evidence/reading.ts";
import { dayIn } from "../../domain/format.ts";
import { GENESIS } from "../../domain/ledger/chain.ts";
import { Problem } from "../../domain/problems.ts";
import { authorize } from "../access/authorize.ts";
import type { Change } from "../change.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { addEvidence, type Arrival } from "../evidence/add.ts";
import { type ClaimFile, emptyFile, loadFile } from "./claim-file.ts";
import { reachClaim } from "./reach.ts";
import { settle } from "./settle.ts";

export interface LossReport {
  /** The message, if there is one, and the files. */
  parts: (Arrival & { staged: StagedBlob })[];
  /** The claim to add to; without it, a new claim is opened. */
  claimId?: string;
  target?: Target;
  /** The sender's `User-Agent`, for the chain of custody. */
  client?: string;
}

/** Opens a claim within a commit that is under way. `clientId` is the id that a device gave it. */
export function openClaim(ctx: Context, change: Change, clientId: string | null = null): ClaimFile {
  const { db, tenant, actor } = ctx;
  const claim: ClaimRow = {
    id: newId("clm"),
    tenantId: tenant.id,
    year: Number(dayIn(tenant.timeZone, ctx.now()).slice(0, 4)),
    // The database numbers it. Until then it counts as later than every other claim.
    serial: Infinity,
    status: "submitted",
    version: GENESIS.sequence,
    headHash: GENESIS.hash,
    changePosition: 0,
    clientId,
    filedBy: actor.id,
    reportedAt: change.at,
    updatedAt: change.at,
    assigneeId: null,
    queue: null,
    routeReason: null,
    routeVersion: null,
    line: null,
    level: null,
    gaps: [],
    policyId: null,
    policyStatus: null,
    policyReason: null,
    pinned: {},
    duplicates: [],
    dismissedDuplicates: [],
    mergedIntoId: null,
    photoConsent: null,
    lossPin: null,
    legalHold: null,
  };
  change.write(db.sql.insert(claims).values({ ...claim, serial: nextInWorkspace(claims.serial, tenant.id) }));
  change.record(claim, "claim.opened", { channel: clientId ? "field" : actor.kind === "key" ? "api" : "web" });
  return emptyFile(claim);
}

/** Stores a loss report and queues it to be read. When this resolves, nothing in it can be lost. Gives the claim's id. */
export async function intake(ctx: Context, { parts, claimId, target, client }: LossReport): Promise<string> {
  if (claimId) await reachClaim(ctx, claimId, "claim.add");
  else authorize(ctx, "claim.file");
  if (parts.length === 0) throw new Problem("nothing_to_file", "Send a message, at least one file, or both.");
  for (const { staged } of parts) await staged.keep(ctx.tenant.id);

  return await commit(ctx, async (change) => {
    const file = claimId ? await loadFile(ctx, await reachClaim(ctx, claimId, "claim.add")) : openClaim(ctx, change);
    for (const part of parts) addEvidence(ctx, change, file, part, { target, client });
    await settle(ctx, change, file);
    return file.claim.id;
  });
}
