import { page } from "../../_page.ts";
import { switchedToClaim } from "../../_switch.ts";
import { takeChoice } from "../_consents.tsx";
import { renderProgress } from "../_progress.tsx";

export const GET = page(
  "claim.read",
  async (c) => await switchedToClaim(c) ?? await renderProgress(c, c.var.ctx, c.req.param("id") ?? ""),
);

export const POST = page("claim.add", (c) => takeChoice(c, c.var.ctx, c.req.param("id") ?? ""));
