import { isBeingRead } from "../../domain/claims/summary.ts";
import type { ClaimView } from "../../domain/claims/views.ts";
import { contextForMember } from "../access/actors.ts";
import type { Context } from "../context.ts";
import { Problem } from "../../domain/problems.ts";
import { tagOf } from "../access/rights.ts";
import { reachClaim } from "./reach.ts";
import { presentClaim } from "./view.ts";

/** Another process's commits send no pulse here, so the database is looked at this often anyway. */
const LOOK_EVERY_MS = 1500;

/** The claim now, and again whenever it changes, until `signal` aborts. Access is checked anew each time. */
export async function* watchClaim(opened: Context, id: string, signal: AbortSignal): AsyncGenerator<ClaimView> {
  let [last, rights]: [ClaimView?, string?] = [];
  do {
    const ctx = await contextForMember(opened, opened.actor.id, opened.declared);
    if (!ctx) throw new Problem("forbidden", "Your access to this workspace has ended.");
    const claim = await reachClaim(ctx, id, "claim.read");
    const next = ctx.pulse.wait(claim.id, LOOK_EVERY_MS, signal);
    // Progress through a long file is not a ledger entry, so it does not move the version.
    if (
      !last || claim.id !== last.id || claim.version !== last.version || isBeingRead(last) ||
      rights !== tagOf(ctx.actor)
    ) {
      const view = await presentClaim(ctx, claim);
      if (JSON.stringify(view) !== JSON.stringify(last)) yield view;
      [last, rights] = [view, tagOf(ctx.actor)];
    }
    await next;
  } while (!signal.aborted);
}

/** Resolves once the claim is read and routed, or the time is up. */
export async function awaitReading(ctx: Context, id: string, seconds: number, stopping: AbortSignal): Promise<void> {
  const done = new AbortController();
  const timer = setTimeout(() => done.abort(), seconds * 1000);
  try {
    for await (const claim of watchClaim(ctx, id, AbortSignal.any([done.signal, stopping]))) {
      if (!isBeingRead(claim)) break;
    }
  } catch (error) {
    // The files are stored whatever happens now, so routing the claim out of the caller's reach is no failure.
    if (!(error instanceof Problem)) throw error;
  } finally {
    clearTimeout(timer);
    done.abort();
  }
}
