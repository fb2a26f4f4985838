import { and, eq, type SQL } from "drizzle-orm";
import { members, type Tenant, tenants } from "../../db/schema/access.ts";
import type { Actor } from "../../domain/access/decision.ts";
import type { Preferences } from "../../domain/access/people.ts";
import type { Context, Platform } from "../context.ts";
import { followLink } from "./links.ts";
import { actorOf, HOLDER } from "./rights.ts";

/** An actor's place in one workspace. */
export interface Seat {
  tenant: Tenant;
  actor: Actor;
  preferences: Partial<Preferences>;
}

async function activeSeats(platform: Platform, where: SQL, purpose?: string): Promise<Seat[]> {
  const rows = await platform.db.sql.select({ tenant: tenants, holder: HOLDER, preferences: members.preferences }).from(
    members,
  )
    .innerJoin(tenants, eq(tenants.id, members.tenantId)).where(and(where, eq(members.active, true))).orderBy(
      members.createdAt,
    );
  return await Promise.all(rows.map(async ({ tenant, holder, preferences }) => {
    return {
      tenant,
      preferences,
      actor: await actorOf({ ...platform, tenant }, purpose ? { ...holder, purpose } : holder),
    };
  }));
}

/** The workspaces that a person may enter, the first that they joined first. */
export function seatsOfUser(platform: Platform, userId: string): Promise<Seat[]> {
  return activeSeats(platform, eq(members.userId, userId));
}

export async function contextForMember(
  platform: Platform,
  memberId: string,
  purpose?: string,
): Promise<Context | undefined> {
  const [seat] = await activeSeats(platform, eq(members.id, memberId), purpose);
  return seat && { ...platform, ...seat };
}

/** The token of a portal link is a key too: that of the party whom it was sent to. */
export async function contextForKey(platform: Platform, key: string): Promise<Context | undefined> {
  const link = await followLink(platform, key.startsWith("cf_") ? "api_key" : "portal", key);
  return link && await contextForMember(platform, link.scope.memberId);
}

export async function findTenant({ db }: Platform, by: { id: string } | { slug: string }): Promise<Tenant | undefined> {
  return await db.sql.select().from(tenants).where("id" in by ? eq(tenants.id, by.id) : eq(tenants.slug, by.slug))
    .get();
}
