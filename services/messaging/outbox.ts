import { and, count, desc, eq, inArray, lt, ne, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { claims } from "../../db/schema/claims.ts";
import { type MessageRow, messages } from "../../db/schema/messaging.ts";
import { jobs } from "../../db/schema/work.ts";
import { plainVeil } from "../../domain/access/veil.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import { formatBytes } from "../../domain/format.ts";
import { isSubscriber, type MessageStatus } from "../../domain/messaging/terms.ts";
import type { MessageFilter, MessageQuery, MessageView, NewMessage } from "../../domain/messaging/views.ts";
import type { Page, Paging } from "../../domain/parse.ts";
import { probesMasks } from "../../domain/privacy/mask.ts";
import { invalidField, notFound, Problem } from "../../domain/problems.ts";
import { authorize, byRoleAlone, can } from "../access/authorize.ts";
import { claimsEditing, claimsInReach, claimsShowing } from "../access/filters.ts";
import type { Change } from "../change.ts";
import { loadFile } from "../claims/claim-file.ts";
import { partyOf } from "../claims/parties.ts";
import { reachParts } from "../claims/veils.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { queueDelivery } from "./door.ts";
import { writeTo } from "./notices.ts";

const UNSENT: MessageStatus[] = ["waiting", "failed", "opted_out"];
const ATTACHED_BYTES = 15 * 1024 * 1024;
const MOST_RESENT = 5000;

/** Those who manage messages have them all. Others have what was written to the parties of their own claims. */
function inReach(ctx: Context, action: "claim.inspect" | "claim.edit"): SQL | undefined {
  const ofClaim = and(
    sql`${claims.id} IS NOT NULL`,
    claimsInReach(ctx, action),
    action === "claim.edit" ? claimsEditing(ctx, "messages") : claimsShowing(ctx, "messages"),
  );
  return and(
    eq(messages.tenantId, ctx.tenant.id),
    ne(messages.channel, "in_app"),
    can(ctx, "people.manage") ? undefined : ne(messages.purpose, "invitation"),
    can(ctx, "messages.manage")
      ? or(sql`${claims.id} IS NULL`, ofClaim)
      : and(ofClaim, inArray(messages.purpose, ["notice", "direct", "incoming", "share"])),
    // A share link and its code open the claim, so they are for the sharer alone.
    or(ne(messages.purpose, "share"), eq(messages.authorId, ctx.actor.id)),
  );
}

function fitting(ctx: Context, { status, channel, connectionId, q }: Partial<MessageQuery>): SQL | undefined {
  const subject = probesMasks(ctx.actor.rights.masks, q ?? "") ? sql`''` : messages.subject;
  const text = sql`${messages.name} || ' ' || ${messages.address} || ' ' || ${subject} || ' ' || ${messages.id}
    || printf(' CF-%d-%06d', ${claims.year}, ${claims.serial})`;
  return and(
    status && eq(messages.status, status),
    channel && eq(messages.channel, channel),
    connectionId ? eq(messages.address, connectionId) : undefined,
    q ? sql`instr(lower(${text}), lower(${q}))` : undefined,
  );
}

async function pageWhere(ctx: Context, where: SQL | undefined, paging: Paging): Promise<Page<MessageView>> {
  const before = readCursor(paging, z.number());
  const canAct = sql`${inReach(byRoleAlone(ctx), "claim.edit")}`.mapWith(Boolean);
  const rows = await ctx.db.sql.select({
    message: messages,
    claim: { year: claims.year, serial: claims.serial },
    canAct,
  })
    .from(messages).leftJoin(claims, eq(claims.id, messages.claimId))
    .where(and(inReach(ctx, "claim.inspect"), where, before === undefined ? undefined : lt(messages.position, before)))
    .orderBy(desc(messages.position)).limit(paging.limit + 1);
  const { data, nextCursor } = pageOf(rows, paging, ({ message }) => message.position);
  return {
    nextCursor,
    data: data.map(({ message, claim, canAct }) => {
      const { id, claimId, purpose, channel, name, address, subject, body, link, status, attempts, createdAt } =
        message;
      return {
        ...{
          id,
          claimId,
          claimNumber: claim && claimNumber(claim),
          purpose,
          channel,
          name,
          ...plainVeil(ctx.actor, claimId).scrub({ subject, body }),
          status,
          attempts,
          createdAt,
        },
        address: isSubscriber(channel) ? null : address,
        // A link lets its holder act as the recipient, for months, so it is only for those whose role lets them write.
        link: link && canAct && UNSENT.includes(status) ? ctx.site.origin + ctx.vault.decrypt(link) : null,
      };
    }),
  };
}

export async function listMessages(ctx: Context, query: MessageQuery): Promise<Page<MessageView>> {
  authorize(ctx, "claim.inspect");
  return await pageWhere(ctx, fitting(ctx, query), query);
}

export async function showMessage(ctx: Context, id: string): Promise<MessageView> {
  authorize(ctx, "claim.inspect");
  const { data: [message] } = await pageWhere(ctx, eq(messages.id, id), { limit: 1 });
  if (!message) throw notFound("message");
  return message;
}

/** What has passed between the insurer and a claim's parties, newest first. */
export async function listClaimMessages(ctx: Context, claimId: string, paging: Paging): Promise<Page<MessageView>> {
  const [{ id }] = await reachParts(ctx, claimId, "claim.inspect", ["messages"]);
  return await pageWhere(
    ctx,
    and(eq(messages.claimId, id), inArray(messages.purpose, ["notice", "direct", "incoming"])),
    paging,
  );
}

export async function countMessages(ctx: Context, filter: Partial<MessageQuery>): Promise<number> {
  const row = await ctx.db.sql.select({ total: count() }).from(messages).leftJoin(
    claims,
    eq(claims.id, messages.claimId),
  )
    .where(and(inReach(ctx, "claim.inspect"), fitting(ctx, filter))).get();
  return row?.total ?? 0;
}

export async function writeMessage(
  ctx: Context,
  claimId: string,
  { partyId, evidenceIds, ...letter }: NewMessage,
): Promise<MessageView> {
  const id = await commit(ctx, async (change) => {
    const [claim] = await reachParts(ctx, claimId, "claim.edit", ["messages"]);
    if (evidenceIds.length > 0) await reachParts(byRoleAlone(ctx), claimId, "claim.share", ["files"]);
    const file = await loadFile(ctx, claim);
    const attached = file.evidence.filter(({ id }) => evidenceIds.includes(id));
    const refusal = (attached.length < new Set(evidenceIds).size && "Choose files of this claim.") ||
      (attached.length > 0 && letter.channel !== "email" && "Files go only by email.") ||
      (attached.reduce((sum, { size }) => sum + size, 0) > ATTACHED_BYTES &&
        `Attach at most ${formatBytes(ATTACHED_BYTES)}.`);
    if (refusal) throw invalidField("evidenceIds", refusal);
    if (letter.channel !== "email" && letter.body.length > 1300) {
      throw invalidField("body", "Use at most 1300 characters in a text.");
    }
    const attachments = attached.map(({ id }) => id);
    return (await writeTo(ctx, change, file.claim, partyOf(file, partyId), {
      ...letter,
      purpose: "direct",
      attachments,
    })).id;
  });
  return await showMessage(ctx, id);
}

function actionable(ctx: Context, where?: SQL): Promise<Pick<MessageRow, "id" | "channel" | "status" | "purpose">[]> {
  const { id, channel, status, purpose } = messages;
  return ctx.db.sql.select({ id, channel, status, purpose }).from(messages).leftJoin(
    claims,
    eq(claims.id, messages.claimId),
  )
    .where(and(inReach(ctx, "claim.edit"), where)).orderBy(messages.position).limit(MOST_RESENT);
}

function requeue({ db }: Context, change: Change, rows: Pick<MessageRow, "id" | "channel">[]): void {
  const ids = rows.map(({ id }) => id);
  change.write(
    db.sql.delete(jobs).where(inArray(jobs.subject, ids)),
    db.sql.update(messages).set({ status: "queued" }).where(inArray(messages.id, ids)),
  );
  for (const row of rows) queueDelivery(change, row);
}

/** Sends a message again under the same id, now; or takes one that has not gone out of the outbox. */
export async function actOnMessage(
  ctx: Context,
  id: string,
  wanted: "queued" | "sent" | "cancelled",
  { redact, noBank }: { redact?: boolean; noBank?: boolean } = {},
): Promise<MessageView> {
  authorize(ctx, "claim.edit");
  await commit(ctx, async (change) => {
    const record = await change.workspace();
    const [message] = await actionable(ctx, eq(messages.id, id));
    if (!message) throw notFound("message");
    if (message.purpose === "incoming") throw new Problem("wrong_state", "This message came in.");
    if (wanted === "queued") {
      if (redact) change.write(ctx.db.sql.update(messages).set({ redact }).where(eq(messages.id, id)));
      if (noBank) {
        const own = and(eq(messages.id, id), eq(messages.authorId, ctx.actor.id), eq(messages.purpose, "direct"));
        if ((await actionable(ctx, own)).length === 0) {
          throw new Problem("forbidden", "Only whoever wrote a message can say that.");
        }
        change.write(ctx.db.sql.update(messages).set({ noBank }).where(own));
        record("message.waived", { messageId: id });
      }
      requeue(ctx, change, [message]);
      return record("messages.resent", { count: 1 });
    }
    if (![...UNSENT, "queued", "blocked"].includes(message.status)) {
      throw new Problem("wrong_state", "This message has left the outbox.");
    }
    change.write(ctx.db.sql.update(messages).set({ status: wanted }).where(eq(messages.id, id)));
    record("message.withdrawn", { messageId: id, status: wanted });
  });
  return await showMessage(ctx, id);
}

/** Sends again the oldest 5,000 that fit. With no status given, those that wait or have failed. */
export async function resendMessages(ctx: Context, filter: MessageFilter): Promise<{ count: number }> {
  authorize(ctx, "messages.manage");
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    const unsent = filter.status ? undefined : inArray(messages.status, ["waiting", "failed"]);
    const rows = await actionable(ctx, and(fitting(ctx, filter), unsent, ne(messages.purpose, "incoming")));
    requeue(ctx, change, rows);
    record("messages.resent", { count: rows.length });
    return { count: rows.length };
  });
}
