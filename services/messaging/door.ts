import { newId } from "../../db/ids.ts";
import { type MessageRow, messages } from "../../db/schema/messaging.ts";
import { isSubscriber } from "../../domain/messaging/terms.ts";
import type { Change } from "../change.ts";
import type { Context } from "../context.ts";

export type Outgoing =
  & Pick<MessageRow, "purpose" | "channel" | "address" | "name" | "subject">
  & Partial<Pick<MessageRow, "claimId" | "body" | "attachments" | "fallback" | "redact">>
  & { path?: string };

export function draftMessage(
  { tenant, actor, vault }: Context,
  change: Change,
  { path, ...given }: Outgoing,
): MessageRow {
  return {
    ...{
      id: newId("msg"),
      tenantId: tenant.id,
      authorId: actor.id,
      createdAt: change.at,
      status: "queued",
      attempts: [],
    },
    ...{
      claimId: null,
      body: "",
      attachments: [],
      fallback: null,
      redact: false,
      noBank: false,
      senderId: null,
      readAt: null,
    },
    ...given,
    // A subject is a header, which a line break would end.
    subject: given.subject.replace(/[\s\p{Cc}]+/gu, " ").trim().slice(0, 300).toWellFormed(),
    link: path ? vault.encrypt(path) : null,
  };
}

/** A slow receiver of events must not hold up mail, so each has its own kind of job. */
export function queueDelivery(change: Change, { id, channel }: Pick<MessageRow, "id" | "channel">): void {
  change.enqueue(isSubscriber(channel) ? "event.send" : "message.send", id);
}

/**
 * The one door. A message is stored in the commit that causes it, and leaves later through `deliverMessage`, so it is
 * neither lost nor sent for something that did not happen.
 */
export function send(ctx: Context, change: Change, outgoing: Outgoing): MessageRow {
  const row = draftMessage(ctx, change, outgoing);
  if (row.channel === "in_app") row.status = "delivered";
  else queueDelivery(change, row);
  change.write(ctx.db.sql.insert(messages).values(row));
  return row;
}
