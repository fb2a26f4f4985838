import { Webhook } from "standardwebhooks";
import { claimNumber } from "../../../domain/claims/terms.ts";
import { asSlackMessage, asTeamsMessage } from "../../../domain/messaging/formats.ts";
import { isSubscriber } from "../../../domain/messaging/terms.ts";
import { commit } from "../../commit.ts";
import type { Context } from "../../context.ts";
import { activeConnection, liveSecrets } from "../connection-store.ts";
import { loadConnection, storeConnection } from "../connections.ts";
import { findClaim } from "../../claims/reach.ts";
import type { Carrier, Parcel } from "./carrier.ts";

/** A new claim has no number until its commit is written, so it is added here. It never changes. */
async function eventBody(ctx: Context, { message }: Parcel): Promise<string> {
  const event = JSON.parse(message.body);
  const claim = event.data.claimId && await findClaim(ctx, event.data.claimId);
  return JSON.stringify({ ...event, data: { ...event.data, claimNumber: claim && claimNumber(claim) } });
}

/** Standard Webhooks: the id, the time of this attempt and the exact body, signed with each live secret. */
function signed(id: string, at: Date, body: string, secrets: string[]): Record<string, string> {
  return {
    "webhook-id": id,
    "webhook-timestamp": String(Math.floor(at.getTime() / 1000)),
    "webhook-signature": secrets.map((secret) => new Webhook(secret).sign(id, at, body)).join(" "),
  };
}

function turnOff(ctx: Context, id: string): Promise<void> {
  return commit(ctx, async (change) => {
    const record = await change.workspace();
    const old = await loadConnection(ctx, id);
    const trouble = "Its receiver answered 410 Gone, which asks for no more.";
    storeConnection(ctx, change, record, { ...old, active: false, trouble, version: old.version + 1 }, "gone");
  });
}

export const carryEvent: Carrier = async (ctx, parcel) => {
  const { message: { id, channel, address }, letter, stopping: signal } = parcel;
  const connection = isSubscriber(channel) && await activeConnection(ctx, channel, address);
  if (!connection) return { status: "waiting", detail: "Its connection is turned off." };
  const body = channel === "webhook"
    ? await eventBody(ctx, parcel)
    : JSON.stringify((channel === "slack" ? asSlackMessage : asTeamsMessage)(letter));
  const signature = channel === "webhook" && signed(id, ctx.now(), body, liveSecrets(ctx, connection));
  const headers = { "Content-Type": "application/json", ...signature };
  const { ok, status } = await ctx.outbound.fetch(connection.settings.url, { method: "POST", headers, body, signal });
  if (status === 410) await turnOff(ctx, address);
  const redirect = status >= 300 && status < 400 ? " Redirects are not followed: give the final address." : "";
  return {
    status: ok ? "delivered" : status === 410 ? "failed" : "later",
    detail: `It answered ${status}.${redirect}`,
  };
};
