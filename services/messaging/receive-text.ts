import { and, desc, eq, gt, inArray, isNotNull } from "drizzle-orm";
import { Buffer } from "node:buffer";
import { createHmac, timingSafeEqual } from "node:crypto";
import { parties } from "../../db/schema/claim-records.ts";
import { type ClaimRow, claims } from "../../db/schema/claims.ts";
import { facts } from "../../db/schema/facts.ts";
import { type MessageRow, messages, optOuts } from "../../db/schema/messaging.ts";
import { IN_HAND } from "../../domain/claims/life-cycle.ts";
import { LIMITS } from "../../domain/evidence/limits.ts";
import { valueKey } from "../../domain/facts/agreement.ts";
import { rootCause } from "../../domain/faults.ts";
import { counted } from "../../domain/format.ts";
import { Problem } from "../../domain/problems.ts";
import { OutsideFailure } from "../../domain/work/jobs.ts";
import { findClaim } from "../claims/reach.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import type { Arrival } from "../evidence/add.ts";
import { storeArrival } from "../evidence/arrival.ts";
import { twilioAuthorization, UNSUBSCRIBED } from "./carriers/text.ts";
import { activeConnection, type Connection, hookUrl } from "./connection-store.ts";
import { findMessage, recordOutcome } from "./deliver.ts";
import { draftMessage } from "./door.ts";
import { findReceived, quotedByParty, receive } from "./receive.ts";

const STOP = /^(stop|stopall|unsubscribe|cancel|end|quit|revoke|optout)[.!]?$/i;
const START = /^(start|unstop)[.!]?$/i;
const HELP = /^(help|info)$/i;
/** A text this soon after the last is taken for part of the same conversation. */
const CONVERSATION_MS = 30 * 86_400_000;

/** Twilio signs the address that it called, followed by each field's name and value in order of name. */
function requireSignature(authToken: string, url: string, form: URLSearchParams, signature: string): void {
  const fields = [...form].sort(([a], [b]) => (a < b ? -1 : Number(a > b))).flat().join("");
  const [expected, given] = [
    createHmac("sha1", authToken).update(url + fields).digest(),
    Buffer.from(signature, "base64"),
  ];
  if (given.length === expected.length && timingSafeEqual(given, expected)) return;
  throw new Problem(
    "bad_signature",
    "The signature does not match. Check the auth token, and that CLAIMFLOW_URL is the address called.",
  );
}

async function takeStatus(ctx: Context, messageId: string, form: URLSearchParams): Promise<void> {
  const [status, code] = [form.get("MessageStatus") ?? "", Number(form.get("ErrorCode"))];
  const failure = code === UNSUBSCRIBED ? "opted_out" : "failed";
  const final = ["delivered", "read"].includes(status)
    ? "delivered"
    : ["failed", "undelivered"].includes(status) && failure;
  const detail = `Twilio reports it ${status}${code ? `, with error ${code}` : ""}.`;
  if (final) await recordOutcome(ctx, messageId, { status: final, detail }, ["queued", "sent"]);
}

function takeText(ctx: Context, form: URLSearchParams): Promise<void> {
  const { db, tenant } = ctx;
  const [, viaWhatsapp, address] = form.get("From")?.match(/^(whatsapp:)?(\+\d{7,15})$/) ?? [];
  const [senderId, body] = [`twilio ${form.get("MessageSid")}`, (form.get("Body") ?? "").replaceAll("\0", "").trim()];
  if (!address || !form.get("MessageSid")) throw new Problem("bad_request", "A message needs `From` and `MessageSid`.");
  const attachments = [...form].filter(([key]) => /^MediaUrl\d$/.test(key)).map(([, url]) => url);
  return commit(ctx, async (change) => {
    if (await findReceived(ctx, senderId)) return;
    const name = form.get("ProfileName")?.replace(/\p{Cc}/gu, "").trim().slice(0, 120) || address;
    const about = {
      purpose: "incoming",
      channel: viaWhatsapp ? "whatsapp" : "sms",
      address,
      name,
      subject: "",
      body,
    } as const;
    const row = draftMessage(ctx, change, { ...about, attachments });
    change.write(db.sql.insert(messages).values({ ...row, senderId, status: "received" }));
    if (STOP.test(body)) {
      change.write(
        db.sql.insert(optOuts).values({ tenantId: tenant.id, phone: address, since: change.at }).onConflictDoNothing(),
      );
    } else if (START.test(body)) {
      change.write(db.sql.delete(optOuts).where(and(eq(optOuts.tenantId, tenant.id), eq(optOuts.phone, address))));
    } else if (!HELP.test(body)) change.enqueue("message.file", row.id);
  });
}

