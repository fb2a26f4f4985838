import { eq } from "drizzle-orm";
import { members } from "../../db/schema/access.ts";
import type { PartyRow } from "../../db/schema/claim-records.ts";
import type { ClaimRow } from "../../db/schema/claims.ts";
import type { MessageRow } from "../../db/schema/messaging.ts";
import { claimNumber, type ContactChannel } from "../../domain/claims/terms.ts";
import { fillIn, type Fillings, type Occasion } from "../../domain/messaging/notices.ts";
import { invalidField } from "../../domain/problems.ts";
import { mintLink } from "../access/links.ts";
import type { Change } from "../change.ts";
import type { ClaimFile } from "../claims/claim-file.ts";
import type { Context } from "../context.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { type Outgoing, send } from "./door.ts";

/** Where a party follows their claim: behind their sign-in if they have one, and else at a new link of their own. */
export async function portalPath(
  ctx: Context,
  change: Change,
  claim: ClaimRow,
  { memberId }: PartyRow,
): Promise<string> {
  const member = await ctx.db.sql.select({ kind: members.kind }).from(members).where(eq(members.id, memberId)).get();
  if (member?.kind === "person") return `/portal/claims/${claim.id}`;
  const { token, statement } = mintLink(ctx, "portal", ctx.tenant.id, { memberId });
  change.write(statement);
  return `/portal/c/${token}`;
}

/** Writes to one party, within a commit that is under way. Only those who are kept informed get a link to the portal. */
export async function writeTo(
  ctx: Context,
  change: Change,
  claim: ClaimRow,
  party: PartyRow,
  letter: Pick<Outgoing, "purpose" | "subject" | "body" | "attachments" | "redact"> & { channel: ContactChannel },
): Promise<MessageRow> {
  const [{ name, email, phone }, { channel, purpose }] = [party, letter];
  const address = channel === "email" ? email : phone;
  if (!address) {
    throw invalidField("channel", `${name} has no ${channel === "email" ? "email address" : "phone number"}.`);
  }
  const path = party.informedBy ? await portalPath(ctx, change, claim, party) : undefined;
  const message = send(ctx, change, {
    ...letter,
    claimId: claim.id,
    address,
    name,
    path,
    fallback: channel === "email" ? null : email,
  });
  const written = { messageId: message.id, channel, name, subject: message.subject };
  if (purpose === "notice") change.conclude(claim, "message.written", written);
  else change.record(claim, "message.written", written);
  return message;
}

/** Sends the workspace's notice for an occasion to each party who is kept informed, once to each address. */
export async function tellParties(
  ctx: Context,
  change: Change,
  { claim, parties }: ClaimFile,
  occasion: Occasion,
  more: Fillings = {},
): Promise<void> {
  const informed = Map.groupBy(
    parties.filter(({ informedBy }) => informedBy),
    (one) => one.informedBy === "email" ? one.email : one.phone,
  );
  if (informed.size === 0) return;
  const notice = (await loadRuleset(ctx, "notices")).document.notices[occasion];
  for (const [party] of notice.enabled ? informed.values() : []) {
    if (!party?.informedBy) continue;
    const fillings = { name: party.name, number: claimNumber(claim), company: ctx.tenant.name, ...more };
    const [subject, body] = [fillIn(notice.subject, fillings), fillIn(notice.body, fillings)];
    await writeTo(ctx, change, claim, party, { purpose: "notice", channel: party.informedBy, subject, body });
  }
}
