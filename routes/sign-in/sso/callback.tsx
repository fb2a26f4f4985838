import { deleteCookie } from "hono/cookie";
import { finishSignOn } from "../../../services/access/single-sign-on.ts";
import { openPage } from "../../_page.ts";
import { beginSession, JOURNEY_COOKIE } from "../../_session.ts";

export const GET = openPage(async (c) => {
  const { platform } = c.var.host;
  const journey = deleteCookie(c, JOURNEY_COOKIE, { path: "/sign-in/sso" }) ?? "";
  const { userId, email, tenantId, next } = await finishSignOn(platform, journey, new URL(c.req.url).search);
  beginSession(c, email, await platform.identity.signInVouched(userId, tenantId));
  return c.redirect(next, 303);
});
