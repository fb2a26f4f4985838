import { and, eq, gt } from "drizzle-orm";
import { createHash } from "node:crypto";
import { accessRequests, type MemberRow, members } from "../../db/schema/access.ts";
import { withNeeds } from "../../domain/access/actions.ts";
import { type Actor, isStaff } from "../../domain/access/decision.ts";
import { atOddsWith, compileRole, type Pass, permissionsIn, type RoleRights } from "../../domain/access/rights.ts";
import type { RoleView } from "../../domain/access/sight.ts";
import { invalidField } from "../../domain/problems.ts";
import type { Ruleset } from "../../domain/rulesets/kinds.ts";
import { FIXED_ROLES, type Roles } from "../../domain/rulesets/roles.ts";
import type { Context } from "../context.ts";
import { chooseRuleset, loadRuleset, type VersionRow, versionsOf } from "../rulesets/rulesets.ts";
import { authorize } from "./authorize.ts";

type Reader = Pick<Context, "db" | "tenant" | "now" | "rulesetCache">;
export type Holder = Pick<MemberRow, "id" | "kind" | "name" | "role" | "serial" | "withheld">;

export const HOLDER = {
  ...{ id: members.id, kind: members.kind, name: members.name },
  ...{ role: members.role, serial: members.serial, withheld: members.withheld },
};

const compiled = new WeakMap<Roles, Map<string, RoleRights>>();

/** A member as an actor under some roles. */
export function actorUnder(
  { document, version }: { document: Roles; version: number },
  holder: Holder,
  passes: Pass[] = [],
): Actor {
  const { id, kind, name, role, withheld } = holder;
  const known = compiled.get(document) ?? new Map<string, RoleRights>();
  const rights = known.get(role) ?? compileRole(document, role);
  compiled.set(document, known.set(role, rights));
  // A pass may be older than the masks that it would get round.
  const sound = passes.filter(({ actions }) => !atOddsWith(rights.fields).some((barred) => actions.includes(barred)));
  return { id, kind, name, role, rights: { ...rights, version, withheld, passes: sound } };
}

/** The roles that apply to one member, who may be among those on trial. */
export function rolesFor(ctx: Reader, versions: VersionRow[], { serial }: Holder): Promise<Ruleset<"roles">> {
  return chooseRuleset(ctx, versions, "roles", { serial, reportedAt: ctx.now().toISOString() });
}

export async function passesOf({ db, now }: Reader, memberId: string): Promise<Pass[]> {
  const { claimId, permission, unmask, endsAt, state } = accessRequests;
  const rows = await db.sql.select({ claimId, permission, unmask, endsAt }).from(accessRequests)
    .where(and(eq(accessRequests.memberId, memberId), eq(state, "active"), gt(endsAt, now().toISOString())));
  return rows.map(({ permission, endsAt, ...pass }) => ({
    ...pass,
    actions: withNeeds([permission]),
    endsAt: endsAt ?? "",
  }));
}

/** A member with all that they may do now. It is worked out for each request, so that a change holds from the next. */
export async function actorOf(ctx: Reader, holder: Holder): Promise<Actor> {
  const versions = FIXED_ROLES.includes(holder.role) ? [] : await versionsOf(ctx, "roles");
  const mayHavePasses = isStaff(holder) && (holder.role !== "admin" || holder.withheld.length > 0);
  return actorUnder(await rolesFor(ctx, versions, holder), holder, mayHavePasses ? await passesOf(ctx, holder.id) : []);
}

/** Changes whenever what an actor may do or see does. */
export function tagOf({ rights }: Actor): string {
  return createHash("sha256").update(JSON.stringify(rights)).digest("base64url").slice(0, 16);
}

/** The roles that a member can be given, with no access check. */
export async function rolesInUse(ctx: Reader): Promise<RoleView[]> {
  const { document } = await loadRuleset(ctx, "roles");
  return ["admin", ...document.roles.map(({ key }) => key), "claimant"].map((key) => {
    const rights = compileRole(document, key);
    return { key, name: rights.name, summary: rights.summary, permissions: permissionsIn(rights) };
  });
}

export async function listRoles(ctx: Context): Promise<RoleView[]> {
  authorize(ctx, "people.read");
  return await rolesInUse(ctx);
}

export async function requireRole(ctx: Reader, role: string): Promise<void> {
  const keys = (await rolesInUse(ctx)).map(({ key }) => key);
  if (!keys.includes(role)) throw invalidField("role", `Choose a role of this workspace: ${keys.join(", ")}.`);
}
