import { and, eq, type SQL, sql } from "drizzle-orm";
import { createHash, randomBytes } from "node:crypto";
import { z } from "zod";
import type { Statement } from "../../db/database.ts";
import { newId } from "../../db/ids.ts";
import { links, spentLinks } from "../../db/schema/access.ts";
import { ShareLink } from "../../domain/access/shares.ts";
import { RoleKey } from "../../domain/rulesets/roles.ts";
import { Disclosure } from "../../domain/seals/formats.ts";
import type { Platform } from "../context.ts";

const Scopes = z.object({
  setup: z.object({}),
  invitation: z.object({ email: z.string(), role: RoleKey }),
  password_reset: z.object({ userId: z.string() }),
  api_key: z.object({ memberId: z.string() }),
  portal: z.object({ memberId: z.string() }),
  snapshot: z.object({ claimId: z.string(), who: z.string(), sealed: z.string() }),
  share: ShareLink.omit({ id: true, state: true, expiresAt: true, url: true }).extend({
    claimId: z.string(),
    sharedBy: z.string(),
  }),
  share_code: z.object({ shareId: z.string() }),
  share_visit: z.object({ shareId: z.string() }),
  verification: z.object({ evidenceId: z.string(), recipient: z.string(), location: Disclosure }),
});
type Scopes = z.infer<typeof Scopes>;
export type LinkKind = keyof Scopes;
const SCOPES: { [K in LinkKind]: z.ZodType<Scopes[K]> } = Scopes.shape;

/** The other kinds are given their time as they are made. A key has no end. */
const HOURS_VALID: Partial<Record<LinkKind, number>> = {
  setup: 24,
  invitation: 168,
  password_reset: 24,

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
  terms: { hours?: number; token?: string } = {},
): MintedLink {
  const token = terms.token ?? `${kind === "api_key" ? "cf_" : ""}${randomBytes(24).toString("hex")}`;
  const [now, hours] = [at.now(), terms.hours ?? HOURS_VALID[kind]];
  const link = {
    id: newId("lnk"),
    expiresAt: hours ? new Date(now.getTime() + hours * 3_600_000).toISOString() : null,
  };
  const row = { ...link, tenantId, kind, scope, tokenHash: hashOf(token), createdAt: now.toISOString() };
  return { ...link, token, statement: at.db.sql.insert(links).values(row) };
}

type Dated<K extends LinkKind> = Link<K> & { state: "active" | "expired" | "revoked" };

async function linksWhere<K extends LinkKind>({ db, now }: Store, kind: K, where?: SQL): Promise<Dated<K>[]> {
  const rows = await db.sql.select({ link: links, spent: spentLinks.spentAt }).from(links).leftJoin(
    spentLinks,
    eq(spentLinks.linkId, links.id),
  )
    .where(and(eq(links.kind, kind), where)).orderBy(links.createdAt);
  return rows.map(({ link: { id, tenantId, scope, expiresAt }, spent }) => {
    const state = spent ? "revoked" : expiresAt !== null && expiresAt <= now().toISOString() ? "expired" : "active";
    return { id, tenantId, scope: SCOPES[kind].parse(scope), expiresAt, state };
  });
}

const isLive = ({ state }: { state: string }): boolean => state === "active";

/** The link that a token stands for, unless it has expired, been used or been revoked. */
export async function followLink<K extends LinkKind>(at: Store, kind: K, token: string): Promise<Link<K> | undefined> {
  return (await linksWhere(at, kind, eq(links.tokenHash, hashOf(token)))).find(isLive);
}

/** Those that have ended too. */
export function linksEver<K extends LinkKind>(
  at: Store,
  kind: K,
  tenantId: string | null,
  scope: Partial<Scopes[K]> = {},
): Promise<Dated<K>[]> {
  const scoped = Object.entries(scope).map(([key, value]) => sql`${links.scope} ->> ${key} = ${value}`);
  return linksWhere(at, kind, and(sql`${links.tenantId} IS ${tenantId}`, ...scoped));
}

export async function listLinks<K extends LinkKind>(
  at: Store,
  kind: K,
  tenantId: string | null,
  scope?: Partial<Scopes[K]>,
): Promise<Link<K>[]> {
  return (await linksEver(at, kind, tenantId, scope)).filter(isLive);
}

/** Uses a link up, or revokes it. A batch that spends a spent link fails as a conflict. */
export function spendLink({ db, now }: Store, { id }: { id: string }): Statement {
  return db.sql.insert(spentLinks).values({ linkId: id, spentAt: now().toISOString() });
}
