import { page } from "./_page.ts";

export const GET = page(
  null,
  (c) => c.redirect(["adjuster", "investigator"].includes(c.var.ctx.actor.role) ? "/inbox" : "/claims"),
);
