import { followPortalLink } from "../../../services/claims/portal.ts";
import { dressAs } from "../../_brand.ts";
import { openPage } from "../../_page.ts";
import { renderProgress } from "../_progress.tsx";

export const GET = openPage(async (c) => {
  const token = c.req.param("token") ?? "";
  const { ctx, claimId } = await followPortalLink(c.var.host.platform, token);
  await dressAs(c, ctx);
  return await renderProgress(c, ctx, claimId, token);
});
