import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { optOuts } from "../../../db/schema/messaging.ts";
import type { Settings } from "../../../domain/messaging/connections.ts";
import { asTextMessage } from "../../../domain/messaging/formats.ts";
import type { Context } from "../../context.ts";
import { activeConnection, hookUrl } from "../connection-store.ts";
import type { Carrier } from "./carrier.ts";

/** Twilio's code for a number that has answered STOP. */
export const UNSUBSCRIBED = 21610;
const Refusal = z.object({ code: z.number(), message: z.string() }).partial().catch({});

export function twilioAuthorization({ accountSid, authToken }: Settings["twilio"]): Record<string, string> {
  return { Authorization: `Basic ${btoa(`${accountSid}:${authToken}`)}` };
}

export async function hasOptedOut({ db, tenant }: Context, phone: string): Promise<boolean> {
  return Boolean(
    await db.sql.select().from(optOuts).where(and(eq(optOuts.tenantId, tenant.id), eq(optOuts.phone, phone))).get(),
  );
}

export const carryText: Carrier = async (ctx, { message: { id, channel, address }, letter, stopping }) => {
  if (await hasOptedOut(ctx, address)) return { status: "opted_out", detail: "This number has answered STOP." };
  const connection = await activeConnection(ctx, "twilio");
  const from = connection?.settings[channel === "sms" ? "smsFrom" : "whatsappFrom"];
  if (!connection || !from) return { status: "waiting", detail: "No number is set up to send from." };
  const prefix = channel === "whatsapp" ? "whatsapp:" : "";
  const form = new URLSearchParams({ To: prefix + address, From: prefix + from, Body: asTextMessage(letter) });
  // Our own id is in the address, as a callback can come before the answer that gives Twilio's.
  if (ctx.site.isPublic) form.set("StatusCallback", `${hookUrl(ctx, connection.id)}?message=${id}`);
  const answer = await ctx.outbound.fetch(
    `${ctx.twilioUrl}/2010-04-01/Accounts/${connection.settings.accountSid}/Messages.json`,
    {
      method: "POST",
      headers: { ...twilioAuthorization(connection.settings), "Content-Type": "application/x-www-form-urlencoded" },
      body: form.toString(),
      signal: stopping,
    },
  );
  if (answer.ok) return { status: "sent", detail: "Twilio took it." };
  const { code, message } = Refusal.parse(await answer.json().catch(() => ({})));
  const detail = `Twilio answered ${answer.status}${code ? `, error ${code}` : ""}. ${message ?? ""}`.trim();
  return { status: code === UNSUBSCRIBED ? "opted_out" : answer.status === 400 ? "failed" : "later", detail };
};
