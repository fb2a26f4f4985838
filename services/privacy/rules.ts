import { eq } from "drizzle-orm";
import { members } from "../../db/schema/access.ts";
import type { ClaimRow } from "../../db/schema/claims.ts";
import { isStaff } from "../../domain/access/decision.ts";
import type { Field } from "../../domain/facts/fields.ts";
import { keysOf } from "../../domain/keys.ts";
import { DATA, FIELDS_OF } from "../../domain/privacy/kinds.ts";
import { objectionTo } from "../../domain/privacy/purposes.ts";
import { invalidField, Problem } from "../../domain/problems.ts";
import { PrivacyRules, SHARING, UsePurpose } from "../../domain/rulesets/privacy.ts";
import { contextForMember } from "../access/actors.ts";
import type { Context } from "../context.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";

export async function privacyRules(ctx: Context): Promise<PrivacyRules> {
  return (await loadRuleset(ctx, "privacy")).document;
}

export async function findPurpose(ctx: Context, key: string): Promise<UsePurpose> {
  const { purposes } = await privacyRules(ctx);
  const purpose = purposes.find((one) => one.key === key);
  if (!purpose) throw invalidField("purpose", `Choose one of: ${purposes.map((one) => one.key).join(", ")}.`);
  return purpose;
}

/** The context of a caller who names a purpose for one request. */
export async function withPurpose(ctx: Context, key: string): Promise<Context> {
  await findPurpose(ctx, key);
  return { ...ctx, actor: (await contextForMember(ctx, ctx.actor.id, key))?.actor ?? ctx.actor, declared: key };
}

/** Sets the purpose that a member works for, until they declare another. */
export async function declarePurpose(ctx: Context, key: string): Promise<UsePurpose> {
  if (!isStaff(ctx.actor)) throw new Problem("forbidden", "Purposes are declared by the insurer's own people.");
  const purpose = await findPurpose(ctx, key);
  await ctx.db.write([ctx.db.sql.update(members).set({ purpose: key }).where(eq(members.id, ctx.actor.id))]);
  ctx.accessLog.note(ctx, "access.purpose", { purpose: purpose.name });
  return purpose;
}

/** Refuses a download that the declared purpose does not allow. */
export function authorizeExport(ctx: Context, claimId?: string): void {
  const { purpose } = ctx.actor.rights;
  if (!purpose || purpose.exports) return;
  const reason = `The purpose “${purpose.name}” does not allow downloads. Declare another, if it is the true one.`;
  ctx.accessLog.note(ctx, "access.denied", { action: "claim.read", reason, claimId });
  throw new Problem("forbidden", reason);
}

/** Refuses to let some of a claim's data out to vendors or counsel, if its consents do not allow that. */
export async function requireSharingConsent(ctx: Context, claim: ClaimRow, fields: Field[]): Promise<void> {
  const purpose = (await privacyRules(ctx)).purposes.find(({ key }) => key === SHARING);
  const objection = purpose &&
    objectionTo(
      purpose,
      keysOf(DATA).filter((data) => FIELDS_OF[data].some((field) => fields.includes(field))),
      claim.consents,
    );
  if (objection) throw new Problem("no_consent", objection);
}
