import { and, eq, gt } from "drizzle-orm";
import { createHash } from "node:crypto";
import { accessRequests, type MemberRow, members } from "../../db/schema/access.ts";
import { withNeeds } from "../../domain/access/actions.ts";
import { type Actor, allows, isStaff } from "../../domain/access/decision.ts";
import {
  atOddsWith,
  compileRole,
  type Pass,
  permissionsIn,
  type RoleRights,
  UNLIMITED,
} from "../../domain/access/rights.ts";
import type { RoleView } from "../../domain/access/sight.ts";
import { underPrivacy } from "../../domain/privacy/purposes.ts";
import { invalidField } from "../../domain/problems.ts";
import type { Ruleset } from "../../domain/rulesets/kinds.ts";
import { PrivacyRules } from "../../domain/rulesets/privacy.ts";
import { FIXED_ROLES, type Roles } from "../../domain/rulesets/roles.ts";
import type { Context } from "../context.ts";
import { chooseRuleset, loadRuleset, type VersionRow, versionsOf } from "../rulesets/rulesets.ts";
import { authorize } from "./authorize.ts";

type Reader = Pick<Context, "db" | "tenant" | "now" | "rulesetCache">;
export type Holder = Pick<MemberRow, "id" | "kind" | "name" | "role" | "serial" | "withheld" | "purpose">;

export const HOLDER = {
  ...{ id: members.id, kind: members.kind, name: members.name },
  ...{ role: members.role, serial: members.serial, withheld: members.withheld, purpose: members.purpose },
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
  return { id, kind, name, role, rights: { ...rights, ...UNLIMITED, version, withheld, passes: sound } };
}

/** The roles that apply to one member, who may be among those on trial. */
export function rolesFor(ctx: Reader, versions: VersionRow[], { serial }: Holder): Promise<Ruleset<"roles">> {
  return chooseRuleset(ctx, versions, "roles", { serial, reportedAt: ctx.now().toISOString() });
}

/** A member as an actor under some roles, with their passes, their reveals and their purpose. */
export async function actorWithAll(
  ctx: Reader,
  roles: Pick<Ruleset<"roles">, "document" | "version">,
  privacy: PrivacyRules,
  holder: Holder,
): Promise<Actor> {
  const { claimId, permission, unmask, kinds, endsAt, state } = accessRequests;
  const rows = !isStaff(holder)
    ? []
    : await ctx.db.sql.select({ claimId, permission, unmask, kinds, endsAt }).from(accessRequests)
      .where(and(eq(accessRequests.memberId, holder.id), eq(state, "active"), gt(endsAt, ctx.now().toISOString())));
  const passes = rows.flatMap(({ permission, kinds, endsAt, ...pass }) =>
    kinds ? [] : { ...pass, actions: withNeeds([permission]), endsAt: endsAt ?? "" }
  );
  const actor = actorUnder(roles, holder, passes);
  const reveals = rows.flatMap((
    { claimId, kinds, endsAt },
  ) => (claimId && kinds && endsAt ? { claimId, kinds, endsAt } : []));
  return underPrivacy(actor, privacy, holder.purpose, allows(actor, "claim.reveal") ? reveals : []);
}

/** A member with all that they may do now. It is worked out for each request, so that a change holds from the next. */
export async function actorOf(ctx: Reader, holder: Holder): Promise<Actor> {
  const versions = await versionsOf(ctx, "roles", "privacy");
  const roles = await rolesFor(ctx, FIXED_ROLES.includes(holder.role) ? [] : versions, holder);
  return await actorWithAll(ctx, roles, (await chooseRuleset(ctx, versions, "privacy")).document, holder);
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
