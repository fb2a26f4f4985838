import { betterAuth, type BetterAuthPlugin } from "better-auth";
import { drizzleAdapter } from "better-auth/adapters/drizzle";
import { createAuthEndpoint, isAPIError } from "better-auth/api";
import { setSessionCookie } from "better-auth/cookies";
import { twoFactor } from "better-auth/plugins/two-factor";
import { z } from "zod";
import type { Database } from "../../db/database.ts";
import { accounts, secondFactors, sessions, users, verifications } from "../../db/schema/identity.ts";
import { Problem } from "../../domain/problems.ts";
import { createThrottle } from "../throttle.ts";

export interface Credentials {
  email: string;
  password: string;
}

export interface Session {
  userId: string;
  email: string;
  hasSecondFactor: boolean;
  /** The workspace whose identity provider vouched for the person, and the only one that this session opens. */
  vouchedIn?: string;
}

/** Passwords, second factors and sessions, kept by better-auth. Methods that change a session give its `Set-Cookie` values. */
export interface Identity {
  session(headers: Headers): Promise<{ session?: Session; cookies: string[] }>;
  /** `client` names the caller's address, for the limit on attempts. With `needsCode` there is no session yet. */
  signIn(credentials: Credentials, client: string): Promise<{ cookies: string[]; needsCode: boolean }>;
  /** Takes an authenticator's code or a backup code: to finish signing in, or to finish setting one up. */
  proveCode(headers: Headers, code: string): Promise<{ cookies: string[]; email: string }>;
  signInVouched(userId: string, tenantId: string): Promise<string[]>;
  signOut(headers: Headers): Promise<string[]>;
  changePassword(headers: Headers, currentPassword: string, newPassword: string): Promise<string[]>;
  /** It takes effect once `proveCode` has had a code from it. */
  offerSecondFactor(headers: Headers, password: string): Promise<{ uri: string; backupCodes: string[] }>;
  dropSecondFactor(headers: Headers, password: string): Promise<string[]>;
  hashPassword(password: string): Promise<string>;
}

const QUARTER_HOUR = 15 * 60_000;
const WRONG_PASSWORD = "That is not your current password.";

function wrongCredentials(detail: string): (error: unknown) => never {
  return (error) => {
    throw isAPIError(error) ? new Problem("wrong_credentials", detail) : error;
  };
}

function wrongCode(error: unknown): never {
  if (!isAPIError(error)) throw error;
  if (error.statusCode === 429) {
    throw new Problem("too_many_requests", "Too many codes were wrong. Try again in 15 minutes.");
  }
  if (/COOKIE|ATTEMPTS/.test(error.body?.code ?? "")) {
    throw new Problem("unauthenticated", "Start again, with your password.");
  }
  throw new Problem("wrong_credentials", "That code is not right. Check your device's clock, and try the next one.");
}

const vouching = {
  id: "vouching",
  endpoints: {
    signInVouched: createAuthEndpoint("/vouched", {
      method: "POST",
      body: z.object({ userId: z.string(), tenantId: z.string() }),
    }, async (call) => {
      const [{ internalAdapter }, { userId, tenantId }] = [call.context, call.body];
      const user = await internalAdapter.findUserById(userId);
      if (!user) throw new Error("The account that was vouched for is gone.");
      // It lasts a day at most, so that leaving the provider soon ends access here.
      const session = await internalAdapter.createSession(userId, true, { vouchedIn: tenantId }, true);
      await setSessionCookie(call, { session, user }, true);
    }),
  },
} satisfies BetterAuthPlugin;

/** Its HTTP handler is not mounted: accounts come only from the set-up link, invitations and single sign-on. */
export function createIdentity(db: Database, secret: string, publicUrl: string, now: () => Date): Identity {
  const auth = betterAuth({
    secret,
    appName: "ClaimFlow",
    baseURL: publicUrl,
    database: drizzleAdapter(db.sql, {
      provider: "sqlite",
      schema: {
        user: users,
        session: sessions,
        account: accounts,
        verification: verifications,
        twoFactor: secondFactors,
      },
    }),
    emailAndPassword: { enabled: true, disableSignUp: true, minPasswordLength: 12 },
    session: { additionalFields: { vouchedIn: { type: "string", required: false, input: false } } },
    plugins: [twoFactor(), vouching],
    advanced: { cookiePrefix: "claimflow", useSecureCookies: publicUrl.startsWith("https:") },
    telemetry: { enabled: false },
    logger: { disabled: true },
  });
  const byClient = createThrottle({ most: 10, windowMs: QUARTER_HOUR, now });
  const byAccount = createThrottle({ most: 100, windowMs: QUARTER_HOUR, now });
  const cookiesOf = ({ headers }: { headers: Headers }): string[] => headers.getSetCookie();

  return {
    async session(headers) {
      const found = await auth.api.getSession({ headers, returnHeaders: true });
      if (!found.response) return { cookies: cookiesOf(found) };
      const { user: { id: userId, email, twoFactorEnabled }, session: { vouchedIn } } = found.response;
      return {
        session: { userId, email, hasSecondFactor: Boolean(twoFactorEnabled), vouchedIn: vouchedIn ?? undefined },
        cookies: cookiesOf(found),
      };
    },
    async signIn({ email, password }, client) {
      const account = email.trim().toLowerCase();
      byClient.count(`${client} ${account}`);
      byAccount.count(account);
      const answer = await auth.api.signInEmail({ body: { email: account, password }, returnHeaders: true })
        .catch(wrongCredentials("That email and password do not match an account."));
      byClient.forget(`${client} ${account}`);
      byAccount.forget(account);
      return { cookies: cookiesOf(answer), needsCode: "twoFactorRedirect" in answer.response };
    },
    async proveCode(headers, typed) {
      const call = { headers, body: { code: typed.replace(/\s/g, "") }, returnHeaders: true } as const;
      const answer =
        await (/^\d{6}$/.test(call.body.code) ? auth.api.verifyTOTP(call) : auth.api.verifyBackupCode(call)).catch(
          wrongCode,
        );
      return { cookies: cookiesOf(answer), email: answer.response.user.email };
    },
    signInVouched: async (userId, tenantId) =>
      cookiesOf(await auth.api.signInVouched({ body: { userId, tenantId }, returnHeaders: true })),
    signOut: async (headers) => cookiesOf(await auth.api.signOut({ headers, returnHeaders: true })),
    async changePassword(headers, currentPassword, newPassword) {
      const body = { currentPassword, newPassword, revokeOtherSessions: true };
      return cookiesOf(
        await auth.api.changePassword({ headers, body, returnHeaders: true }).catch(wrongCredentials(WRONG_PASSWORD)),
      );
    },
    async offerSecondFactor(headers, password) {
      const offer = await auth.api.enableTwoFactor({ headers, body: { password, method: "totp" } }).catch(
        wrongCredentials(WRONG_PASSWORD),
      );
      if (offer.method !== "totp") throw new Error("No authenticator was offered.");
      return { uri: offer.totpURI, backupCodes: offer.backupCodes };
    },
    async dropSecondFactor(headers, password) {
      const call = { headers, body: { password }, returnHeaders: true } as const;
      return cookiesOf(await auth.api.disableTwoFactor(call).catch(wrongCredentials(WRONG_PASSWORD)));
    },
    hashPassword: async (password) => (await auth.$context).password.hash(password),
  };
}
