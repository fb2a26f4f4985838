import type { Field } from "../facts/fields.ts";
import { inSentence, listed } from "../format.ts";
import { type Action, ACTIONS, goesWith } from "./actions.ts";
import { fixedRights, type Pass, type Rights, type SourcedRule } from "./rights.ts";
import { type ClaimTies, covers, describeScope, type Scope } from "./scope.ts";
import { type Access, GIVES_AWAY, isPart, isShown, type Subject, subjectName } from "./subjects.ts";

/** A person with an account, an API key, an outside contact who has only links, or ClaimFlow's own background work. */
export interface Actor {
  id: string;
  kind: "person" | "key" | "contact" | "system";
  name: string;
  role: string;
  rights: Rights;
}

export const SYSTEM: Actor = {
  id: "system",
  kind: "system",
  name: "ClaimFlow",
  role: "admin",
  rights: fixedRights("admin"),
};

export interface Decision {
  allowed: boolean;
  reason: string;
}

export interface FieldDecision {
  access: Access;
  reason: string;
}

/** Whether the actor is one of the insurer's own. */
export function isStaff({ role }: Pick<Actor, "role">): boolean {
  return role !== "claimant";
}

/** The actor as their role alone has them. What outlasts a pass must never rest on one. */
export function withoutPasses(actor: Actor): Actor {
  return { ...actor, rights: { ...actor.rights, passes: [], reveals: [] } };
}

/** The claims on which an actor's role allows something. Lists turn this into SQL; `allows` applies it to one claim. */
export function scopesOf({ rights: { may, withheld, barred } }: Actor, action: Action): Scope[] {
  return goesWith(action, withheld) || goesWith(action, barred) ? [] : may[action] ?? [];
}

export function passesFor({ rights }: Actor, action: Action): Pass[] {
  return goesWith(action, rights.barred) ? [] : rights.passes.filter(({ actions }) => actions.includes(action));
}

function byRole(actor: Actor, action: Action, claim?: ClaimTies): boolean {
  return scopesOf(actor, action).some((scope) => !claim || covers(scope, actor.id, claim, false));
}

/**
 * The one access check: whatever is not granted is denied. A claim action with no claim asks whether the actor may do
 * it to any claim at all.
 */
export function allows(actor: Actor, action: Action, claim?: ClaimTies): boolean {
  return byRole(actor, action, claim) ||
    passesFor(actor, action).some(({ claimId }) => !claim || claimId === null || claimId === claim.id);
}

/** The same check, with its reason. */
export function decide(actor: Actor, action: Action, claim?: ClaimTies): Decision {
  const [{ name, may }, deed, scopes] = [actor.rights, ACTIONS[action], scopesOf(actor, action)];
  if (allows(actor, action, claim)) {
    return {
      allowed: true,
      reason: `${byRole(actor, action, claim) ? `The ${name} role` : "Temporary access"} lets you ${deed}.`,
    };
  }
  if (may[action] && goesWith(action, actor.rights.barred)) {
    return { allowed: false, reason: `You cannot ${deed} while your purpose is “${actor.rights.purpose?.name}”.` };
  }
  const refusal = `The ${name} role does not let you ${deed}.`;
  if (scopes.length > 0) {
    const where = listed(scopes.map(describeScope), "disjunction").replaceAll(" them", " you");
    return { allowed: false, reason: `${refusal} It does only ${where}.` };
  }
  return {
    allowed: false,
    reason: may[action] ? `The right to ${deed} was withdrawn, as you had not used it.` : refusal,
  };
}

/** The claims on which a pass lifts the actor's masks. */
export function unmaskedClaims({ rights }: Actor): string[] {
  return rights.passes.flatMap(({ unmask, claimId }) => (unmask && claimId) || []);
}

/** A rule that conceals holds while what it tests is unknown, and one that reveals does not. */
function ruleFor(actor: Actor, subject: Subject, claim: ClaimTies): SourcedRule | undefined {
  return actor.rights.fields.find(({ subjects, when, access, consent }) =>
    subjects.includes(subject) && (!consent || claim.consents.includes(consent.tag) === consent.present) &&
    covers(when, actor.id, claim, !isShown(access))
  );
}

function exposed(actor: Actor, subject: Subject, claim: ClaimTies): Field | undefined {
  return isPart(subject) ? GIVES_AWAY[subject]?.find((field) => !isShown(accessTo(actor, field, claim))) : undefined;
}

/** How an actor who may see a claim gets one of its fields or parts. To edit it, they must also be able to work the claim. */
export function accessTo(actor: Actor, subject: Subject, claim: ClaimTies): Access {
  const ruled = ruleFor(actor, subject, claim)?.access ?? "edit";
  if (unmaskedClaims(actor).includes(claim.id)) return isShown(ruled) ? ruled : "read";
  return isPart(subject) && (!isShown(ruled) || exposed(actor, subject, claim)) ? "hide" : ruled;
}

/** The same, with its reason. */
export function decideField(actor: Actor, subject: Subject, claim: ClaimTies): FieldDecision {
  const [access, rule, field] = [
    accessTo(actor, subject, claim),
    ruleFor(actor, subject, claim),
    exposed(actor, subject, claim),
  ];
  if (field) return { access, reason: `This would give away ${inSentence(subjectName(field))}.` };
  if (!rule) return { access, reason: "No rule limits it." };
  if (isShown(access) && !isShown(rule.access)) return { access, reason: "Temporary access shows it." };
  if (rule.because) return { access, reason: rule.because };
  const verb = { edit: "allows editing", read: "allows only reading", mask: "masks it", hide: "hides it" }[rule.access];
  return { access, reason: `The ${rule.role} role ${verb} ${describeScope(rule.when)}.` };
}
