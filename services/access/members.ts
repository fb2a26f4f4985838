import { and, eq, gt, ne, or, sql } from "drizzle-orm";
import { z } from "zod";
import { newId } from "../../db/ids.ts";
import { type MemberRow, members } from "../../db/schema/access.ts";
import { users } from "../../db/schema/identity.ts";
import { type Member, type MemberChange, type Named, RoleName } from "../../domain/access/people.ts";
import { ROLES } from "../../domain/access/roles.ts";
import { type Page, Paging } from "../../domain/parse.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import type { Change, Recorder } from "../change.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { draftReset } from "./accounts.ts";
import { seatsOfUser } from "./actors.ts";
import { authorize, can } from "./authorize.ts";

export const MemberQuery = Paging.extend({
  q: z.string().max(200).optional(),
  kind: z.enum(["person", "key"]).optional(),
  role: RoleName.optional(),
});
export type MemberQuery = z.infer<typeof MemberQuery>;

export function memberView(
  { id, name, kind, role, active, createdAt, version }: MemberRow,
  email: string | null,
): Member {
  return { id, name, kind, email, role, active, createdAt, version };
}

/** Adds a member within a commit that is under way. */
export function addMember(
  ctx: Context,
  change: Change,
  record: Recorder,
  member: Pick<MemberRow, "kind" | "userId" | "name" | "role">,
): MemberRow {
  const row = { ...member, id: newId("mem"), tenantId: ctx.tenant.id, active: true, version: 1, createdAt: change.at };
  change.write(ctx.db.sql.insert(members).values(row));
  record("member.added", { memberId: row.id, name: row.name, kind: row.kind, role: row.role });
  return row;
}

export async function listMembers(ctx: Context, query: MemberQuery): Promise<Page<Member>> {
  authorize(ctx, "people.read");
  const [name, id] = readCursor(query, z.tuple([z.string(), z.string()])) ?? ["", ""];
  const rows = await ctx.db.sql.select({ member: members, email: users.email }).from(members)
    .leftJoin(users, eq(users.id, members.userId))
    .where(and(
      eq(members.tenantId, ctx.tenant.id),
      or(gt(members.name, name), and(eq(members.name, name), gt(members.id, id))),
      query.kind && eq(members.kind, query.kind),
      query.role && eq(members.role, query.role),
      // Claimants are customers, not colleagues: only those who manage people see them listed.
      can(ctx, "people.manage") ? undefined : ne(members.role, "claimant"),
      query.q
        ? sql`instr(lower(${members.name} || ' ' || coalesce(${users.email}, '')), lower(${query.q}))`
        : undefined,
    ))
    .orderBy(members.name, members.id).limit(query.limit + 1);
  return pageOf(rows.map(({ member, email }) => memberView(member, email)), query, (last) => [last.name, last.id]);
}

/** The people who can be given a claim or a task. */
export async function claimHandlers({ db, tenant }: Context): Promise<(Named & Pick<MemberRow, "role">)[]> {
  const people = await db.sql.select({ id: members.id, name: members.name, role: members.role }).from(members)
    .where(
      and(
        eq(members.tenantId, tenant.id),
        eq(members.kind, "person"),
        eq(members.active, true),
        ne(members.role, "claimant"),
      ),
    )
    .orderBy(members.name);
  return people.filter(({ role }) => ROLES[role].claims["claim.edit"]);
}

async function loadMember({ db, tenant }: Context, id: string): Promise<{ member: MemberRow; email: string | null }> {
  const row = await db.sql.select({ member: members, email: users.email }).from(members)
    .leftJoin(users, eq(users.id, members.userId)).where(and(eq(members.tenantId, tenant.id), eq(members.id, id)))
    .get();
  if (!row) throw notFound("member");
  return row;
}

/** Changes a role, or ends or restores access. Ending an API key's access revokes it for good. */
export async function changeMember(ctx: Context, id: string, edit: MemberChange, ifMatch?: string): Promise<Member> {
  authorize(ctx, "people.manage");
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    const { member, email } = await loadMember(ctx, id);
    expectVersion(ifMatch, member.version);
    if (member.kind === "key" && !member.active) {
      throw new Problem("wrong_state", "This key was revoked. Make a new one.");
    }
    const next = { role: edit.role ?? member.role, active: edit.active ?? member.active, version: member.version + 1 };
    const admins = (await claimHandlers(ctx)).filter(({ role }) => role === "admin");
    if (admins.length === 1 && admins[0]?.id === id && (next.role !== "admin" || !next.active)) {
      throw new Problem("last_admin", `${member.name} is the only admin. Make someone else an admin first.`);
    }
    change.write(ctx.db.sql.update(members).set(next).where(eq(members.id, id)));
    record("member.changed", { memberId: id, name: member.name, role: next.role, active: next.active });
    if (member.kind === "person") change.enqueue("workspace.reassess", ctx.tenant.id);
    return memberView({ ...member, ...next }, email);
  });
}

/** The path of a link with which a member chooses a new password. */
export async function offerReset(ctx: Context, id: string): Promise<string> {
  authorize(ctx, "people.manage");
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    const { member } = await loadMember(ctx, id);
    if (!member.userId || !member.active) throw new Problem("wrong_state", "Only an active person has a password.");
    // One password opens all of a person's workspaces, so resetting it needs the right to manage them all.
    const { userId: ownUserId } = (await loadMember(ctx, ctx.actor.id)).member;
    const ownSeats = ownUserId ? await seatsOfUser(ctx, ownUserId) : [ctx];
    const managed = ownSeats.filter((seat) => can(seat, "people.manage")).map(({ tenant }) => tenant.id);
    if ((await seatsOfUser(ctx, member.userId)).some(({ tenant }) => !managed.includes(tenant.id))) {
      throw new Problem(
        "forbidden",
        "This person is in another workspace too. The operator can run `claimflow password`.",
      );
    }
    const { path, statements } = await draftReset(ctx, member.userId);
    change.write(...statements);
    record("member.reset_offered", { memberId: id, name: member.name });
    return path;
  });
}
