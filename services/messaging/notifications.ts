import { and, count, desc, eq, inArray, isNull, lt, type SQL } from "drizzle-orm";
import { z } from "zod";
import { members } from "../../db/schema/access.ts";
import { claims } from "../../db/schema/claims.ts";
import { users } from "../../db/schema/identity.ts";
import { messages } from "../../db/schema/messaging.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import type { Notification } from "../../domain/messaging/views.ts";
import type { Page, Paging } from "../../domain/parse.ts";
import type { Change } from "../change.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { activeConnection } from "./connection-store.ts";
import { send } from "./door.ts";

export interface News {
  text: string;
  path: string;
  claimId?: string;
}

/** Tells colleagues something in the app, and by email too if they want that and mail can be sent. */
export async function notify(
  ctx: Context,
  change: Change,
  memberIds: string[],
  { text, ...about }: News,
): Promise<void> {
  const { id, name, preferences } = members;
  const people = await ctx.db.sql.select({ id, name, preferences, email: users.email }).from(members)
    .innerJoin(users, eq(users.id, members.userId)).where(and(inArray(id, memberIds), eq(members.active, true)));
  const canMail = people.length > 0 && Boolean(ctx.mail.smtp ?? await activeConnection(ctx, "smtp"));
  for (const { id, name, preferences, email } of people) {
    const message = { ...about, purpose: "notification", name, subject: text } as const;
    send(ctx, change, { ...message, channel: "in_app", address: id });
    if (canMail && preferences.emailNotifications !== false) {
      send(ctx, change, { ...message, channel: "email", address: email, body: `${text}.` });
    }
  }
}

const mine = ({ tenant, actor }: Context): SQL | undefined =>
  and(eq(messages.tenantId, tenant.id), eq(messages.address, actor.id), eq(messages.status, "delivered"));

export async function listNotifications(ctx: Context, paging: Paging): Promise<Page<Notification>> {
  const before = readCursor(paging, z.number());
  const rows = await ctx.db.sql.select({ message: messages, claim: { year: claims.year, serial: claims.serial } }).from(
    messages,
  )
    .leftJoin(claims, eq(claims.id, messages.claimId))
    .where(and(mine(ctx), before === undefined ? undefined : lt(messages.position, before)))
    .orderBy(desc(messages.position)).limit(paging.limit + 1);
  const { data, nextCursor } = pageOf(rows, paging, ({ message }) => message.position);
  return {
    nextCursor,
    data: data.map(({ message: { id, subject, link, readAt, createdAt }, claim }) => {
      const path = link ? ctx.vault.decrypt(link) : "/";
      return { id, text: subject, claimNumber: claim && claimNumber(claim), path, read: readAt !== null, createdAt };
    }),
  };
}

export async function countUnread(ctx: Context): Promise<number> {
  return (await ctx.db.sql.select({ total: count() }).from(messages).where(and(mine(ctx), isNull(messages.readAt)))
    .get())?.total ?? 0;
}

export function markAllRead(ctx: Context): Promise<void> {
  const readAt = ctx.now().toISOString();
  return ctx.db.write([ctx.db.sql.update(messages).set({ readAt }).where(and(mine(ctx), isNull(messages.readAt)))]);
}
