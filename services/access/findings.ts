import { and, count, desc, eq, gt, inArray, isNull } from "drizzle-orm";
import { z } from "zod";
import { accessRequests, creepReviews } from "../../db/schema/access.ts";
import { claims } from "../../db/schema/claims.ts";
import type { Permission } from "../../domain/access/actions.ts";
import { type Conduct, findCreep, type Finding, overlong, type Scored } from "../../domain/access/creep.ts";
import { allows } from "../../domain/access/decision.ts";
import { describePass } from "../../domain/access/passes.ts";
import { permissionsIn } from "../../domain/access/rights.ts";
import { IN_HAND } from "../../domain/claims/life-cycle.ts";
import type { Page, Paging } from "../../domain/parse.ts";
import { inForce } from "../../domain/rulesets/rollout.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { loadRuleset, versionsOf } from "../rulesets/rulesets.ts";
import { authorize } from "./authorize.ts";
import { type Staff, staffOf } from "./members.ts";
import { showRequest } from "./passes.ts";
import { actorUnder } from "./rights.ts";
import { lastUses } from "./usage.ts";

export const daysAgo = ({ now }: Context, days: number): string =>
  new Date(now().getTime() - days * 86_400_000).toISOString();

export function reviewsOf({ db, tenant }: Context): Promise<(typeof creepReviews.$inferSelect)[]> {
  return db.sql.select().from(creepReviews).where(eq(creepReviews.tenantId, tenant.id)).orderBy(desc(creepReviews.at));
}

async function unusedAccess(ctx: Context, staff: Staff[], cutoff: string): Promise<Scored[]> {
  const [lastUsed, versions] = [await lastUses(ctx), await versionsOf(ctx, "roles")];
  const then = await loadRuleset(ctx, "roles", inForce(versions, cutoff)?.version ?? 0);
  const loads = await ctx.db.sql.select({ id: claims.assigneeId, open: count() }).from(claims)
    .where(and(eq(claims.tenantId, ctx.tenant.id), inArray(claims.status, IN_HAND))).groupBy(claims.assigneeId);
  const conduct = staff.map((one): Conduct => ({
    ...{ id: one.id, name: one.name, role: one.role, lastUsed: lastUsed.get(one.id) ?? {} },
    held: one.roleSince > cutoff
      ? []
      : permissionsIn(one.rights).filter((permission) => allows(actorUnder(then, one), permission)),
    openClaims: loads.find(({ id }) => id === one.id)?.open ?? 0,
  }));

  const admins = staff.filter(({ role, kind }) => role === "admin" && kind === "person");
  const lastHeld = (admin: Staff): Permission[] =>
    permissionsIn(admin.rights).filter((one) => !admins.some((other) => other !== admin && allows(other, one)));
  // Some admin must remain able to do each thing.
  const essential = admins.flatMap((admin) =>
    ["people.manage", ...lastHeld(admin), ...admins.length === 1 ? ["all"] : []].map((kept) => `${admin.id}:${kept}`)
  );
  return findCreep(conduct, cutoff.slice(0, 10), ctx.now().toISOString().slice(0, 10)).filter(({ id }) =>
    !essential.includes(id)
  );
}

async function overlongPasses(ctx: Context, cutoff: string, mostHours: number): Promise<Scored[]> {
  const [now, { tenantId, endsAt }] = [ctx.now().toISOString(), accessRequests];
  const rows = await ctx.db.sql.select().from(accessRequests).where(
    and(eq(tenantId, ctx.tenant.id), gt(endsAt, cutoff), isNull(accessRequests.kinds)),
  );
  const found: Scored[] = [];
  for (const passes of Map.groupBy(rows, (row) => `${row.memberId} ${row.claimId ?? row.permission}`).values()) {
    const hours = passes.reduce((sum, { minutes, state }) => sum + (state === "revoked" ? 0 : minutes), 0) / 60;
    for (
      const { id } of hours > mostHours
        ? passes.filter((row) => row.state === "active" && (row.endsAt ?? "") > now)
        : []
    ) {
      const request = await showRequest(ctx, id);
      found.push(overlong({ ...request, what: describePass(request) }, passes.length, hours));
    }
  }
  return found;
}

/** Access that should perhaps go, the most clear-cut first, without what someone has lately decided to keep. */
export async function findingsOf(ctx: Context): Promise<Finding[]> {
  const { creep } = (await loadRuleset(ctx, "access")).document;
  const [cutoff, staff, reviews] = [
    daysAgo(ctx, creep.dormantDays),
    (await staffOf(ctx)).filter(({ active }) => active),
    await reviewsOf(ctx),
  ];
  const found = [...await unusedAccess(ctx, staff, cutoff), ...await overlongPasses(ctx, cutoff, creep.longGrantHours)];
  return found.flatMap((finding) => {
    const review = reviews.find(({ memberId, subject }) => `${memberId}:${subject}` === finding.id);
    if (review?.state === "kept" && review.at > cutoff) return [];
    const due = review?.state === "noticed" && creep.autoRevoke
      ? Date.parse(review.at) + creep.noticeDays * 86_400_000
      : undefined;
    return { ...finding, revokesAt: due ? new Date(due).toISOString() : null };
  }).sort((a, b) => b.risk - b.disruption - (a.risk - a.disruption) || a.id.localeCompare(b.id));
}

export async function listFindings(ctx: Context, query: Paging & { q?: string }): Promise<Page<Finding>> {
  authorize(ctx, "access.review");
  const words = query.q?.toLowerCase() ?? "";
  const found = (await findingsOf(ctx)).filter(({ member, title }) =>
    `${member.name} ${title}`.toLowerCase().includes(words)
  );
  return pageOf(
    found.slice(found.findIndex(({ id }) => id === readCursor(query, z.string())) + 1),
    query,
    (last) => last.id,
  );
}
