import type { HeldClaim } from "../../../domain/capture/held-claim.ts";
import type { FieldProfile } from "../../../domain/capture/items.ts";
import { textOf } from "../../../domain/claims/known-facts.ts";
import type { Field } from "./field.ts";

/** What every screen is given once someone has signed in. */
export interface ScreenProps {
  field: Field;
  profile: FieldProfile;
}

export interface ClaimProps extends ScreenProps {
  claim: HeldClaim;
}

export function claimName({ server, records }: HeldClaim): string {
  return server?.number ?? records.map(({ receipt, about }) => receipt?.claimNumber ?? about?.number).find(Boolean) ??
    "New claim";
}

export function claimTitle(claim: HeldClaim): string {
  return textOf(claim.facts, "insuredName") ?? claim.records.at(-1)?.about?.insured ?? claimName(claim);
}
