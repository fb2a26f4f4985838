import { and, eq, ne, type SQL, sql } from "drizzle-orm";
import { setImmediate } from "node:timers/promises";
import { claims } from "../../db/schema/claims.ts";
import { isClaimAction, type Permission, PERMISSIONS } from "../../domain/access/actions.ts";
import { type Actor, allows, scopesOf } from "../../domain/access/decision.ts";
import { Impact } from "../../domain/access/sight.ts";
import { GIVES_AWAY, isPart, type Subject, subjectName, SUBJECTS } from "../../domain/access/subjects.ts";
import { counted, inSentence } from "../../domain/format.ts";
import { keysOf } from "../../domain/keys.ts";
import { parse } from "../../domain/parse.ts";
import { addDays } from "../../domain/reports/format.ts";
import { Roles } from "../../domain/rulesets/roles.ts";
import type { Context } from "../context.ts";
import { authorize } from "./authorize.ts";
import { claimsEditing, claimsInReach, claimsShowing } from "./filters.ts";
import { staffOf } from "./members.ts";
import { actorUnder } from "./rights.ts";
import { lastUses } from "./usage.ts";

const RECENT_DAYS = 30;

/** How many claims meet one condition and not the other, each way. */
async function shift(ctx: Context, before: SQL, after: SQL): Promise<{ gained: number; lost: number }> {
  const only = (one: SQL, other: SQL): SQL<number> => sql`coalesce(sum((${one}) AND NOT (${other})), 0)`;
  const counts = await ctx.db.sql.select({ gained: only(after, before), lost: only(before, after) }).from(claims)
    .where(and(eq(claims.tenantId, ctx.tenant.id), ne(claims.status, "merged"))).get();
  return counts ?? { gained: 0, lost: 0 };
}

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const rulesOn = ({ rights }: Actor, subject: Subject): unknown =>
  rights.fields.filter(({ subjects }) => subjects.includes(subject)).map(({ access, when }) => [access, when]);

async function compare(ctx: Context, before: Actor, after: Actor, used: Permission[]): Promise<Impact> {
  const [was, is] = [{ ...ctx, actor: before }, { ...ctx, actor: after }];
  const impact: Impact = {
    member: { id: before.id, name: before.name },
    role: before.rights.name,
    gains: [],
    losses: [],
    disrupts: false,
  };
  const note = (name: string, { gained, lost }: { gained: number; lost: number }): void => {
    if (gained > 0) impact.gains.push(`${name}: ${counted(gained, "claim")}`);
    if (lost > 0) impact.losses.push(`${name}: ${counted(lost, "claim")}`);
  };

  for (const permission of keysOf(PERMISSIONS).filter((one) => !same(scopesOf(before, one), scopesOf(after, one)))) {
    const [name, had, has] = [PERMISSIONS[permission], allows(before, permission), allows(after, permission)];
    const moved = isClaimAction(permission)
      ? await shift(ctx, claimsInReach(was, permission), claimsInReach(is, permission))
      : { gained: 0, lost: 0 };
    if (had === has) note(name, moved);
    else {(has ? impact.gains : impact.losses).push(
        moved.gained + moved.lost > 0 ? `${name}: ${counted(moved.gained + moved.lost, "claim")}` : name,
      );}
    impact.disrupts ||= used.includes(permission) && (moved.lost > 0 || !has);
  }
  const kept = sql`${claimsInReach(was, "claim.inspect")} AND ${claimsInReach(is, "claim.inspect")}`;
  for (const subject of SUBJECTS) {
    const [seen, seeing] = [was, is].map((as) => sql`${kept} AND ${claimsShowing(as, subject)}`);
    const depends = [subject, ...isPart(subject) && GIVES_AWAY[subject] || []];
    if (!seen || !seeing || depends.every((one) => same(rulesOn(before, one), rulesOn(after, one)))) continue;
    note(`See ${inSentence(subjectName(subject))}`, await shift(ctx, seen, seeing));
    const [edited, editing] = [was, is].map((as) =>
      sql`${kept} AND ${claimsEditing(as, subject)} AND ${seen} AND ${seeing}`
    );
    if (edited && editing) note(`Edit ${inSentence(subjectName(subject))}`, await shift(ctx, edited, editing));
  }
  return impact;
}

/** Who would gain and lose what under other roles, counted on the claims as they stand by the filters that lists use. */
export async function roleImpact(ctx: Context, given: unknown): Promise<Impact[]> {
  authorize(ctx, "access.review");
  const [proposed, lastUsed] = [{ document: parse(Roles, given), version: 0 }, await lastUses(ctx)];
  const cutoff = addDays(ctx.now().toISOString().slice(0, 10), -RECENT_DAYS);
  const impacts: Impact[] = [];
  for (const member of (await staffOf(ctx)).filter(({ active }) => active)) {
    const used = keysOf(PERMISSIONS).filter((permission) => (lastUsed.get(member.id)?.[permission] ?? "") >= cutoff);
    impacts.push(await compare(ctx, member, actorUnder(proposed, member), used));
    await setImmediate();
  }
  return impacts.filter(({ gains, losses }) => gains.length + losses.length > 0);
}
