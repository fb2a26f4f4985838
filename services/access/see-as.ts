import { CLAIM_ACTIONS } from "../../domain/access/actions.ts";
import { type Actor, decide, decideField, isStaff } from "../../domain/access/decision.ts";
import { type NewSnapshot, Sight, Snapshot, type Viewpoint } from "../../domain/access/sight.ts";
import { SUBJECTS } from "../../domain/access/subjects.ts";
import { plainVeil } from "../../domain/access/veil.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import { keysOf } from "../../domain/keys.ts";
import { invalidField, notFound, Problem } from "../../domain/problems.ts";
import { FIXED_ROLES, Roles } from "../../domain/rulesets/roles.ts";
import { findClaim, loadTies, reachClaim } from "../claims/reach.ts";
import { loadVeil, reachParts } from "../claims/veils.ts";
import { presentClaim } from "../claims/view.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { privacyRules } from "../privacy/rules.ts";
import { showDraft } from "../rulesets/drafts.ts";
import { versionsOf } from "../rulesets/rulesets.ts";
import { authorize, can } from "./authorize.ts";
import { followLink, listLinks, mintLink, spendLink } from "./links.ts";
import { loadMember } from "./members.ts";
import { actorWithAll, rolesFor } from "./rights.ts";

const SOMEONE = { id: "someone", kind: "person", name: "Someone", serial: NaN, purpose: null, withheld: [] } as const;

/** The actor whose eyes are borrowed, and which roles made them. */
async function actorFrom(ctx: Context, { memberId, role, draftId }: Viewpoint): Promise<[Actor, string]> {
  const member = memberId ? (await loadMember(ctx, memberId)).member : undefined;
  const key = role ?? member?.role;
  if (!key) throw invalidField("role", "Choose a person or a role.");
  const holder = { ...member ?? { ...SOMEONE, withheld: [] }, role: key };

  const draft = draftId ? await showDraft(ctx, draftId) : undefined;
  if (draft && draft.kind !== "roles") throw invalidField("draftId", "Choose a draft of the roles.");
  const rules = draft
    ? { document: Roles.parse(draft.document), version: 0 }
    : await rolesFor(ctx, await versionsOf(ctx, "roles"), holder);
  if (role && !FIXED_ROLES.includes(role) && !rules.document.roles.some((one) => one.key === role)) {
    throw invalidField("role", "These rules have no such role.");
  }
  const actor = await actorWithAll(ctx, rules, await privacyRules(ctx), holder);
  const ended = { ...actor, rights: { ...actor.rights, may: {}, passes: [], name: `ended ${actor.rights.name}` } };
  return [
    member?.active === false ? ended : actor,
    draft ? `A draft${draft.note ? `: ${draft.note}` : ""}` : `Version ${rules.version}`,
  ];
}

/** A claim as someone else would get it, by the functions that would give it to them. Nothing is done in their name. */
export async function seeAs(ctx: Context, claimId: string, viewpoint: Viewpoint): Promise<Sight> {
  authorize(ctx, "access.review");
  // Otherwise it would be a way round one's own masks.
  const [stored] = await reachParts(ctx, claimId, "claim.inspect", SUBJECTS);
  const [actor, rules] = await actorFrom(ctx, viewpoint);
  const claim = viewpoint.assigned ? { ...stored, assigneeId: actor.id } : stored;
  const [ties, number] = [await loadTies(ctx, claim), claimNumber(claim)];
  const who = `${viewpoint.memberId ? actor.name : "Someone"} as ${actor.rights.name}${
    viewpoint.assigned ? ", if it were theirs" : ""
  }`;
  ctx.accessLog.note(ctx, "access.simulated", { claimId: claim.id, number, who });

  // A reveal is short, and must not live on in a snapshot.
  const masked = plainVeil(ctx.actor);
  const sees = decide(actor, "claim.read", ties);
  return {
    ...{ claimId: claim.id, number, who, rules, at: ctx.now().toISOString() },
    actions: keysOf(CLAIM_ACTIONS).map((action) => ({ action, ...decide(actor, action, ties) })),
    subjects: SUBJECTS.map((subject) => ({
      subject,
      ...sees.allowed ? decideField(actor, subject, ties) : { access: "hide", reason: sees.reason },
    })),
    claim: sees.allowed
      ? masked.scrub(await presentClaim({ ...ctx, actor, accessLog: { ...ctx.accessLog, count() {} } }, claim))
      : null,
  };
}

/** Keeps a view as it is now, at a link for colleagues. */
export async function takeSnapshot(
  ctx: Context,
  claimId: string,
  { hours, ...viewpoint }: NewSnapshot,
): Promise<Snapshot & { path: string }> {
  const sight = await seeAs(ctx, claimId, viewpoint);
  const { who, number } = sight;
  return await commit(ctx, async (change) => {
    const scope = { claimId: sight.claimId, who, sealed: ctx.vault.encrypt(JSON.stringify(sight)) };
    const { id, token, expiresAt, statement } = mintLink(ctx, "snapshot", ctx.tenant.id, scope, { hours });
    change.write(statement);
    (await change.workspace())("snapshot.made", { linkId: id, number, who });
    return { id, who, expiresAt: expiresAt ?? "", path: `/snapshots/${token}` };
  });
}

export async function listSnapshots(ctx: Context, claimId: string): Promise<Snapshot[]> {
  authorize(ctx, "access.review");
  const { id } = await reachClaim(ctx, claimId, "claim.inspect");
  const links = await listLinks(ctx, "snapshot", ctx.tenant.id, { claimId: id });
  return links.map(({ id, expiresAt, scope }) => ({ id, who: scope.who, expiresAt: expiresAt ?? "" }));
}

export function revokeSnapshot(ctx: Context, claimId: string, linkId: string): Promise<void> {
  return commit(ctx, async (change) => {
    const record = await change.workspace();
    const snapshot = (await listSnapshots(ctx, claimId)).find(({ id }) => id === linkId);
    if (!snapshot) throw notFound("snapshot");
    change.write(spendLink(ctx, snapshot));
    record("snapshot.revoked", { linkId, who: snapshot.who });
  });
}

/** Any colleague with the link gets the decisions and their reasons, and the values if they may see the whole claim. */
export async function openSnapshot(ctx: Context, token: string): Promise<Sight> {
  const link = await followLink(ctx, "snapshot", token);
  if (link?.tenantId !== ctx.tenant.id || !isStaff(ctx.actor)) {
    throw new Problem("link_expired", "This snapshot has expired, was revoked, or belongs to another workspace.");
  }
  const sight: Sight = JSON.parse(ctx.vault.decrypt(link.scope.sealed));
  const { claimId, number, who } = sight;
  ctx.accessLog.note(ctx, "access.simulated", { claimId, number, who, linkId: link.id });
  const claim = await findClaim(ctx, claimId);
  const whole = claim && can(ctx, "claim.inspect", await loadTies(ctx, claim)) &&
    SUBJECTS.every((await loadVeil(ctx, claim)).shows);
  return whole ? { ...sight, claim: plainVeil(ctx.actor).scrub(sight.claim) } : { ...sight, claim: null };
}
