import { and, desc, eq, inArray, isNotNull, or } from "drizzle-orm";
import { z } from "zod";
import { claims } from "../../db/schema/claims.ts";
import type { FieldProfile, SyncPage } from "../../domain/capture/items.ts";
import { IN_HAND } from "../../domain/claims/life-cycle.ts";
import type { Paging } from "../../domain/parse.ts";
import { authorize, byRoleAlone } from "../access/authorize.ts";
import { assignedTo, claimsInReach } from "../access/filters.ts";
import { tagOf } from "../access/rights.ts";
import { workspaceSettings } from "../access/workspaces.ts";
import { presentClaims } from "../claims/present.ts";
import type { Context } from "../context.ts";
import { readCursor, writeCursor } from "../paging.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";

/** A phone holds its owner's newest claims, up to this many. */
const MOST_HELD = 500;

async function profileOf(ctx: Context): Promise<FieldProfile> {
  const [capture, thresholds, requirements] = await Promise.all([
    loadRuleset(ctx, "capture"),
    loadRuleset(ctx, "thresholds"),
    loadRuleset(ctx, "requirements"),
  ]);
  const { id, name, role } = ctx.actor;
  return {
    member: { id, name, role, rights: tagOf(ctx.actor) },
    workspace: workspaceSettings(ctx.tenant),
    capture: capture.document,
    captureVersion: capture.version,
    thresholds: thresholds.document,
    requirements: requirements.document,
    canLookUpPlates: capture.document.plateLookup.enabled && Boolean(ctx.plateProvider),
  };
}

/** What a device should hold (claims assigned to its owner, or started on it), and those of them that have changed. */
export async function syncDown(asking: Context, paging: Paging): Promise<SyncPage> {
  // A copy on a device would outlast a pass.
  const ctx = byRoleAlone(asking);
  authorize(ctx, "claim.edit");
  const { db, actor } = ctx;
  const since = readCursor(paging, z.number()) ?? 0;
  const startedInField = and(eq(claims.filedBy, actor.id), isNotNull(claims.clientId));
  const held = await db.sql.select({ id: claims.id, position: claims.changePosition }).from(claims)
    .where(and(claimsInReach(ctx, "claim.edit"), inArray(claims.status, IN_HAND), or(assignedTo(ctx), startedInField)))
    .orderBy(desc(claims.serial)).limit(MOST_HELD);
  const changed = held.filter(({ position }) => position > since).sort((a, b) => a.position - b.position);
  const batch = changed.slice(0, paging.limit);
  const data = await presentClaims(
    ctx,
    await db.sql.select().from(claims).where(inArray(claims.id, batch.map(({ id }) => id))),
  );
  for (const { id: claimId, number } of data) ctx.accessLog.note(ctx, "access.synced", { claimId, number });
  return {
    data,
    nextCursor: writeCursor(batch.at(-1)?.position ?? since),
    more: changed.length > batch.length,
    heldIds: held.map(({ id }) => id),
    profile: await profileOf(ctx),
  };
}
