import { can } from "../services/access/authorize.ts";
import { page } from "./_page.ts";

/** Each starts where their day does. */
export const GET = page(null, (c) => {
  const { ctx } = c.var;
  if (!can(ctx, "claim.read")) return c.redirect("/access");
  return c.redirect(can(ctx, "claim.edit") && !can(ctx, "claim.assign") ? "/inbox" : "/claims");
});
