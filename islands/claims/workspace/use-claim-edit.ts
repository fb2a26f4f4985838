import { useRef } from "preact/hooks";
import type { ClaimView } from "../../../domain/claims/views.ts";
import type { Desk } from "./desk.ts";

/**
 * Gives the way to save a form over a claim that others are changing too. Their changes to other values stand. If they
 * changed one that `touched` picks out, the save is refused once, with who did what.
 */
export function useClaimEdit(desk: Desk): (edit: object, touched: (claim: ClaimView) => unknown) => Promise<void> {
  const seen = useRef(desk.claim.value);
  return async (edit, touched) => {
    const now = desk.claim.value;
    const { version } = JSON.stringify(touched(seen.current)) === JSON.stringify(touched(now)) ? now : seen.current;
    await desk.send("PATCH", `/claims/${now.id}`, edit, version).finally(() => (seen.current = desk.claim.value));
  };
}
