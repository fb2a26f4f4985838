import { and, eq } from "drizzle-orm";
import { type ConnectionRow, connections } from "../../db/schema/messaging.ts";
import type { Settings } from "../../domain/messaging/connections.ts";
import type { ConnectionKind } from "../../domain/messaging/terms.ts";
import type { Context, Platform } from "../context.ts";

/** What is kept of a connection in the vault's cipher: what its admin gave, and what ClaimFlow made for it. */
export interface Kept<K extends ConnectionKind> {
  settings: Settings[K];
  /** A webhook's, newest first. An old one goes on working until its time is up. */
  secrets: { secret: string; until?: string }[];
  /** Who an incoming webhook's reports are from. */
  memberId?: string;
}

export type Connection<K extends ConnectionKind> = Omit<ConnectionRow, "settings"> & Kept<K>;

export function unseal<K extends ConnectionKind>({ vault }: Platform, row: ConnectionRow): Connection<K> {
  const kept: Kept<K> = JSON.parse(vault.decrypt(row.settings));
  return { ...row, ...kept };
}

/** A workspace's connection of some kind that is turned on: the one with `id`, or its only one. */
export async function activeConnection<K extends ConnectionKind>(
  ctx: Context,
  kind: K,
  id?: string,
): Promise<Connection<K> | undefined> {
  const { tenantId, active } = connections;
  const row = await ctx.db.sql.select().from(connections).where(
    and(
      eq(tenantId, ctx.tenant.id),
      eq(connections.kind, kind),
      eq(active, true),
      id ? eq(connections.id, id) : undefined,
    ),
  ).get();
  return row && unseal(ctx, row);
}

export function liveSecrets({ now }: Platform, { secrets }: Pick<Kept<ConnectionKind>, "secrets">): string[] {
  return secrets.filter(({ until }) => !until || until > now().toISOString()).map(({ secret }) => secret);
}

export function hookUrl(platform: Platform, connectionId: string): string {
  return `${platform.site.origin}/api/v1/hooks/${connectionId}`;
}
