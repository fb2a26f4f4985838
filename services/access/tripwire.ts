import { and, eq, gt, gte, inArray, sql } from "drizzle-orm";
import { tenants } from "../../db/schema/access.ts";
import { events } from "../../db/schema/ledger.ts";
import { rulesets } from "../../db/schema/rulesets.ts";
import { allows } from "../../domain/access/decision.ts";
import { counted } from "../../domain/format.ts";
import { Problem } from "../../domain/problems.ts";
import type { RulesetKind } from "../../domain/rulesets/kinds.ts";
import { findClaim, loadTies } from "../claims/reach.ts";
import { commit } from "../commit.ts";
import { asSystem, type Context, type Platform } from "../context.ts";
import { parsePayload } from "../ledger/read.ts";
import { notify } from "../messaging/notifications.ts";
import { latestLive, rollBack } from "../rulesets/publish.ts";
import { loadRuleset, type VersionRow, versionsOf } from "../rulesets/rulesets.ts";
import { peopleWhoMay, staffOf } from "./members.ts";
import { actorUnder, rolesFor } from "./rights.ts";

const HOUR_MS = 3_600_000;

/** The denials since a version began that the version before it would not have given. */
async function newDenials(ctx: Context, versions: VersionRow[], watched: VersionRow): Promise<string[]> {
  const rows = await ctx.db.sql.select({ actorId: events.actorId, payload: events.payload }).from(events).where(and(
    eq(events.tenantId, ctx.tenant.id),
    sql`${events.type} = 'access.denied'`,
    gte(events.at, watched.startsAt),
  )).limit(20_000);
  const staff = (await staffOf(ctx)).filter(({ rights }) => rights.version === watched.version);
  const older = versions.filter((row) => row !== watched);

  const denied: string[] = [];
  for (const repeats of Map.groupBy(rows, ({ actorId, payload }) => `${actorId} ${payload}`).values()) {
    const [member, denial] = [
      staff.find(({ id }) => id === repeats[0]?.actorId),
      parsePayload(repeats[0]?.payload ?? null),
    ];
    if (!member || !denial) continue;
    const claim = denial.claimId && await findClaim(ctx, denial.claimId);
    const [before, ties] = [
      actorUnder(await rolesFor(ctx, older, member), member),
      claim ? await loadTies(ctx, claim) : undefined,
    ];
    if (allows(before, denial.action, ties) && !allows(member, denial.action, ties)) {
      denied.push(...repeats.map(() => member.id));
    }
  }
  return denied;
}

/** Rolls back a recent change to the roles if it has left several people refused many times. A rollback is not watched. */
export async function watchRoles(ctx: Context): Promise<void> {
  const [{ rollBack: limits }, versions] = [
    (await loadRuleset(ctx, "access")).document,
    await versionsOf(ctx, "roles"),
  ];
  const watched = latestLive(ctx, versions);
  const isRecent = watched && ctx.now().getTime() - Date.parse(watched.startsAt) < limits.hours * HOUR_MS;
  if (!limits.enabled || !isRecent || watched.version === 1 || watched.rolledBack || watched.tripped) return;

  await ctx.accessLog.flush();
  const denied = await newDenials(ctx, versions, watched);
  const [{ version }, denials, people] = [watched, denied.length, new Set(denied).size];
  if (denials < limits.denials || people < limits.people) return;

  // It is refused if someone has since been given a role that the older version lacks.
  const refused = await rollBack(ctx, "roles", String(version)).then(() => undefined, (error) => {
    if (error instanceof Problem) return error.message;
    throw error;
  });
  await commit(ctx, async (change) => {
    (await change.workspace())("roles.tripped", { version, denials, people, rolledBack: !refused });
    change.write(
      ctx.db.sql.update(rulesets).set({ tripped: true })
        .where(and(eq(rulesets.tenantId, ctx.tenant.id), eq(rulesets.kind, "roles"), eq(rulesets.version, version))),
    );
    const text = `Version ${version} of the roles caused ${counted(denials, "denial")}, and ${
      refused ? `could not be rolled back. ${refused}` : "was rolled back"
    }`;
    await notify(ctx, change, (await peopleWhoMay(ctx, "people.manage")).map(({ id }) => id), {
      text,
      path: "/admin/rules/roles",
    });
  });
}

/** Runs a check in each workspace that has changed one kind of its rules since some time. */
export async function whereChanged(
  platform: Platform,
  kind: RulesetKind,
  sinceHours: number | null,
  check: (ctx: Context) => Promise<void>,
): Promise<void> {
  const since = sinceHours === null ? "" : new Date(platform.now().getTime() - sinceHours * HOUR_MS).toISOString();
  const changed = platform.db.sql.select({ id: rulesets.tenantId }).from(rulesets)
    .where(and(eq(rulesets.kind, kind), gt(rulesets.version, 1), gt(rulesets.startsAt, since)));
  for (const tenant of await platform.db.sql.select().from(tenants).where(inArray(tenants.id, changed))) {
    await check(asSystem(platform, tenant)).catch((error) => platform.report("A check of access failed", error));
  }
}
