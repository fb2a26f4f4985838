import { and, eq, inArray } from "drizzle-orm";
import { type MemberRow, members, type Tenant } from "../../db/schema/access.ts";
import { messages } from "../../db/schema/messaging.ts";
import type { Invitation, NewAccount, NewInvitation } from "../../domain/access/people.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import type { Change } from "../change.ts";
import { commit } from "../commit.ts";
import { asSystem, type Context, type Platform } from "../context.ts";
import { send } from "../messaging/door.ts";
import { draftAccount, findUser, type User } from "./accounts.ts";
import { findTenant } from "./actors.ts";
import { authorize } from "./authorize.ts";
import { followLink, type Link, listLinks, mintLink, spendLink } from "./links.ts";
import { addMember } from "./members.ts";
import { requireRole } from "./rights.ts";

async function refuseIfMember(ctx: Context, email: string): Promise<void> {
  const user = await findUser(ctx, { email });
  const member: MemberRow | undefined = user && await ctx.db.sql.select().from(members)
    .where(and(eq(members.tenantId, ctx.tenant.id), eq(members.userId, user.id))).get();
  if (!member) return;
  const next = member.active ? "" : " Their access was ended; restore it from the list of people.";
  throw new Problem("already_exists", `${email} is already in this workspace.${next}`);
}

/** An invitation that no longer works leaves the outbox. */
function withdrawLetters({ db, tenant }: Context, change: Change, email: string): void {
  const { tenantId, address, purpose, status } = messages;
  const unsent = and(
    eq(tenantId, tenant.id),
    eq(address, email),
    eq(purpose, "invitation"),
    inArray(status, ["queued", "waiting"]),
  );
  change.write(db.sql.update(messages).set({ status: "cancelled" }).where(unsent));
}

/** Invites someone by a link that works once. A second invitation to one address replaces the first. */
export async function invite(ctx: Context, invitee: NewInvitation): Promise<Invitation & { path: string }> {
  authorize(ctx, "people.manage");
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    await requireRole(ctx, invitee.role);
    await refuseIfMember(ctx, invitee.email);
    const older = (await listLinks(ctx, "invitation", ctx.tenant.id)).filter(({ scope }) =>
      scope.email === invitee.email
    );
    const { id, token, expiresAt, statement } = mintLink(ctx, "invitation", ctx.tenant.id, invitee);
    change.write(...older.map((link) => spendLink(ctx, link)), statement);
    record("invitation.sent", invitee);
    const [{ email }, path, subject] = [
      invitee,
      `/join/${token}`,
      `${ctx.actor.name} invites you to ${ctx.tenant.name}`,
    ];
    const body = `${subject} on ClaimFlow. The link works once, for a week.`;
    withdrawLetters(ctx, change, email);
    send(ctx, change, { purpose: "invitation", channel: "email", address: email, name: email, subject, body, path });
    return { id, ...invitee, expiresAt: expiresAt ?? "", path };
  });
}

export async function listInvitations(ctx: Context): Promise<Invitation[]> {
  authorize(ctx, "people.manage");
  const open = await listLinks(ctx, "invitation", ctx.tenant.id);
  return open.map(({ id, scope, expiresAt }) => ({ id, ...scope, expiresAt: expiresAt ?? "" }));
}

export async function revokeInvitation(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "people.manage");
  await commit(ctx, async (change) => {
    const record = await change.workspace();
    const link = (await listLinks(ctx, "invitation", ctx.tenant.id)).find((one) => one.id === id);
    if (!link) throw notFound("invitation");
    change.write(spendLink(ctx, link));
    withdrawLetters(ctx, change, link.scope.email);
    record("invitation.revoked", { email: link.scope.email });
  });
}

export interface OpenInvitation {
  link: Link<"invitation">;
  tenant: Tenant;
  /** Set if the address already has an account, from another workspace. */
  user?: User;
}

export async function openInvitation(platform: Platform, token: string): Promise<OpenInvitation> {
  const link = await followLink(platform, "invitation", token);
  const tenant = link?.tenantId ? await findTenant(platform, { id: link.tenantId }) : undefined;
  if (!link || !tenant) throw new Problem("link_expired", "It has expired or been used. Ask for a new invitation.");
  return { link, tenant, user: await findUser(platform, { email: link.scope.email }) };
}

/** Joins as a person who has just proved who they are, or with a new account. */
export async function acceptInvitation(platform: Platform, token: string, as: User | NewAccount): Promise<Tenant> {
  const { tenant } = await openInvitation(platform, token);
  const { user, statements } = "id" in as ? { user: as, statements: [] } : await draftAccount(platform, as);
  const ctx = asSystem(platform, tenant);
  await commit(ctx, async (change) => {
    const record = await change.workspace();
    const { link, user: existing } = await openInvitation(ctx, token);
    if (user.email !== link.scope.email || (existing && existing.id !== user.id)) {
      throw new Problem("forbidden", `This invitation is for ${link.scope.email}. Open it again and sign in.`);
    }
    await refuseIfMember(ctx, user.email);
    change.write(spendLink(ctx, link), ...statements);
    withdrawLetters(ctx, change, user.email);
    addMember(ctx, change, record, { kind: "person", userId: user.id, name: user.name, role: link.scope.role });
  });
  return tenant;
}
