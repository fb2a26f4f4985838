import { and, desc, eq, inArray, isNotNull } from "drizzle-orm";
import { Parser } from "htmlparser2";
import PostalMime, { type Email as Mail } from "postal-mime";
import type { StoredBlob } from "../../db/blobs.ts";
import { type ClaimRow, claims } from "../../db/schema/claims.ts";
import { evidence } from "../../db/schema/evidence.ts";
import { messages } from "../../db/schema/messaging.ts";
import { Email } from "../../domain/parse.ts";
import { findTenant } from "../access/actors.ts";
import { findClaim } from "../claims/reach.ts";
import { commit } from "../commit.ts";
import { asSystem, type Context, type Platform } from "../context.ts";
import { readAddress } from "./addresses.ts";
import { recordOutcome } from "./deliver.ts";
import { draftMessage } from "./door.ts";
import { findReceived, quotedByParty, receive } from "./receive.ts";

/** Whom a mail is for: a workspace, and one of its claims if it was sent to a reply address. */
export interface Recipient {
  ctx: Context;
  claimId?: string;
}

/** Enough of a mail for its headers and the start of its text. The readers take all of it, in their sandbox. */
export const MAIL_HEAD_BYTES = 128 * 1024;
const LOGGED_CHARACTERS = 2000;

export async function findRecipient(platform: Platform, address: string): Promise<Recipient | undefined> {
  const named = readAddress(platform, address);
  if (!named) return undefined;
  const claimId = "claimId" in named ? named.claimId : undefined;
  const owner = claimId &&
    await platform.db.sql.select({ id: claims.tenantId }).from(claims).where(eq(claims.id, claimId)).get();
  const tenant = "slug" in named ? await findTenant(platform, named) : owner && await findTenant(platform, owner);
  return tenant ? { ctx: asSystem(platform, tenant), claimId } : undefined;
}

const oneLine = (text = ""): string => text.replace(/[\s\p{Cc}]+/gu, " ").trim().toWellFormed();
const ourIdsIn = (text: string): string[] => text.match(/(?<=<)msg_\w{20}(?=@)/g)?.slice(-20) ?? [];

/** Enough of an HTML mail's text for the log of messages. */
function wordsIn(html = ""): string {
  let [text, unseen] = ["", false];
  new Parser({
    onopentag(name): void {
      unseen = ["style", "script", "title"].includes(name);
      if (["p", "div", "br", "tr", "li"].includes(name)) text += "\n";
    },
    onclosetag: () => void (unseen = false),
    ontext: (more) => void (text += unseen ? "" : more.replace(/\s+/g, " ")),
  }).end(html);
  return text.replace(/\s*\n\s*/g, "\n");
}

/** The claim of a mail that this one answers: one that we sent, or one that a claim holds. */
async function claimOfThread(ctx: Context, { inReplyTo, references }: Partial<Mail>): Promise<ClaimRow | undefined> {
  const [{ db, tenant }, cited] = [ctx, `${references ?? ""} ${inReplyTo ?? ""}`];
  const ids = (cited.match(/<[^<>\s]+>/g) ?? []).slice(-20);
  const ours = await db.sql.select({ claimId: messages.claimId }).from(messages).where(and(
    eq(messages.tenantId, tenant.id),
    isNotNull(messages.claimId),
    inArray(messages.id, ourIdsIn(cited)),
  )).orderBy(desc(messages.position)).get();
  const held = ours ?? await db.sql.select({ claimId: evidence.claimId }).from(evidence)
    .where(
      and(eq(evidence.tenantId, tenant.id), inArray(evidence.messageId, [...ids, ...ids.map((id) => id.slice(1, -1))])),
    ).get();
  return held?.claimId ? await findClaim(ctx, held.claimId) : undefined;
}

/** A bounce or an out-of-office reply is no loss report. It is logged, and a bounce marks the message that failed. */
async function setAside(
  ctx: Context,
  head: Uint8Array,
  about: Record<"address" | "name" | "subject" | "body" | "senderId", string>,
): Promise<void> {
  const text = new TextDecoder().decode(head);
  for (const id of /^Action: *failed/im.test(text) ? new Set(ourIdsIn(text)) : []) {
    const cause = oneLine(text.match(/^Diagnostic-Code: *(.*)/im)?.[1]);
    await recordOutcome(ctx, id, { status: "failed", detail: `It bounced. ${cause}` }, ["sent"]);
  }
  await commit(ctx, async (change) => {
    if (await findReceived(ctx, about.senderId)) return;
    const row = draftMessage(ctx, change, { ...about, purpose: "incoming", channel: "email" });
    change.write(ctx.db.sql.insert(messages).values({ ...row, status: "received" }));
  });
}

/** Takes a mail whose bytes are stored. `returnPath` is the envelope's sender, which a bounce leaves empty. */
export async function receiveMail(
  { ctx, claimId }: Recipient,
  stored: StoredBlob,
  head: Uint8Array,
  returnPath: string,
): Promise<void> {
  const mail: Partial<Mail> = await PostalMime.parse(head).catch(() => ({}));
  const header = (name: string): string => mail.headers?.find(({ key }) => key === name)?.value.toLowerCase() ?? "";
  const address = Email.safeParse(mail.from?.address).data ?? Email.safeParse(returnPath).data ?? "";
  const [subject, body] = [
    oneLine(mail.subject),
    (mail.text ?? wordsIn(mail.html)).trim().slice(0, LOGGED_CHARACTERS).replaceAll("\0", "").toWellFormed(),
  ];
  const name = oneLine(mail.from?.name).slice(0, 120) || address.slice(0, 120) || "An unknown sender";
  const about = { address, name, subject, body, senderId: `mail ${stored.sha256}` };
  if (!returnPath || header("auto-submitted").startsWith("auto-replied") || header("x-autoreply")) {
    return await setAside(ctx, head, about);
  }
  await receive(ctx, {
    ...about,
    channel: "email",
    arrivals: [{
      ...stored,
      name: `${subject.slice(0, 80).replace(/[\\/]/g, "-") || "Email"}.eml`,
      role: "upload",
      kind: "email",
      mediaType: "message/rfc822",
    }],
    unattended: header("auto-submitted").startsWith("auto") || /bulk|list|junk/.test(header("precedence")) ||
      Boolean(readAddress(ctx, address)),
    findClaim: async () =>
      claimId
        ? await findClaim(ctx, claimId)
        : await claimOfThread(ctx, mail) ?? await quotedByParty(ctx, `${subject} ${body}`, address),
  });
}
