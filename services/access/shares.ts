import { and, desc, lt, sql } from "drizzle-orm";
import { z } from "zod";
import { events } from "../../db/schema/ledger.ts";
import { type NewShareLink, ShareLink, ShareVisit } from "../../domain/access/shares.ts";
import { showsFile } from "../../domain/access/veil.ts";
import { counted, formatInstant } from "../../domain/format.ts";
import { describeEvent } from "../../domain/ledger/describe.ts";
import { ACCESS_STREAM } from "../../domain/ledger/events.ts";
import type { Page, Paging } from "../../domain/parse.ts";
import { invalidField, notFound, Problem } from "../../domain/problems.ts";
import type { ShareTemplate } from "../../domain/rulesets/access.ts";
import { loadFile, valuesIn } from "../claims/claim-file.ts";
import { reachClaim } from "../claims/reach.ts";
import { reachParts, requireAccess, veilOf } from "../claims/veils.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { parsePayload } from "../ledger/read.ts";
import { inStream } from "../ledger/streams.ts";
import { send } from "../messaging/door.ts";
import { pageOf, readCursor } from "../paging.ts";
import { requireSharingConsent } from "../privacy/rules.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { byRoleAlone } from "./authorize.ts";
import { type Link, linksEver, mintLink, spendLink } from "./links.ts";

function present(
  { id, expiresAt, scope: { claimId: _, sharedBy: __, ...scope } }: Link<"share">,
  state: ShareLink["state"],
): ShareLink {
  return { id, ...scope, state, expiresAt: expiresAt ?? "" };
}

/** Shares some of a claim with one person outside. Nobody can share what their own role does not show them. */
export function shareClaim(ctx: Context, claimId: string, asked: NewShareLink): Promise<ShareLink & { path: string }> {
  const { recipient, email, purpose, evidenceIds, mostVisits } = asked;
  return commit(ctx, async (change) => {
    const file = await loadFile(ctx, await reachClaim(byRoleAlone(ctx), claimId, "claim.share"));
    const [{ claim }, veil] = [file, veilOf(byRoleAlone(ctx), file)];
    const { shareTemplates } = (await loadRuleset(ctx, "access")).document;
    const template = shareTemplates.find(({ key }) => key === asked.template);
    if (!template) throw invalidField("template", `Choose one of: ${shareTemplates.map(({ key }) => key).join(", ")}.`);
    const { fields, days, name } = template;
    requireAccess(ctx, claim.id, veil, "read", fields);
    await requireSharingConsent(ctx, claim, fields);
    const hours = asked.hours ?? days * 24;
    if (hours > days * 24) throw invalidField("hours", `“${name}” allows at most ${counted(days, "day")}.`);
    const drawable = file.evidence.filter((row) =>
      row.details.pages?.length && showsFile(veil, row, valuesIn(file, row))
    );
    if (!evidenceIds.every((id) => drawable.some((row) => row.id === id))) {
      throw invalidField("evidenceIds", "Choose photos and PDFs of this claim that have been read.");
    }

    const scope = {
      claimId: claim.id,
      sharedBy: ctx.actor.id,
      recipient,
      email,
      purpose,
      template: name,
      fields,
      evidenceIds,
      mostVisits,
    };
    const { id, token, expiresAt, statement } = mintLink(ctx, "share", ctx.tenant.id, scope, { hours });
    const [share, path] = [present({ id, expiresAt, scope, tenantId: ctx.tenant.id }, "active"), `/shared/${token}`];
    change.write(statement);
    change.record(claim, "share.made", {
      linkId: id,
      recipient,
      purpose,
      fields,
      evidenceIds,
      expiresAt: share.expiresAt,
    });
    send(ctx, change, {
      ...{ purpose: "share", channel: "email", address: email, name: recipient, claimId: claim.id, path },
      subject: `${ctx.tenant.name} has shared a claim with you`,
      body: `It is shared for: ${purpose}\n\nThe link works until ${
        formatInstant(share.expiresAt, ctx.tenant)
      }, with a code that is sent to this address.`,
    });
    return { ...share, path };
  });
}

/** The templates whose fields the actor sees on a claim. */
export async function listShareTemplates(ctx: Context, claimId: string): Promise<ShareTemplate[]> {
  const [, veil] = await reachParts(byRoleAlone(ctx), claimId, "claim.share");
  return (await loadRuleset(ctx, "access")).document.shareTemplates.filter(({ fields }) => fields.every(veil.shows));
}

export async function listShareLinks(ctx: Context, claimId: string): Promise<ShareLink[]> {
  const [claim, veil] = await reachParts(ctx, claimId, "claim.inspect");
  const links = await linksEver(ctx, "share", ctx.tenant.id, { claimId: claim.id });
  return veil.scrub(links.map((link) => present(link, link.state)).reverse());
}

async function findShare(ctx: Context, claimId: string, linkId: string): Promise<ShareLink> {
  const share = (await listShareLinks(ctx, claimId)).find(({ id }) => id === linkId);
  if (!share) throw notFound("link");
  return share;
}

export function revokeShare(ctx: Context, claimId: string, linkId: string): Promise<void> {
  return commit(ctx, async (change) => {
    const [claim, share] = [await reachClaim(ctx, claimId, "claim.share"), await findShare(ctx, claimId, linkId)];
    if (share.state !== "active") throw new Problem("wrong_state", "This link has ended already.");
    change.write(spendLink(ctx, share));
    change.record(claim, "share.revoked", { linkId, recipient: share.recipient });
  });
}

/** Everything that was done with a link, newest first. */
export async function listVisits(
  ctx: Context,
  claimId: string,
  linkId: string,
  paging: Paging,
): Promise<Page<ShareVisit>> {
  const [[, veil], before] = [await reachParts(ctx, claimId, "claim.inspect"), readCursor(paging, z.number())];
  await findShare(ctx, claimId, linkId);
  await ctx.accessLog.flush();
  const rows = await ctx.db.sql.select().from(events).where(and(
    inStream(ctx.tenant.id, ACCESS_STREAM),
    sql`${events.type} = 'access.link' AND ${events.payload} ->> 'linkId' = ${linkId}`,
    before === undefined ? undefined : lt(events.sequence, before),
  )).orderBy(desc(events.sequence)).limit(paging.limit + 1);
  const { data, nextCursor } = pageOf(rows, paging, (last) => last.sequence);
  const visits = data.map(({ at, type, payload }) => {
    const visit = parsePayload(payload);
    return { at, summary: describeEvent(type, visit, ctx.tenant.locale), client: visit?.client ?? "" };
  });
  return { data: veil.scrub(visits), nextCursor };
}
