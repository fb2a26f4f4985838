import { decodeBase64 } from "hono/utils/encode";
import { notFound } from "../../domain/problems.ts";
import { findTenant } from "../../services/access/actors.ts";
import { asSystem } from "../../services/context.ts";
import { loadRuleset } from "../../services/rulesets/rulesets.ts";
import { openPage } from "../_page.ts";

export const GET = openPage(async (c) => {
  const { platform } = c.var.host;
  const tenant = await findTenant(platform, { slug: c.req.param("slug") ?? "" });
  const logo = tenant && (await loadRuleset(asSystem(platform, tenant), "branding")).document.logo;
  const [, type, content] = logo?.match(/^data:([^;]+);base64,(.*)$/) ?? [];
  if (!type || !content) throw notFound("logo");
  return c.body(decodeBase64(content), 200, { "Content-Type": type, "Cache-Control": "public, max-age=86400" });
});
