import { CLAIM_FIELDS } from "../../domain/facts/fields.ts";
import { ClaimWorkspace } from "../../islands/claims/ClaimWorkspace.tsx";
import { showClaim } from "../../services/claims/view.ts";
import { deskChoices } from "../_desk-choices.ts";
import { factSetting, page } from "../_page.ts";
import { renderPage } from "../_render.tsx";

export const GET = page("claim.read", async (c) => {
  const { ctx } = c.var;
  const claim = await showClaim(ctx, c.req.param("id") ?? "");
  if (claim.id !== c.req.param("id")) return c.redirect(`/claims/${claim.id}${new URL(c.req.url).search}`);
  const field = CLAIM_FIELDS.find((name) => name === c.req.query("field"));
  const props = { claim, field, me: ctx.actor.id, setting: await factSetting(ctx), ...await deskChoices(ctx) };
  return renderPage(c, claim.number, <ClaimWorkspace {...props} />);
});
