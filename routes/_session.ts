import { getCookie, setCookie } from "hono/cookie";
import { isStaff } from "../domain/access/decision.ts";
import { MEMBER_HEADER, PERSON_COOKIE } from "../domain/capture/protocol.ts";
import { Problem } from "../domain/problems.ts";
import { seatsOfUser } from "../services/access/actors.ts";
import type { Context } from "../services/context.ts";
import { clientOf, type Exchange } from "./_env.ts";

export const JOURNEY_COOKIE = "claimflow.journey";
const WORKSPACE_COOKIE = "claimflow.workspace";

export function sendCookies(c: Exchange, cookies: string[]): void {
  for (const cookie of cookies) c.header("Set-Cookie", cookie, { append: true });
}

/** Keeps a preference in the browser for a year. */
export function remember(c: Exchange, name: string, value: string): void {
  const secure = c.var.host.publicUrl?.startsWith("https:");
  setCookie(c, name, value, { path: "/", httpOnly: true, sameSite: "Lax", secure, maxAge: 365 * 86_400 });
}

export function enterWorkspace(c: Exchange, tenantId: string): void {
  remember(c, WORKSPACE_COOKIE, tenantId);
}

function markPerson(c: Exchange, email?: string): void {
  const mark = email ? c.var.host.platform.vault.derive(`person ${email.trim().toLowerCase()}`).slice(0, 16) : "nobody";
  setCookie(c, PERSON_COOKIE, mark, { path: "/", sameSite: "Lax", maxAge: 365 * 86_400 });
}

/** Hands the browser the cookies of a session that has just begun. */
export function beginSession(c: Exchange, email: string, cookies: string[]): void {
  sendCookies(c, cookies);
  markPerson(c, email);
}

/** Checks a password, and gives the path to go on to: `next`, or first the page that asks for a code. */
export async function signIn(c: Exchange, email: string, password: string, next = "/"): Promise<string> {
  const { cookies, needsCode } = await c.var.host.platform.identity.signIn({ email, password }, clientOf(c));
  if (needsCode) sendCookies(c, cookies);
  else beginSession(c, email, cookies);
  return needsCode ? `/sign-in/code?${new URLSearchParams({ next })}` : next;
}

export async function signOut(c: Exchange): Promise<void> {
  sendCookies(c, await c.var.host.platform.identity.signOut(c.req.raw.headers));
  markPerson(c);
}

/** Where to go after signing in. Only a path of our own is followed, so that a link cannot send someone elsewhere. */
export function destination(c: Exchange): string {
  const next = URL.parse(c.req.query("next") ?? "/", c.req.url);
  return next?.origin === new URL(c.req.url).origin ? `/${next.pathname.replace(/^\/+/, "")}${next.search}` : "/";
}

/** A workspace's own identity provider is trusted to have asked for one, and claimants are not made to have one. */
export function lacksSecondFactor({ var: { person } }: Exchange, ctx: Context): boolean {
  return Boolean(
    person && ctx.tenant.requireSecondFactor && !person.hasSecondFactor && !ctx.vouched &&
      isStaff(ctx.actor),
  );
}

/**
 * The context of the person whose session cookie this is. A page or a device names the member that it acts as, so that
 * its work never lands in another workspace or under the next person to sign in; else it is the workspace last chosen.
 */
export async function contextFromSession(
  c: Exchange,
  owner = c.req.header(MEMBER_HEADER),
): Promise<Context | undefined> {
  const { platform } = c.var.host;
  const { session, cookies } = await platform.identity.session(c.req.raw.headers);
  sendCookies(c, cookies);
  if (!session) return undefined;
  const { userId, vouchedIn } = session;
  const seats = (await seatsOfUser(platform, userId)).filter(({ tenant }) => !vouchedIn || tenant.id === vouchedIn);
  c.set("person", { ...session, seats });
  const seat = owner
    ? seats.find(({ actor }) => actor.id === owner)
    : seats.find(({ tenant }) => tenant.id === getCookie(c, WORKSPACE_COOKIE)) ?? seats[0];
  return seat && { ...platform, ...seat, vouched: Boolean(vouchedIn) };
}

/** Refuses a change that another site's page made the browser send with our cookie. */
export function requireSameOrigin(c: Exchange): void {
  if (c.req.method === "GET" || c.req.method === "HEAD") return;
  const [site, origin] = [c.req.header("Sec-Fetch-Site"), c.req.header("Origin")];
  const ours = site
    ? site === "same-origin"
    : origin === new URL(c.req.url).origin || (origin && origin === c.var.host.publicUrl);
  if (!ours) throw new Problem("forbidden", "This request came from another site. Open ClaimFlow and try again.");
}

/** A workspace's provider may vouch for anyone's address, so its word is not enough to change how an account signs in. */
export function requireOwnAccount(c: Exchange): void {
  if (c.var.ctx.vouched) throw new Problem("forbidden", "Sign in with your password to change this.");
}

/** The request's cookies without any session's, so that a code is checked against the sign-in that is under way. */
export function withoutSession(c: Exchange): Headers {
  const cookies = c.req.header("Cookie")?.split(/; */).filter((cookie) => !cookie.includes("session_token=")) ?? [];
  return new Headers({ Cookie: cookies.join("; ") });
}
