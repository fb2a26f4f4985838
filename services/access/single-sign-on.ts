import { and, eq } from "drizzle-orm";
import * as oidc from "openid-client";
import { z } from "zod";
import { newId } from "../../db/ids.ts";
import { members } from "../../db/schema/access.ts";
import { accounts, users } from "../../db/schema/identity.ts";
import { rootCause } from "../../domain/faults.ts";
import { Email, line } from "../../domain/parse.ts";
import { Problem } from "../../domain/problems.ts";
import { commit } from "../commit.ts";
import { asSystem, type Context, type Platform } from "../context.ts";
import { activeConnection, type Connection } from "../messaging/connection-store.ts";
import { findUser } from "./accounts.ts";
import { findTenant } from "./actors.ts";
import { listLinks, spendLink } from "./links.ts";
import { addMember } from "./members.ts";

/** What the browser holds, encrypted, while it is away at the provider. */
const Journey = z.object({
  slug: z.string(),
  next: z.string(),
  state: z.string(),
  nonce: z.string(),
  verifier: z.string(),
  until: z.number(),
});
export const JOURNEY_SECONDS = 600;

const Vouched = z.object({
  sub: z.string(),
  email: Email,
  name: line(100).optional().catch(undefined),
  email_verified: z.unknown(),
});
type Vouched = z.infer<typeof Vouched>;

const callbackUrl = ({ site }: Platform): string => `${site.origin}/sign-in/sso/callback`;
const unknownHere = (): Problem =>
  new Problem("not_found", "That workspace has no single sign-on. Check its short name, or use a password.");

function failed(error: unknown): never {
  throw error instanceof Problem
    ? error
    : new Problem("provider_failed", `The identity provider: ${rootCause(error).message}`);
}

export async function discoverProvider(
  ctx: Context,
): Promise<{ provider: oidc.Configuration; connection: Connection<"oidc"> }> {
  const connection = await activeConnection(ctx, "oidc");
  if (!connection) throw unknownHere();
  const { issuer, clientId, clientSecret } = connection.settings;
  const provider = await oidc.discovery(new URL(issuer), clientId, clientSecret, oidc.ClientSecretBasic(), {
    // Plain HTTP is judged by `outbound`, which allows it only to addresses that the operator has listed.
    execute: [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks],
    [oidc.customFetch]: (url, { method, headers, body }) =>
      ctx.outbound.fetch(url, { method, headers, body: body?.toString() }),
  }).catch(failed);
  return { provider, connection };
}

async function workspaceNamed(platform: Platform, slug: string): Promise<Context> {
  const tenant = await findTenant(platform, { slug });
  if (!tenant) throw unknownHere();
  return asSystem(platform, tenant);
}

/** Where to send the browser, and what it must bring back. */
export async function beginSignOn(
  platform: Platform,
  slug: string,
  next: string,
): Promise<{ url: string; journey: string }> {
  const { provider } = await discoverProvider(await workspaceNamed(platform, slug));
  const [state, nonce, verifier] = [oidc.randomState(), oidc.randomNonce(), oidc.randomPKCECodeVerifier()];
  const url = oidc.buildAuthorizationUrl(provider, {
    ...{ redirect_uri: callbackUrl(platform), scope: "openid email profile", state, nonce },
    ...{ code_challenge: await oidc.calculatePKCECodeChallenge(verifier), code_challenge_method: "S256" },
  });
  const until = platform.now().getTime() + JOURNEY_SECONDS * 1000;
  return {
    url: url.href,
    journey: platform.vault.encrypt(JSON.stringify({ slug, next, state, nonce, verifier, until })),
  };
}

/**
 * The account of someone whom the provider vouches for: a member, someone invited, or anyone if the workspace says so.
 * From their first sign-in they are known by the provider's own id, so an address that is handed on opens nothing.
 */
function admit(
  ctx: Context,
  { id, settings }: Connection<"oidc">,
  { sub, email, name = email }: Vouched,
): Promise<string> {
  const [{ db, tenant }, providerId] = [ctx, `${id} ${settings.issuer}`];
  return commit(ctx, async (change) => {
    const record = await change.workspace();
    const bound = await db.sql.select().from(accounts).where(
      and(eq(accounts.providerId, providerId), eq(accounts.accountId, sub)),
    ).get();
    if (bound) return bound.userId;
    const user = await findUser(ctx, { email });
    const [userId, stamps] = [user?.id ?? newId("usr"), { createdAt: ctx.now(), updatedAt: ctx.now() }];
    if (
      await db.sql.select().from(accounts).where(and(eq(accounts.providerId, providerId), eq(accounts.userId, userId)))
        .get()
    ) {
      throw new Problem("forbidden", `${email} belongs to another account at the provider. Ask an admin.`);
    }
    if (!user) change.write(db.sql.insert(users).values({ id: userId, name, email, ...stamps }));
    change.write(db.sql.insert(accounts).values({ id: newId("acc"), userId, accountId: sub, providerId, ...stamps }));
    if (
      await db.sql.select().from(members).where(and(eq(members.tenantId, tenant.id), eq(members.userId, userId))).get()
    ) return userId;
    const [invitation] = await listLinks(ctx, "invitation", tenant.id, { email });
    const role = invitation?.scope.role ?? settings.joinAs;
    if (!role) throw new Problem("forbidden", `${email} has not been invited to ${tenant.name}. Ask an admin.`);
    if (invitation) change.write(spendLink(ctx, invitation));
    addMember(ctx, change, record, { kind: "person", userId, name, role });
    return userId;
  });
}

function readJourney({ vault, now }: Platform, sealed: string): z.infer<typeof Journey> {
  try {
    return Journey.refine(({ until }) => until > now().getTime()).parse(JSON.parse(vault.decrypt(sealed)));
  } catch {
    throw new Problem("link_expired", "This sign-in took too long, or began in another browser. Start again.");
  }
}

/** Checks what the provider sent the browser back with, and says who it is. */
export async function finishSignOn(
  platform: Platform,
  sealed: string,
  search: string,
): Promise<{ userId: string; email: string; tenantId: string; next: string }> {
  const { slug, next, state, nonce, verifier } = readJourney(platform, sealed);
  const ctx = await workspaceNamed(platform, slug);
  const { provider, connection } = await discoverProvider(ctx);
  const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
  const tokens = await oidc.authorizationCodeGrant(provider, new URL(callbackUrl(ctx) + search), checks).catch(failed);
  const claims = tokens.claims();
  const told = claims?.email
    ? claims
    : await oidc.fetchUserInfo(provider, tokens.access_token, claims?.sub ?? "").catch(failed);
  const person = Vouched.partial({ email_verified: true }).safeParse(told).data;
  if (!person || String(person.email_verified) === "false") {
    throw new Problem("forbidden", "The identity provider did not vouch for an email address.");
  }
  return {
    userId: await admit(ctx, connection, { email_verified: true, ...person }),
    email: person.email,
    tenantId: ctx.tenant.id,
    next,
  };
}
