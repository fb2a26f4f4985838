import { and, eq, gt, max, sql } from "drizzle-orm";
import { z } from "zod";
import { permissionUses } from "../../db/schema/access.ts";
import { type Permission, PERMISSIONS } from "../../domain/access/actions.ts";
import { type Conduct, type UsageQuery, UsageRow } from "../../domain/access/creep.ts";
import { allows } from "../../domain/access/decision.ts";
import { keysOf } from "../../domain/keys.ts";
import type { Page } from "../../domain/parse.ts";
import { addDays } from "../../domain/reports/format.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { authorize } from "./authorize.ts";
import { staffOf } from "./members.ts";

/** The day on which each member last used each permission. */
export async function lastUses({ db, tenant, accessLog }: Context): Promise<Map<string, Conduct["lastUsed"]>> {
  await accessLog.flush();
  const { memberId, permission, day, uses, tenantId } = permissionUses;
  const rows = await db.sql.select({ memberId, permission, day: max(day) }).from(permissionUses)
    .where(and(eq(tenantId, tenant.id), gt(uses, 0))).groupBy(memberId, permission);
  const byMember = Map.groupBy(rows, (row) => row.memberId);
  return new Map(
    [...byMember].map(([id, own]) => [id, Object.fromEntries(own.map((row) => [row.permission, row.day]))]),
  );
}

/** Each permission's use in the last days, for each role or each member, beside whether they have it. */
export async function listUsage(ctx: Context, query: UsageQuery): Promise<Page<UsageRow>> {
  authorize(ctx, "access.review");
  await ctx.accessLog.flush();
  const { memberId, permission, day, uses, denials, tenantId } = permissionUses;
  const since = addDays(ctx.now().toISOString().slice(0, 10), -query.days);
  const sums = await ctx.db.sql.select({
    memberId,
    permission,
    uses: sql<number>`sum(${uses})`,
    denials: sql<number>`sum(${denials})`,
  })
    .from(permissionUses).where(and(eq(tenantId, ctx.tenant.id), gt(day, since))).groupBy(memberId, permission);
  const byMember = Map.groupBy(sums, (row) => row.memberId);

  const groups = Map.groupBy(
    (await staffOf(ctx)).filter(({ active }) => active),
    (one) => (query.by === "role" ? one.role : one.id),
  );
  const rows = [...groups].map(([id, group]): UsageRow => {
    const [role = "", counts] = [group[0]?.rights.name, group.flatMap((one) => byMember.get(one.id) ?? [])];
    const cell = (key: Permission) => ({
      held: group.some((one) => allows(one, key)),
      uses: counts.reduce((sum, row) => sum + (row.permission === key ? row.uses : 0), 0),
      denials: counts.reduce((sum, row) => sum + (row.permission === key ? row.denials : 0), 0),
    });
    return {
      ...{ id, name: query.by === "role" ? role : group[0]?.name ?? "", role, members: group.length },
      permissions: Object.fromEntries(keysOf(PERMISSIONS).map((key) => [key, cell(key)])),
    };
  });
  const fitting = rows.filter(({ name, role }) =>
    `${name} ${role}`.toLowerCase().includes(query.q?.toLowerCase() ?? "")
  );
  return pageOf(
    fitting.slice(fitting.findIndex(({ id }) => id === readCursor(query, z.string())) + 1),
    query,
    (last) => last.id,
  );
}
