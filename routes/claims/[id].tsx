import { isStaff } from "../../domain/access/decision.ts";
import { CLAIM_FIELDS } from "../../domain/facts/fields.ts";
import { ClaimWorkspace } from "../../islands/claims/ClaimWorkspace.tsx";
import { showClaim } from "../../services/claims/view.ts";
import { deskChoices } from "../_desk-choices.ts";
import { factSetting, page } from "../_page.ts";
import { renderPage } from "../_render.tsx";
import { switchedToClaim } from "../_switch.ts";

export const GET = page(null, async (c) => {
  const [{ ctx }, id = "", switched] = [c.var, c.req.param("id"), await switchedToClaim(c)];
  if (switched) return switched;
  if (!isStaff(ctx.actor)) return c.redirect(`/portal/claims/${encodeURIComponent(id)}`);
  const claim = await showClaim(ctx, id);
  if (claim.id !== id) return c.redirect(`/claims/${claim.id}${new URL(c.req.url).search}`);
  const opened = { field: CLAIM_FIELDS.find((name) => name === c.req.query("field")), taskId: c.req.query("task") };
  const props = { claim, ...opened, me: ctx.actor.id, setting: await factSetting(ctx), ...await deskChoices(ctx) };
  return renderPage(c, claim.number, <ClaimWorkspace {...props} />);
});
