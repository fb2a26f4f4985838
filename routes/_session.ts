import { getCookie, setCookie } from "hono/cookie";
import { MEMBER_HEADER, PERSON_COOKIE } from "../domain/capture/protocol.ts";
import { Problem } from "../domain/problems.ts";
import { seatsOfUser } from "../services/access/actors.ts";
import type { Context } from "../services/context.ts";
import type { Exchange } from "./_env.ts";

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

function markPerson(c: Exchange, mark: string): void {
  setCookie(c, PERSON_COOKIE, mark, { path: "/", sameSite: "Lax", maxAge: 365 * 86_400 });
}

export async function signIn(c: Exchange, email: string, password: string): Promise<void> {
  const client = c.env?.remoteAddr?.hostname ?? "unknown";
  sendCookies(c, await c.var.host.platform.identity.signIn({ email, password }, client));
  markPerson(c, c.var.host.platform.vault.derive(`person ${email.trim().toLowerCase()}`).slice(0, 16));
}

export async function signOut(c: Exchange): Promise<void> {
  sendCookies(c, await c.var.host.platform.identity.signOut(c.req.raw.headers));
  markPerson(c, "nobody");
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
  const { userId, cookies } = await platform.identity.session(c.req.raw.headers);
  sendCookies(c, cookies);
  if (!userId) return undefined;
  const seats = await seatsOfUser(platform, userId);
  c.set("person", { userId, seats });
  const seat = owner
    ? seats.find(({ actor }) => actor.id === owner)
    : seats.find(({ tenant }) => tenant.id === getCookie(c, WORKSPACE_COOKIE)) ?? seats[0];
  return seat && { ...platform, ...seat };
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
