import { and, eq } from "drizzle-orm";
import type { ClaimRow } from "../../db/schema/claims.ts";
import { type MessageRow, messages } from "../../db/schema/messaging.ts";
import type { Actor } from "../../domain/access/decision.ts";
import { parseClaimNumber } from "../../domain/claims/terms.ts";
import { contextForMember } from "../access/actors.ts";
import { type ClaimFile, loadFile } from "../claims/claim-file.ts";
import { openClaim } from "../claims/intake.ts";
import { addContact, addParty, NO_DETAILS } from "../claims/parties.ts";
import { findClaim, survivorOf } from "../claims/reach.ts";
import { settle } from "../claims/settle.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { addEvidence, type Arrival } from "../evidence/add.ts";
import { draftMessage } from "./door.ts";

export interface Incoming extends Pick<MessageRow, "address" | "name" | "subject" | "body"> {
  channel: "email" | "sms" | "whatsapp" | "webhook";
  senderId: string;
  arrivals: Arrival[];
  /** The claim that it belongs to, looked up inside the commit. With none, it opens one. */
  findClaim(): Promise<ClaimRow | undefined>;
  /** Set for a system that reports on others' behalf, and is no party. */
  actor?: Actor;
  /** A program sent it, so it gets no notices. */
  unattended?: boolean;
}

export function findReceived({ db, tenant }: Context, senderId: string): Promise<MessageRow | undefined> {
  return db.sql.select().from(messages).where(and(eq(messages.tenantId, tenant.id), eq(messages.senderId, senderId)))
    .get();
}

/** The first claim whose number a text quotes and to which the sender is a party. A stranger's quote joins nothing. */
export async function quotedByParty(ctx: Context, text: string, address: string): Promise<ClaimRow | undefined> {
  for (const number of (text.match(/\bCF[- ]?\d{4}[- ]?\d{6,9}\b/gi) ?? []).filter(parseClaimNumber).slice(0, 5)) {
    const named = await findClaim(ctx, number);
    const file = named && await loadFile(ctx, await survivorOf(ctx, named));
    if (file?.parties.some(({ email, phone }) => address === email || address === phone)) return file.claim;
  }
}

async function knownSender(ctx: Context, file: ClaimFile | undefined, address: string): Promise<Actor | undefined> {
  const party = file?.parties.find(({ email, phone }) => address === email || address === phone);
  return party && (await contextForMember(ctx, party.memberId))?.actor;
}

/** Files what came in as evidence of its claim, once however often it is sent. Gives the claim's id. */
export function receive(ctx: Context, incoming: Incoming): Promise<string> {
  const { channel, address, name, subject, body, senderId, arrivals } = incoming;
  return commit(ctx, async (change) => {
    const logged = await findReceived(ctx, senderId);
    if (logged?.claimId) return logged.claimId;
    const named = await incoming.findClaim();
    const known = named && await loadFile(ctx, await survivorOf(ctx, named));
    const familiar = incoming.actor ?? await knownSender(ctx, known, address);
    const sender = change.actAs(familiar ?? addContact(ctx, change, name));
    const file = known ?? await openClaim(sender, change, { channel: channel === "whatsapp" ? "sms" : channel });
    if (!familiar && channel !== "webhook" && address) {
      const reached = channel === "email" ? { email: address } : { phone: address };
      // Whoever joins in later is listed, but it is for an adjuster to let them follow the claim.
      const informedBy = known || incoming.unattended ? null : channel;
      addParty(sender, change, file, {
        ...NO_DETAILS,
        role: known ? "other" : "reporter",
        name,
        ...reached,
        informedBy,
      }, sender.actor.id);
    }
    const draft = logged ??
      draftMessage(sender, change, { purpose: "incoming", channel, address, name, subject, body });
    const filed = { claimId: file.claim.id, senderId, status: "received" as const, attachments: [] };
    const { sql } = ctx.db;
    change.write(
      logged
        ? sql.update(messages).set(filed).where(eq(messages.id, logged.id))
        : sql.insert(messages).values({ ...draft, ...filed }),
    );
    change.record(file.claim, "message.received", { messageId: draft.id, channel, name });
    for (const arrival of arrivals) addEvidence(sender, change, file, arrival, {});
    await settle(sender, change, file);
    return file.claim.id;
  });
}
