import { and, eq, inArray } from "drizzle-orm";
import { connections } from "../../db/schema/messaging.ts";
import { announcement, type HookEvent, isHookEvent } from "../../domain/messaging/hook-events.ts";
import { isSubscriber, SUBSCRIBERS } from "../../domain/messaging/terms.ts";
import type { Change, ClaimEntry } from "../change.ts";
import type { Context } from "../context.ts";
import { send } from "./door.ts";
import { notify } from "./notifications.ts";

type Announced = Extract<ClaimEntry, { type: HookEvent }>;

/** Which colleague an entry is news to, and what they are told. */
function newsIn({ type, payload, claim, actor }: ClaimEntry): [memberId: string | null | undefined, text: string] | [] {
  switch (type) {
    case "task.escalated":
      return [payload.assigneeId, `${actor.name} escalated a task to you`];
    case "claim.assigned":
      return [payload.assigneeId, "This claim is now yours"];
    case "task.assigned":
    case "task.opened":
      return [payload.assigneeId, "You were given a task"];
    case "evidence.added":
      return payload.foundIn ? [] : [claim.assigneeId, `${actor.name} added to your claim`];
    default:
      return [];
  }
}

async function tellColleagues(ctx: Context, change: Change, entries: ClaimEntry[]): Promise<void> {
  const told = new Set<string>();
  for (const entry of entries) {
    const [[memberId, text], claimId] = [newsIn(entry), entry.claim.id];
    if (!memberId || !text || memberId === ctx.actor.id || told.has(memberId + claimId)) continue;
    told.add(memberId + claimId);
    await notify(ctx, change, [memberId], { text, claimId, path: `/claims/${claimId}` });
  }
}

async function tellSubscribers(ctx: Context, change: Change, entries: Announced[]): Promise<void> {
  const { id, kind, name, events, tenantId, active } = connections;
  const subscribers = await ctx.db.sql.select({ id, kind, name, events }).from(connections)
    .where(and(eq(tenantId, ctx.tenant.id), inArray(kind, SUBSCRIBERS), eq(active, true)));
  for (const { id: address, kind: channel, name, events } of subscribers) {
    for (const { type, payload, claim: { id: claimId }, sequence } of entries) {
      if (!isSubscriber(channel) || (events.length > 0 && !events.includes(type))) continue;
      const { headline: subject, data } = announcement(type, payload);
      const body = JSON.stringify({
        type,
        timestamp: change.at,
        data: { tenantId: ctx.tenant.id, claimId, sequence, ...data },
      });
      const own = channel === "webhook" ? { body } : { path: `/claims/${claimId}` };
      send(ctx, change, { purpose: "event", channel, address, name, claimId, subject, ...own });
    }
  }
}

/** Adds to a change the messages that its entries call for, so that no event can be written and go untold. */
export async function announce(ctx: Context, change: Change): Promise<void> {
  if (change.entries.length === 0) return;
  await tellColleagues(ctx, change, change.entries);
  const announced = change.entries.filter((entry): entry is Announced => isHookEvent(entry.type));
  if (announced.length > 0) await tellSubscribers(ctx, change, announced);
}
