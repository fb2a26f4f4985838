import { inArray } from "drizzle-orm";
import { type ClaimRow, claims } from "../../db/schema/claims.ts";
import type { ClaimAction } from "../../domain/access/actions.ts";
import { type Subject, subjectName } from "../../domain/access/subjects.ts";
import { plainVeil, type Veil, veilFor } from "../../domain/access/veil.ts";
import { inSentence } from "../../domain/format.ts";
import { notFound } from "../../domain/problems.ts";
import { refusal } from "../access/authorize.ts";
import type { Context } from "../context.ts";
import { type ClaimFile, loadFiles } from "./claim-file.ts";
import { reachClaim, tiesOf } from "./reach.ts";

export function veilOf({ actor }: Pick<Context, "actor">, file: ClaimFile): Veil {
  const limited = actor.rights.fields.length > 0;
  const values = limited
    ? [...file.candidates, ...file.facts.flatMap(({ chosen, alternatives }) => [chosen, ...alternatives])]
    : [];
  return veilFor(actor, tiesOf(file), values);
}

/** Gives the way to each of some claims' veils. For a role with no field rules, nothing is loaded. */
export async function loadVeils(ctx: Context, ids: string[]): Promise<(id: string) => Veil> {
  if (ctx.actor.rights.fields.length === 0) return (id) => plainVeil(ctx.actor, id);
  const files = await loadFiles(
    ctx,
    await ctx.db.sql.select().from(claims).where(inArray(claims.id, [...new Set(ids)])),
  );
  const veils = new Map(files.map((file) => [file.claim.id, veilOf(ctx, file)]));
  return (id) => {
    const veil = veils.get(id);
    if (!veil) throw notFound("claim");
    return veil;
  };
}

export async function loadVeil(ctx: Context, { id }: { id: string }): Promise<Veil> {
  return (await loadVeils(ctx, [id]))(id);
}

/** Refuses unless the actor may see, or edit, each of some fields and parts of a claim. */
export function requireAccess(
  ctx: Context,
  claimId: string,
  veil: Veil,
  wanted: "read" | "edit",
  subjects: Subject[],
): void {
  const lacking = subjects.find((
    subject,
  ) => (wanted === "edit" ? veil.access(subject) !== "edit" : !veil.shows(subject)));
  if (!lacking) return;
  const deed = `${veil.shows(lacking) ? "change" : "see"} ${inSentence(subjectName(lacking))}`;
  const needs = subjects.length > 2 ? ", which this needs" : "";
  const action = wanted === "edit" ? "claim.edit" : "claim.inspect";
  const { name, purpose, barred } = ctx.actor.rights;
  const limit = barred.length > 0 ? `The ${name} role, for the purpose “${purpose?.name}”,` : `The ${name} role`;
  throw refusal(
    ctx,
    action,
    `${limit} does not let you ${deed} on this claim${needs}.`,
    claimId,
  );
}

/** Loads a claim for an action on some of its fields or parts, or refuses. */
export async function reachParts(
  ctx: Context,
  id: string,
  action: ClaimAction,
  subjects: Subject[] = [],
): Promise<[ClaimRow, Veil]> {
  const claim = await reachClaim(ctx, id, action);
  const veil = await loadVeil(ctx, claim);
  requireAccess(ctx, claim.id, veil, action === "claim.edit" || action === "claim.add" ? "edit" : "read", subjects);
  return [claim, veil];
}
