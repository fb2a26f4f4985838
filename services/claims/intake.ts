import type { StagedBlob } from "../../db/blobs.ts";
import { newId } from "../../db/ids.ts";
import { claims, nextInWorkspace } from "../../db/schema/claims.ts";
import { messages } from "../../db/schema/messaging.ts";
import { isStaff } from "../../domain/access/decision.ts";
import type { Channel } from "../../domain/claims/terms.ts";
import type { Target } from "../../domain/evidence/reading.ts";
import { dayIn } from "../../domain/format.ts";
import { Problem } from "../../domain/problems.ts";
import { authorize } from "../access/authorize.ts";
import { loadMember } from "../access/members.ts";
import type { Change } from "../change.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { addEvidence, type Arrival } from "../evidence/add.ts";
import { draftMessage } from "../messaging/door.ts";
import { blankClaim } from "./blank.ts";
import { type ClaimFile, emptyFile, loadFile } from "./claim-file.ts";
import { addParty, NO_DETAILS } from "./parties.ts";
import { reachClaim } from "./reach.ts";
import { settle } from "./settle.ts";
import { reachParts } from "./veils.ts";

export interface LossReport {
  /** The message, if there is one, and the files. */
  parts: (Arrival & { staged: StagedBlob })[];
  /** The claim to add to; without it, a new claim is opened. */
  claimId?: string;
  target?: Target;
  /** A new claim is read, but not routed until it is submitted. */
  draft?: boolean;
  /** The sender's `User-Agent`, for the chain of custody. */
  client?: string;
}

interface Opening {
  channel?: Channel;
  /** The id that a device gave it. */
  clientId?: string;
  draft?: boolean;
}

/** A claimant with an account is the claim's first party, and is kept informed at the address that they sign in with. */
async function addReporter(ctx: Context, change: Change, file: ClaimFile): Promise<void> {
  const { id, name, kind } = ctx.actor;
  if (kind !== "person" || isStaff(ctx.actor)) return;
  const { email } = await loadMember(ctx, id);
  addParty(ctx, change, file, { ...NO_DETAILS, role: "reporter", name, email, informedBy: "email" }, id);
}

/** A portal link is to one claim, and opens no others. */
export function authorizeFiling(ctx: Context): void {
  authorize(ctx, "claim.file");
  if (ctx.actor.kind === "contact") {
    throw new Problem("forbidden", "This link is for one claim. Report another loss in the portal.");
  }
}

/** Opens a claim within a commit that is under way. */
export async function openClaim(
  ctx: Context,
  change: Change,
  { clientId, draft, ...given }: Opening = {},
): Promise<ClaimFile> {
  const { db, tenant, actor } = ctx;
  const { channel = clientId ? "field" : actor.kind === "key" ? "api" : "web" } = given;
  const claim = blankClaim({
    id: newId("clm"),
    tenantId: tenant.id,
    status: draft ? "draft" : "submitted",
    channel,
    filedBy: actor.id,
    reportedAt: change.at,
    reportedOn: dayIn(tenant.timeZone, ctx.now()),
  });
  claim.clientId = clientId ?? null;
  change.write(db.sql.insert(claims).values({ ...claim, serial: nextInWorkspace(claims.serial, tenant.id) }));
  change.record(claim, "claim.opened", { channel, draft: draft || undefined });
  const file = emptyFile(claim);
  await addReporter(ctx, change, file);
  return file;
}

/** Stores a loss report and queues it to be read. When this resolves, nothing in it can be lost. Gives the claim's id. */
export async function intake(ctx: Context, { parts, claimId, target, client, draft }: LossReport): Promise<string> {
  if (claimId) await reachParts(ctx, claimId, "claim.add", ["files"]);
  else authorizeFiling(ctx);
  if (parts.length === 0) throw new Problem("nothing_to_file", "Send a message, at least one file, or both.");
  for (const { staged } of parts) await staged.keep(ctx.tenant.id);

  const said = claimId && !isStaff(ctx.actor) && ctx.actor.kind !== "key" &&
    parts.find(({ role }) => role === "message");
  const body = said &&
    new TextDecoder().decode((await ctx.blobs.read(ctx.tenant.id, said.sha256)).subarray(0, 4000)).replaceAll("\0", "");

  return await commit(ctx, async (change) => {
    const file = claimId
      ? await loadFile(ctx, await reachClaim(ctx, claimId, "claim.add"))
      : await openClaim(ctx, change, { draft });
    for (const part of parts) addEvidence(ctx, change, file, part, { target, client });
    if (body) {
      const written = {
        purpose: "incoming",
        channel: "portal",
        address: "",
        name: ctx.actor.name,
        subject: "",
        body,
        claimId: file.claim.id,
      } as const;
      change.write(ctx.db.sql.insert(messages).values({ ...draftMessage(ctx, change, written), status: "received" }));
    }
    await settle(ctx, change, file);
    return file.claim.id;
  });
}
