import { and, eq, gt, isNull, or, type SQL, sql } from "drizzle-orm";
import { createHash, randomBytes } from "node:crypto";
import { z } from "zod";
import type { Statement } from "../../db/database.ts";
import { newId } from "../../db/ids.ts";
import { links, spentLinks } from "../../db/schema/access.ts";
import { RoleName } from "../../domain/access/people.ts";
import { Disclosure } from "../../domain/seals/formats.ts";
import type { Platform } from "../context.ts";

const Scopes = z.object({
  setup: z.object({}),
  invitation: z.object({ email: z.string(), role: RoleName }),
  password_reset: z.object({ userId: z.string() }),
  api_key: z.object({ memberId: z.string() }),
  portal: z.object({ memberId: z.string() }),
  verification: z.object({ evidenceId: z.string(), recipient: z.string(), location: Disclosure }),
});
type Scopes = z.infer<typeof Scopes>;
export type LinkKind = keyof Scopes;
const SCOPES: { [K in LinkKind]: z.ZodType<Scopes[K]> } = Scopes.shape;

const HOURS_VALID: Record<LinkKind, number | null> = {
  setup: 24,
  invitation: 168,
  password_reset: 24,
  api_key: null,
  portal: 90 * 24,
  verification: 90 * 24,
};

/** A scoped, expiring, revocable token. Only its hash is stored. */
export interface Link<K extends LinkKind> {
  id: string;
  tenantId: string | null;
  scope: Scopes[K];
  expiresAt: string | null;
}

export interface MintedLink {
  id: string;
  token: string;
  expiresAt: string | null;
  statement: Statement;
}

type Store = Pick<Platform, "db" | "now">;

const hashOf = (token: string): string => createHash("sha256").update(token).digest("hex");

/** A new link, which works once its statement is written. */
export function mintLink<K extends LinkKind>(
  at: Store,
  kind: K,
  tenantId: string | null,
  scope: Scopes[K],
): MintedLink {
  const token = `${kind === "api_key" ? "cf_" : ""}${randomBytes(24).toString("hex")}`;
  const [now, hours] = [at.now(), HOURS_VALID[kind]];
  const link = {
    id: newId("lnk"),
    expiresAt: hours ? new Date(now.getTime() + hours * 3_600_000).toISOString() : null,
  };
  const row = { ...link, tenantId, kind, scope, tokenHash: hashOf(token), createdAt: now.toISOString() };
  return { ...link, token, statement: at.db.sql.insert(links).values(row) };
}

async function liveLinks<K extends LinkKind>({ db, now }: Store, kind: K, where?: SQL): Promise<Link<K>[]> {
  const unexpired = or(isNull(links.expiresAt), gt(links.expiresAt, now().toISOString()));
  const rows = await db.sql.select({ link: links }).from(links).leftJoin(spentLinks, eq(spentLinks.linkId, links.id))
    .where(and(eq(links.kind, kind), isNull(spentLinks.linkId), unexpired, where)).orderBy(links.createdAt);
  return rows.map(({ link: { id, tenantId, scope, expiresAt } }) => {
    return { id, tenantId, scope: SCOPES[kind].parse(scope), expiresAt };
  });
}

/** The link that a token stands for, unless it has expired, been used or been revoked. */
export async function followLink<K extends LinkKind>(at: Store, kind: K, token: string): Promise<Link<K> | undefined> {
  return (await liveLinks(at, kind, eq(links.tokenHash, hashOf(token))))[0];
}

export function listLinks<K extends LinkKind>(
  at: Store,
  kind: K,
  tenantId: string | null,
  scope: Partial<Scopes[K]> = {},
): Promise<Link<K>[]> {
  const scoped = Object.entries(scope).map(([key, value]) => sql`${links.scope} ->> ${key} = ${value}`);
  return liveLinks(at, kind, and(sql`${links.tenantId} IS ${tenantId}`, ...scoped));
}

/** Uses a link up, or revokes it. A batch that spends a spent link fails as a conflict. */
export function spendLink({ db, now }: Store, { id }: { id: string }): Statement {
  return db.sql.insert(spentLinks).values({ linkId: id, spentAt: now().toISOString() });
}
