import { and, eq, gt, lt, ne, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { newId } from "../../db/ids.ts";
import { creepReviews, type MemberRow, members } from "../../db/schema/access.ts";
import { users } from "../../db/schema/identity.ts";
import { type Actor, isStaff } from "../../domain/access/decision.ts";
import { type Member, type MemberChange } from "../../domain/access/people.ts";
import { type Action } from "../../domain/access/actions.ts";
import type { ClaimTies } from "../../domain/access/scope.ts";
import { type Page, Paging } from "../../domain/parse.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import { RoleKey } from "../../domain/rulesets/roles.ts";
import type { Change, Recorder } from "../change.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { versionsOf } from "../rulesets/rulesets.ts";
import { draftReset, withoutSecondFactor } from "./accounts.ts";
import { seatsOfUser } from "./actors.ts";
import { authorize, can } from "./authorize.ts";
import { actorUnder, HOLDER, type Holder, requireRole, rolesFor } from "./rights.ts";

export const MemberQuery = Paging.extend({
  q: z.string().max(200).optional(),
  kind: z.enum(["person", "key"]).optional(),
  role: RoleKey.optional(),
});
export type MemberQuery = z.infer<typeof MemberQuery>;

interface Account {
  email: string | null;
  twoFactorEnabled?: boolean | null;
}

const WITH_ACCOUNT = { member: members, email: users.email, twoFactorEnabled: users.twoFactorEnabled };

export function memberView(member: MemberRow, { email, twoFactorEnabled }: Account): Member {
  const { id, name, kind, role, active, createdAt, version } = member;
  return {
    id,
    name,
    kind: kind === "key" ? kind : "person",
    email,
    role,
    active,
    hasSecondFactor: Boolean(twoFactorEnabled),
    createdAt,
    version,
  };
}

/** Outside contacts are managed as the parties of their claims. */
const ownMembers = ({ tenant }: Context): SQL | undefined =>
  and(eq(members.tenantId, tenant.id), ne(members.kind, "contact"));

/** Adds a member within a commit that is under way. */
export function addMember(
  ctx: Context,
  change: Change,
  record: Recorder,
  member: Pick<MemberRow, "userId" | "name" | "role"> & Pick<Member, "kind">,
): MemberRow {
  const row = {
    ...member,
    id: newId("mem"),
    tenantId: ctx.tenant.id,
    active: true,
    preferences: {},
    version: 1,
    serial: 0,
    withheld: [],
    purpose: null,
    roleSince: change.at,
    createdAt: change.at,
  };
  const serial =
    sql`(SELECT coalesce(max(${members.serial}), 0) + 1 FROM ${members} WHERE ${members.tenantId} = ${ctx.tenant.id})`;
  change.write(ctx.db.sql.insert(members).values({ ...row, serial: isStaff(row) ? serial : 0 }));
  record("member.added", { memberId: row.id, name: row.name, kind: row.kind, role: row.role });
  return row;
}

export async function listMembers(ctx: Context, query: MemberQuery): Promise<Page<Member>> {
  authorize(ctx, "people.read");
  const [name, id] = readCursor(query, z.tuple([z.string(), z.string()])) ?? ["", ""];
  const rows = await ctx.db.sql.select(WITH_ACCOUNT).from(members)
    .leftJoin(users, eq(users.id, members.userId))
    .where(and(
      ownMembers(ctx),
      or(gt(members.name, name), and(eq(members.name, name), gt(members.id, id))),
      query.kind && eq(members.kind, query.kind),
      query.role ? eq(members.role, query.role) : undefined,
      // Claimants are customers, not colleagues: only those who manage people see them listed.
      can(ctx, "people.manage") ? undefined : ne(members.role, "claimant"),
      query.q
        ? sql`instr(lower(${members.name} || ' ' || coalesce(${users.email}, '')), lower(${query.q}))`
        : undefined,
    ))
    .orderBy(members.name, members.id).limit(query.limit + 1);
  return pageOf(rows.map((row) => memberView(row.member, row)), query, (last) => [last.name, last.id]);
}

export type Staff = Actor & Holder & Pick<MemberRow, "active" | "roleSince">;

/** Every person and key of the insurer's own, with or without access, as their roles alone have them. */
export async function staffOf(ctx: Context): Promise<Staff[]> {
  // As two ranges of the index, which has a claimant for every claim.
  const notClaimant = or(lt(members.role, "claimant"), gt(members.role, "claimant"));
  const rows = await ctx.db.sql.select({ ...HOLDER, active: members.active, roleSince: members.roleSince }).from(
    members,
  )
    .where(and(eq(members.tenantId, ctx.tenant.id), notClaimant)).orderBy(members.name);
  const versions = await versionsOf(ctx, "roles");
  return await Promise.all(
    rows.map(async (row) => ({ ...actorUnder(await rolesFor(ctx, versions, row), row), ...row })),
  );
}

export async function peopleWhoMay(ctx: Context, action: Action): Promise<Staff[]> {
  return (await staffOf(ctx)).filter((actor) => actor.kind === "person" && actor.active && can({ actor }, action));
}

/** The people who can be given a claim or a task; with `claim`, those whose roles would then let them work it. */
export async function claimHandlers(ctx: Context, claim?: ClaimTies): Promise<Staff[]> {
  const handlers = await peopleWhoMay(ctx, "claim.edit");
  // One that is still being read is about to be under review.
  const theirs = (assigneeId: string): ClaimTies | undefined =>
    claim && { ...claim, assigneeId, status: claim.status === "submitted" ? "under_review" : claim.status };
  return handlers.filter((actor) => can({ actor }, "claim.edit", theirs(actor.id)));
}

/** Refuses a change that would leave no person with the Admin role. */
export async function keepAnAdmin(
  ctx: Context,
  member: MemberRow,
  next: Pick<MemberRow, "role" | "active">,
): Promise<void> {
  const admins = (await peopleWhoMay(ctx, "people.manage")).filter(({ role }) => role === "admin");
  if (admins.length === 1 && admins[0]?.id === member.id && (next.role !== "admin" || !next.active)) {
    throw new Problem("last_admin", `${member.name} is the only admin. Make someone else an admin first.`);
  }
}

export async function loadMember(ctx: Context, id: string): Promise<Account & { member: MemberRow }> {
  const row = await ctx.db.sql.select(WITH_ACCOUNT).from(members).leftJoin(users, eq(users.id, members.userId))
    .where(and(ownMembers(ctx), eq(members.id, id))).get();
  if (!row) throw notFound("member");
  return row;
}

/** Changes a role, or ends or restores access. Ending an API key's access revokes it for good. */
export async function changeMember(ctx: Context, id: string, edit: MemberChange, ifMatch?: string): Promise<Member> {
  authorize(ctx, "people.manage");
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    const { member, ...account } = await loadMember(ctx, id);
    expectVersion(ifMatch, member.version);
    if (member.kind === "key" && !member.active) {
      throw new Problem("wrong_state", "This key was revoked. Make a new one.");
    }
    const next = {
      name: edit.name ?? member.name,
      role: edit.role ?? member.role,
      active: edit.active ?? member.active,
      version: member.version + 1,
    };
    if (edit.role && edit.role !== member.role) await requireRole(ctx, edit.role);
    await keepAnAdmin(ctx, member, next);
    // What was unused in one role, or while they were away, says nothing of what they need now.
    const afresh = next.role !== member.role || (next.active && !member.active);
    change.write(
      ctx.db.sql.update(members).set({ ...next, ...afresh && { roleSince: change.at, withheld: [] } }).where(
        eq(members.id, id),
      ),
    );
    if (afresh) {
      change.write(
        ctx.db.sql.delete(creepReviews).where(
          and(eq(creepReviews.tenantId, ctx.tenant.id), eq(creepReviews.memberId, id)),
        ),
      );
    }
    record("member.changed", { memberId: id, name: next.name, role: next.role, active: next.active });
    if (member.kind === "person") change.enqueue("workspace.reassess", ctx.tenant.id);
    return memberView({ ...member, ...next }, account);
  });
}

