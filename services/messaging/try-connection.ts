import { messages } from "../../db/schema/messaging.ts";
import { isSubscriber } from "../../domain/messaging/terms.ts";
import type { Attempt } from "../../domain/messaging/views.ts";
import { Email, parse } from "../../domain/parse.ts";
import { invalidField, Problem } from "../../domain/problems.ts";
import { z } from "zod";
import { authorize } from "../access/authorize.ts";
import { discoverProvider } from "../access/single-sign-on.ts";
import { Change } from "../change.ts";
import { internationalNumber } from "../claims/parties.ts";
import type { Context } from "../context.ts";
import { loadConnection } from "./connections.ts";
import { carry } from "./deliver.ts";
import { draftMessage, type Outgoing } from "./door.ts";

const BODY = "This is a test from ClaimFlow. The connection works.";

async function testMessage(
  ctx: Context,
  id: string,
  to: string,
): Promise<Pick<Outgoing, "channel" | "address" | "body">> {
  const { kind, settings } = await loadConnection(ctx, id);
  const ping = { type: "ping", timestamp: ctx.now().toISOString(), data: { tenantId: ctx.tenant.id } };
  if (isSubscriber(kind)) return { channel: kind, address: id, body: JSON.stringify(ping) };
  if (kind === "smtp") return { channel: "email", address: parse(z.object({ to: Email }), { to }).to, body: BODY };
  if (kind !== "twilio") throw new Problem("wrong_state", "Test this one by posting a signed report to it.");
  const address = internationalNumber(ctx, to);
  if (!address) throw invalidField("to", "Enter a phone number to send the test to.");
  return { channel: "smsFrom" in settings ? "sms" : "whatsapp", address, body: BODY };
}

/** Makes one real attempt through a connection, now, and says how it went. It is logged, and not tried again. */
export async function tryConnection(ctx: Context, id: string, to = ""): Promise<Attempt> {
  authorize(ctx, "workspace.manage");
  const [{ kind, name }, at] = [await loadConnection(ctx, id), ctx.now().toISOString()];
  if (kind === "oidc") {
    return await discoverProvider(ctx).then(
      () => ({
        at,
        ok: true,
        outcome: "The provider describes itself as it should. Sign in to test the client's secret.",
      }),
      (error: Error) => ({ at, ok: false, outcome: error.message }),
    );
  }
  const test = { purpose: "test", name: to || name, subject: "A test from ClaimFlow" } as const;
  const message = draftMessage(ctx, new Change(ctx), { ...test, ...await testMessage(ctx, id, to) });
  const { status, detail } = await carry(ctx, message);
  const attempt = { at, ok: status === "sent" || status === "delivered", outcome: detail };
  await ctx.db.write([
    ctx.db.sql.insert(messages).values({
      ...message,
      status: status === "later" ? "failed" : status,
      attempts: [attempt],
    }),
  ]);
  return attempt;
}
