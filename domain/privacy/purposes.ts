import { type Actor, isStaff } from "../access/decision.ts";
import { atOddsWith, type Reveal, type SourcedRule } from "../access/rights.ts";
import { keysOf } from "../keys.ts";
import { PrivacyRules, seenBy, UsePurpose } from "../rulesets/privacy.ts";
import { DATA, type Data, DATA_OF, dataNamed, FIELDS_OF, PROTECTED, type Protected } from "./kinds.ts";

/** What a claim's row says of its consents: `PURPOSE:DATA` for each that is in force, and `!PURPOSE` after a refusal. */
export const agreedTag = (purpose: string, data: Data): string => `${purpose}:${data}`;
export const refusedTag = (purpose: string): string => `!${purpose}`;

/** Why a purpose may not use some data of a claim, if it may not. */
export function objectionTo(
  { key, name, data, consent }: UsePurpose,
  wanted: Data[],
  tags: string[],
): string | undefined {
  const outside = wanted.filter((one) => !data.includes(one));
  if (outside.length > 0) return `“${name}” does not use ${dataNamed(outside)}.`;
  if (consent !== "none" && tags.includes(refusedTag(key))) {
    return `Consent to “${name}” was refused or withdrawn on this claim.`;
  }
  const lacking = consent === "required" ? wanted.filter((one) => !tags.includes(agreedTag(key, one))) : [];
  if (lacking.length > 0) return `“${name}” needs consent for ${dataNamed(lacking)}, and this claim has none in force.`;
}

/** A purpose as field rules, which come before the role's. */
function rulesOf({ key, name, data, consent }: UsePurpose): SourcedRule[] {
  return keysOf(DATA).filter((one) => FIELDS_OF[one].length > 0).flatMap((one): SourcedRule[] => {
    const mask = (because: string, only?: SourcedRule["consent"]): SourcedRule => {
      return { access: "mask", subjects: FIELDS_OF[one], when: [], role: name, because, consent: only };
    };
    if (!data.includes(one)) return [mask(`The purpose “${name}” does not use it.`)];
    return [
      ...consent === "none"
        ? []
        : [mask(`Consent to “${name}” was withdrawn.`, { tag: refusedTag(key), present: true })],
      ...consent === "required"
        ? [mask(`“${name}” needs consent for it.`, { tag: agreedTag(key, one), present: false })]
        : [],
    ];
  });
}

/** An actor under the privacy rules, working for a purpose. With none, or one that is gone, it is the first. */
export function underPrivacy(
  actor: Actor,
  rules: PrivacyRules,
  declared?: string | null,
  reveals: Reveal[] = [],
): Actor {
  const masks = rules.masked.filter((kind) => !seenBy(rules, actor.rights.lineage).includes(kind));
  const purpose = isStaff(actor) ? rules.purposes.find(({ key }) => key === declared) ?? rules.purposes[0] : undefined;
  const limits = purpose ? rulesOf(purpose) : [];
  const unused = PROTECTED.filter((kind) => purpose && !purpose.data.includes(DATA_OF[kind]));
  const fields = limits.length > 0 ? [...limits, ...actor.rights.fields] : actor.rights.fields;
  return {
    ...actor,
    rights: {
      ...actor.rights,
      masks: [...new Set([...masks, ...unused])],
      reveals,
      purpose,
      fields,
      barred: atOddsWith(limits),
    },
  };
}

/** The kinds that are masked for an actor on one claim, after what they have revealed there. */
export function maskedOn({ rights }: Actor, claimId: string): Protected[] {
  return rights.masks.filter((kind) =>
    !rights.reveals.some((reveal) => reveal.claimId === claimId && reveal.kinds.includes(kind))
  );
}