/** One account opens all of a person's workspaces, so changing how it signs in needs the right to manage them all. */
async function manageAccount(ctx: Context, id: string): Promise<{ userId: string; name: string }> {
  const { member: { userId, name, active } } = await loadMember(ctx, id);
  if (!userId || !active) throw new Problem("wrong_state", "Only an active person has an account.");
  const { userId: ownUserId } = (await loadMember(ctx, ctx.actor.id)).member;
  const ownSeats = ownUserId && !ctx.vouched ? await seatsOfUser(ctx, ownUserId) : [ctx];
  const managed = ownSeats.filter((seat) => can(seat, "people.manage")).map(({ tenant }) => tenant.id);
  if ((await seatsOfUser(ctx, userId)).every(({ tenant }) => managed.includes(tenant.id))) return { userId, name };
  throw new Problem("forbidden", "This person is in another workspace too. The operator can run `claimflow password`.");
}

/** The path of a link with which a member chooses a new password. */
export async function offerReset(ctx: Context, id: string): Promise<string> {
  authorize(ctx, "people.manage");
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    const { userId, name } = await manageAccount(ctx, id);
    const { path, statements } = await draftReset(ctx, userId);
    change.write(...statements);
    record("member.reset_offered", { memberId: id, name });
    return path;
  });
}

/** For someone who has lost both their authenticator and their backup codes. */
export async function resetSecondFactor(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "people.manage");
  await commit(ctx, async (change) => {
    const record = await change.workspace();
    const { userId, name } = await manageAccount(ctx, id);
    change.write(...withoutSecondFactor(ctx, userId));
    record("member.second_factor_reset", { memberId: id, name });
  });
}
