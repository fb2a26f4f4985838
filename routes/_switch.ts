import { seatHolding } from "../services/claims/reach.ts";
import type { Exchange } from "./_env.ts";
import { backHere } from "./_page.ts";
import { enterWorkspace } from "./_session.ts";

/** If the claim in the address is in another of the person's workspaces: the redirect that takes them there. */
export async function switchedToClaim(c: Exchange): Promise<Response | undefined> {
  const { ctx, person } = c.var;
  const elsewhere = await seatHolding(ctx, person?.seats ?? [], c.req.param("id") ?? "");
  if (!elsewhere || elsewhere.tenant.id === ctx.tenant.id) return undefined;
  enterWorkspace(c, elsewhere.tenant.id);
  return backHere(c);
}
