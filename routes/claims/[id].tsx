import { CLAIM_FIELDS } from "../../domain/facts/fields.ts";
import { ClaimWorkspace } from "../../islands/claims/ClaimWorkspace.tsx";
import { seatHolding } from "../../services/claims/reach.ts";
import { showClaim } from "../../services/claims/view.ts";
import { deskChoices } from "../_desk-choices.ts";
import { backHere, factSetting, page } from "../_page.ts";
import { renderPage } from "../_render.tsx";
import { enterWorkspace } from "../_session.ts";

export const GET = page("claim.read", async (c) => {
  const { ctx } = c.var;
  const elsewhere = await seatHolding(ctx, c.var.person?.seats ?? [], c.req.param("id") ?? "");
  if (elsewhere && elsewhere.tenant.id !== ctx.tenant.id) {
    enterWorkspace(c, elsewhere.tenant.id);
    return backHere(c);
  }
  const claim = await showClaim(ctx, c.req.param("id") ?? "");
  if (claim.id !== c.req.param("id")) return c.redirect(`/claims/${claim.id}${new URL(c.req.url).search}`);
  const field = CLAIM_FIELDS.find((name) => name === c.req.query("field"));
  const props = { claim, field, me: ctx.actor.id, setting: await factSetting(ctx), ...await deskChoices(ctx) };
  return renderPage(c, claim.number, <ClaimWorkspace {...props} />);
});
