/** The camera is one step in the history, which closing it takes back, so that Back never reopens it to shoot again. */
import type { GuideKey } from "../../../domain/capture/guides.ts";
import type { HeldClaim } from "../../../domain/capture/held-claim.ts";

export function openCamera({ key }: HeldClaim, guide: GuideKey): void {
  location.assign(`#/claims/${key}/${guide}`);
  history.replaceState({ fromClaim: true }, "");
}

export function aimCamera({ key }: HeldClaim, guide: GuideKey): void {
  const { state } = history;
  location.replace(`#/claims/${key}/${guide}`);
  history.replaceState(state, "");
}

export function closeCamera({ key }: HeldClaim): void {
  if (history.state?.fromClaim) history.back();
  else location.replace(`#/claims/${key}`);
}
