import { betterAuth } from "better-auth";
import { drizzleAdapter } from "better-auth/adapters/drizzle";
import { isAPIError } from "better-auth/api";
import type { Database } from "../../db/database.ts";
import { accounts, sessions, users, verifications } from "../../db/schema/identity.ts";
import { Problem } from "../../domain/problems.ts";
import { createThrottle } from "../throttle.ts";

export interface Credentials {
  email: string;
  password: string;
}

/** Passwords and sessions, kept by better-auth. Methods that change a session give its `Set-Cookie` values. */
export interface Identity {
  session(headers: Headers): Promise<{ userId?: string; cookies: string[] }>;
  /** `client` names the caller's address, for the limit on attempts. */
  signIn(credentials: Credentials, client: string): Promise<string[]>;
  signOut(headers: Headers): Promise<string[]>;
  changePassword(headers: Headers, currentPassword: string, newPassword: string): Promise<string[]>;
  hashPassword(password: string): Promise<string>;
}

const QUARTER_HOUR = 15 * 60_000;

function wrongCredentials(detail: string): (error: unknown) => never {
  return (error) => {
    throw isAPIError(error) ? new Problem("wrong_credentials", detail) : error;
  };
}

/** Its HTTP handler is not mounted: accounts come only from the set-up link and from invitations. */
export function createIdentity(db: Database, secret: string, publicUrl: string, now: () => Date): Identity {
  const auth = betterAuth({
    secret,
    baseURL: publicUrl,
    database: drizzleAdapter(db.sql, {
      provider: "sqlite",
      schema: { user: users, session: sessions, account: accounts, verification: verifications },
    }),
    emailAndPassword: { enabled: true, disableSignUp: true, minPasswordLength: 12 },
    advanced: { cookiePrefix: "claimflow", useSecureCookies: publicUrl.startsWith("https:") },
    telemetry: { enabled: false },
    logger: { disabled: true },
  });
  const byClient = createThrottle({ most: 10, windowMs: QUARTER_HOUR, now });
  const byAccount = createThrottle({ most: 100, windowMs: QUARTER_HOUR, now });

  return {
    async session(headers): Promise<{ userId?: string; cookies: string[] }> {
      const found = await auth.api.getSession({ headers, returnHeaders: true });
      return { userId: found.response?.user.id, cookies: found.headers.getSetCookie() };
    },
    async signIn({ email, password }, client): Promise<string[]> {
      const account = email.trim().toLowerCase();
      byClient.count(`${client} ${account}`);
      byAccount.count(account);
      const { headers } = await auth.api.signInEmail({ body: { email: account, password }, returnHeaders: true })
        .catch(wrongCredentials("That email and password do not match an account."));
      byClient.forget(`${client} ${account}`);
      byAccount.forget(account);
      return headers.getSetCookie();
    },
    async signOut(headers): Promise<string[]> {
      return (await auth.api.signOut({ headers, returnHeaders: true })).headers.getSetCookie();
    },
    async changePassword(headers, currentPassword, newPassword): Promise<string[]> {
      const body = { currentPassword, newPassword, revokeOtherSessions: true };
      const changed = await auth.api.changePassword({ headers, body, returnHeaders: true })
        .catch(wrongCredentials("That is not your current password."));
      return changed.headers.getSetCookie();
    },
    hashPassword: async (password) => (await auth.$context).password.hash(password),
  };
}