/** Takes a call from Twilio: a text that came in, or news of one that went out. */
export async function takeTwilioCall(
  ctx: Context,
  connection: Connection<"twilio">,
  call: { search: string; body: string; signature: string },
): Promise<void> {
  const form = new URLSearchParams(call.body);
  requireSignature(connection.settings.authToken, hookUrl(ctx, connection.id) + call.search, form, call.signature);
  const messageId = new URLSearchParams(call.search).get("message");
  await (messageId ? takeStatus(ctx, messageId, form) : takeText(ctx, form));
}

/** The claim that it quotes, or the one last talked about, or the newest in hand that has this number on it. */
async function claimOfNumber(ctx: Context, { address, body }: MessageRow): Promise<ClaimRow | undefined> {
  const { db, tenant } = ctx;
  const quoted = await quotedByParty(ctx, body, address);
  if (quoted) return quoted;
  const since = new Date(ctx.now().getTime() - CONVERSATION_MS).toISOString();
  const last = await db.sql.select({ claimId: messages.claimId }).from(messages)
    .where(
      and(
        eq(messages.tenantId, tenant.id),
        eq(messages.address, address),
        isNotNull(messages.claimId),
        gt(messages.createdAt, since),
      ),
    )
    .orderBy(desc(messages.position)).get();
  if (last?.claimId) return await findClaim(ctx, last.claimId);
  const listed = db.sql.select({ id: parties.claimId }).from(parties).where(
    and(eq(parties.tenantId, tenant.id), eq(parties.phone, address)),
  )
    .union(
      db.sql.select({ id: facts.claimId }).from(facts).where(
        and(
          eq(facts.tenantId, tenant.id),
          eq(facts.field, "phone"),
          eq(facts.valueKey, valueKey("phone", { value: address })),
        ),
      ),
    );
  return await db.sql.select().from(claims).where(and(inArray(claims.id, listed), inArray(claims.status, IN_HAND)))
    .orderBy(desc(claims.serial)).get();
}

/** Twilio sends a picture on from its own address to a store, which must not be given the account's token. */
async function fetchMedia(ctx: Context, url: string, at: number): Promise<Arrival> {
  const settings = (await activeConnection(ctx, "twilio"))?.settings;
  for (let hop = 0; hop < 4; hop++) {
    const headers = settings && new URL(url).origin === ctx.twilioUrl ? twilioAuthorization(settings) : {};
    const answer = await ctx.outbound.fetch(url, { headers, mostBytes: LIMITS.fileBytes });
    const [next, ending] = [
      answer.headers.get("Location"),
      answer.headers.get("Content-Type")?.match(/\/(\w{2,5})\b/)?.[1],
    ];
    if (answer.ok) {
      return await storeArrival(ctx, `attachment-${at + 1}.${ending ?? "bin"}`, "attachment", await answer.bytes());
    }
    if (!next) throw new Error(`It answered ${answer.status}.`);
    url = new URL(next, url).href;
  }
  throw new Error("It kept redirecting.");
}

async function file(ctx: Context, id: string, lastTry: boolean): Promise<void> {
  const message = await findMessage(ctx, id);
  if (!message?.senderId || message.claimId) return;
  const fetched = await Promise.allSettled(message.attachments.map((url, at) => fetchMedia(ctx, url, at)));
  const failures = fetched.flatMap((one) => (one.status === "rejected" ? [rootCause(one.reason).message] : []));
  if (failures[0] && !lastTry) throw new OutsideFailure(`A picture could not be fetched. ${failures[0]}`);
  const lost = failures.length > 0
    ? `\n\n[${counted(failures.length, "attachment")} could not be fetched. Ask for it again.]`
    : "";
  const text = await storeArrival(
    ctx,
    "text-message.txt",
    "message",
    `${message.body}${lost}\n\nPhone: ${message.address}\n`.trimStart(),
  );
  await receive(ctx, {
    ...message,
    senderId: message.senderId,
    channel: message.channel === "whatsapp" ? "whatsapp" : "sms",
    arrivals: [text, ...fetched.flatMap((one) => (one.status === "fulfilled" ? [one.value] : []))],
    findClaim: () => claimOfNumber(ctx, message),
  });
}

/** The job that fetches a text's pictures and files it all. If they cannot be had, the words are filed without them. */
export const fileText = (ctx: Context, id: string): Promise<void> => file(ctx, id, false);
export const fileTextAnyway = (ctx: Context, id: string): Promise<void> => file(ctx, id, true);
