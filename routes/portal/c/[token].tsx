import { followPortalLink } from "../../../services/claims/portal.ts";
import { dressAs } from "../../_brand.ts";
import { openPage } from "../../_page.ts";
import { takeChoice } from "../_consents.tsx";
import { renderProgress } from "../_progress.tsx";

export const GET = openPage(async (c) => {
  const token = c.req.param("token") ?? "";
  const { ctx, claimId } = await followPortalLink(c.var.host.platform, token);
  await dressAs(c, ctx);
  return await renderProgress(c, ctx, claimId, token);
});

export const POST = openPage(async (c) => {
  const { ctx, claimId } = await followPortalLink(c.var.host.platform, c.req.param("token") ?? "");
  return await takeChoice(c, ctx, claimId);
});
