import type { FactValue } from "../facts/fact.ts";
import { CLAIM_FIELDS, type Field } from "../facts/fields.ts";
import type { Protected } from "../privacy/kinds.ts";
import { masker } from "../privacy/mask.ts";
import { maskedOn } from "../privacy/purposes.ts";
import { accessTo, type Actor, isStaff } from "./decision.ts";
import type { ClaimTies } from "./scope.ts";
import { inEveryText, scrubber } from "./scrub.ts";
import { type Access, isShown, type Subject } from "./subjects.ts";

/** One claim as one actor may see it. Everything of a claim that leaves for them goes through this. */
export interface Veil {
  access(subject: Subject): Access;
  shows(subject: Subject): boolean;
  /** Whether any field is masked or hidden. */
  conceals: boolean;
  /** The kinds of data that are masked wherever they are written. */
  masks: Protected[];
  /** Masks those, and concealed values, wherever they are written in a view's texts. */
  scrub<T>(view: T): T;
}

const both = (first: (text: string) => string, then: (text: string) => string) => (text: string): string =>
  then(first(text));

function masking(masks: Protected[]): Veil {
  const mask = masker(masks);
  return {
    access: () => "edit",
    shows: () => true,
    conceals: false,
    masks,
    scrub: (view) => masks.length > 0 ? inEveryText(view, mask) : view,
  };
}

/** The veil of an actor with no field rules, or of what belongs to no claim. */
export function plainVeil(actor: Actor, claimId?: string | null): Veil {
  return masking(maskedOn(actor, claimId ?? ""));
}

/** `values` are all that were ever read or given for the claim, as a rival may be the true one. */
export function veilFor(actor: Actor, claim: ClaimTies, values: (FactValue & { field: Field })[]): Veil {
  if (actor.rights.fields.length === 0) return plainVeil(actor, claim.id);
  const known = new Map<Subject, Access>();
  const access = (subject: Subject): Access =>
    known.get(subject) ?? known.set(subject, accessTo(actor, subject, claim)).get(subject) ?? "hide";
  const shows = (subject: Subject): boolean => isShown(access(subject));
  // A claimant gets only what they sent themselves, or were sent.
  const conceals = isStaff(actor) && !CLAIM_FIELDS.every(shows);
  const masks = maskedOn(actor, claim.id);
  const plain = masking(shows("injuryDetails") || masks.includes("medical") ? masks : [...masks, "medical"]);
  if (!conceals) return { ...plain, access, shows };
  let mask: ((text: string) => string) | undefined;
  return {
    ...{ access, shows, conceals, masks: plain.masks },
    scrub: (view) =>
      inEveryText(view, mask ??= both(masker(plain.masks), scrubber(values.filter(({ field }) => !shows(field))))),
  };
}

/** A document cannot be shown in part. So while anything is concealed, only photos in which nothing was read are shown. */
export function showsFile(veil: Veil, file: { kind: string; state: string }, valuesRead: number): boolean {
  return veil.shows("files") &&
    (!veil.conceals || (file.kind === "photo" && file.state === "read" && valuesRead === 0));
}

const TELLS_OF: [RegExp, Subject[]][] = [
  [/^evidence\./, ["files"]],
  [/^note\./, ["notes"]],
  [/^(party|consent)\./, ["parties"]],
  [/^message\./, ["messages"]],
  [/^(estimate\.|claim\.(reserved|paid|deductible_set))/, ["settlement"]],
  [/^claim\.pinned/, ["lossLocation"]],
  [/^capture\.lookup/, ["vin", "licensePlate"]],
  [/^claim\.policy_/, ["policyNumber", "insuredName", "vin"]],
];

/** A ledger entry's sentence, for someone who may not see all of its claim. */
export function veiledSummary(
  veil: Veil,
  type: string,
  payload: { field?: Field; amount?: unknown } | null,
  summary: string,
): string {
  const subjects = [
    ...TELLS_OF.flatMap(([types, subjects]) => (types.test(type) ? subjects : [])),
    ...payload?.field ? [payload.field] : [],
    ...payload?.amount === undefined ? [] : ["settlement" as const],
  ];
  return subjects.every(veil.shows) ? veil.scrub(summary) : "Made a change that your role does not let you see";
}
