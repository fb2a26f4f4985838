import { and, desc, eq, isNull } from "drizzle-orm";
import { exportJWK, generateKeyPair } from "jose";
import { signingKeys } from "../../db/schema/seals.ts";
import { notFound } from "../../domain/problems.ts";
import type { KeySet } from "../../domain/seals/formats.ts";
import { keyIdOf, type Signer } from "../../domain/seals/jws.ts";
import { findTenant } from "../access/actors.ts";
import { authorize } from "../access/authorize.ts";
import type { Change, Recorder } from "../change.ts";
import { commit } from "../commit.ts";
import type { Context, Platform } from "../context.ts";

const publicJwk = (x: string): KeySet["keys"][number] => ({ kty: "OKP", crv: "Ed25519", x });
const inUse = ({ tenant }: Context): ReturnType<typeof and> =>
  and(eq(signingKeys.tenantId, tenant.id), isNull(signingKeys.retiredAt));

/** Retires the key in use, if there is one, and makes the next. A retired key only verifies, so its private half is wiped. */
export async function startKey(ctx: Context, change: Change, record: Recorder): Promise<void> {
  const { x = "", d = "" } = await exportJWK((await generateKeyPair("Ed25519", { extractable: true })).privateKey);
  const id = await keyIdOf(publicJwk(x));
  change.write(
    ctx.db.sql.update(signingKeys).set({ retiredAt: change.at, privateKey: null }).where(inUse(ctx)),
    ctx.db.sql.insert(signingKeys).values({
      id,
      tenantId: ctx.tenant.id,
      publicKey: x,
      privateKey: ctx.vault.encrypt(d),
      createdAt: change.at,
    }),
  );
  record("key.started", { keyId: id });
}

export async function signerOf(ctx: Context): Promise<Signer> {
  const row = await ctx.db.sql.select().from(signingKeys).where(inUse(ctx)).get();
  if (!row?.privateKey) throw new Error("The workspace has no signing key.");
  const jwk = publicJwk(row.publicKey);
  return {
    jwk,
    key: await crypto.subtle.importKey("jwk", { ...jwk, d: ctx.vault.decrypt(row.privateKey) }, "Ed25519", false, [
      "sign",
    ]),
  };
}

/** Every key that a workspace has had, newest first. Anyone may see them. */
export async function publishedKeys(platform: Platform, issuer: string): Promise<KeySet> {
  const tenant = await findTenant(platform, { id: issuer });
  if (!tenant) return { keys: [] };
  const rows = await platform.db.sql.select().from(signingKeys).where(eq(signingKeys.tenantId, issuer))
    .orderBy(desc(isNull(signingKeys.retiredAt)), desc(signingKeys.createdAt));
  const keys = rows.map(({ id: kid, publicKey, createdAt, retiredAt, revokedAt }) => {
    return {
      ...publicJwk(publicKey),
      kid,
      use: "sig",
      alg: "EdDSA",
      createdAt,
      retiredAt: retiredAt ?? undefined,
      revokedAt: revokedAt ?? undefined,
    };
  });
  return { issuer, name: tenant.name, keys, timestampRoots: platform.timestamps?.roots };
}

export async function rotateKey(ctx: Context): Promise<void> {
  authorize(ctx, "workspace.manage");
  await commit(ctx, async (change) => startKey(ctx, change, await change.workspace()));
}

/** For a key that may have been stolen. If it is the one in use, a new one takes over in the same commit. */
export async function revokeKey(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "workspace.manage");
  await commit(ctx, async (change) => {
    const record = await change.workspace();
    const named = and(eq(signingKeys.tenantId, ctx.tenant.id), eq(signingKeys.id, id));
    const key = await ctx.db.sql.select().from(signingKeys).where(named).get();
    if (!key) throw notFound("signing key");
    if (key.revokedAt) return;
    change.write(ctx.db.sql.update(signingKeys).set({ revokedAt: change.at }).where(named));
    record("key.revoked", { keyId: id });
    if (!key.retiredAt) await startKey(ctx, change, record);
  });
}
