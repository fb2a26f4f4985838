import { CLAIM_FIELDS } from "../../domain/facts/fields.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import type { NewShare, Share } from "../../domain/seals/views.ts";
import { findTenant } from "../access/actors.ts";
import { byRoleAlone } from "../access/authorize.ts";
import { followLink, listLinks, mintLink, spendLink } from "../access/links.ts";
import { reachClaim } from "../claims/reach.ts";
import { commit } from "../commit.ts";
import { asSystem, type Context, type Platform } from "../context.ts";
import { findEvidence, reachEvidence } from "../evidence/access.ts";
import { requireSharingConsent } from "../privacy/rules.ts";
import { bundleOf, type Download, signCopy } from "./copies.ts";

export async function listShares(ctx: Context, evidenceId: string): Promise<Share[]> {
  await reachEvidence(ctx, evidenceId, "claim.inspect");
  const links = await listLinks(ctx, "verification", ctx.tenant.id, { evidenceId });
  return links.map(({ id, expiresAt, scope: { recipient, location } }) => ({
    id,
    recipient,
    location,
    expiresAt: expiresAt ?? "",
  }));
}

/** A link with which anyone can get and check this one file. */
export async function shareEvidence(
  ctx: Context,
  evidenceId: string,
  share: NewShare,
): Promise<Share & { token: string }> {
  // A copy that cannot be made is refused now, and not when the recipient opens the link.
  await signCopy(ctx, await reachEvidence(byRoleAlone(ctx), evidenceId, "claim.share"), share.location);
  return await commit(ctx, async (change) => {
    const { claimId, name } = await reachEvidence(byRoleAlone(ctx), evidenceId, "claim.share");
    await requireSharingConsent(ctx, await reachClaim(ctx, claimId, "claim.share"), CLAIM_FIELDS);
    const { id, token, expiresAt, statement } = mintLink(ctx, "verification", ctx.tenant.id, { evidenceId, ...share });
    change.write(statement);
    change.record(await reachClaim(ctx, claimId, "claim.share"), "evidence.shared", {
      evidenceId,
      name,
      linkId: id,
      ...share,
    });
    return { id, token, expiresAt: expiresAt ?? "", ...share };
  });
}

export function endShare(ctx: Context, evidenceId: string, linkId: string): Promise<void> {
  return commit(ctx, async (change) => {
    const { claimId, name } = await reachEvidence(byRoleAlone(ctx), evidenceId, "claim.share");
    const share = (await listShares(ctx, evidenceId)).find(({ id }) => id === linkId);
    if (!share) throw notFound("link");
    change.write(spendLink(ctx, share));
    change.record(await reachClaim(ctx, claimId, "claim.share"), "evidence.unshared", {
      evidenceId,
      name,
      linkId,
      recipient: share.recipient,
    });
  });
}

/** What a link's holder gets: one file's bundle, and nothing else of the claim. */
export async function openShare(platform: Platform, token: string): Promise<Download> {
  const link = await followLink(platform, "verification", token);
  const tenant = link?.tenantId && await findTenant(platform, { id: link.tenantId });
  const ctx = tenant && asSystem(platform, tenant);
  const row = ctx && await findEvidence(ctx, link.scope.evidenceId);
  if (!link || !ctx || !row) {
    throw new Problem("link_expired", "It has expired or was withdrawn. Ask the sender for a new one.");
  }
  const { recipient, location } = link.scope;
  ctx.accessLog.note(ctx, "access.shared", {
    evidenceId: row.id,
    name: row.name,
    claimId: row.claimId,
    linkId: link.id,
    recipient,
  });
  return await bundleOf(ctx, row, await signCopy(ctx, row, location));
}
