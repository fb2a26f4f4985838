import type { JSX } from "preact";
import { Button } from "../../../components/Button.tsx";
import { Sheet } from "../../../components/Sheet.tsx";
import type { ClaimProps } from "./screen.ts";

/** Whether the owner has yet to agree, to the wording now in force, to photos for this claim. */
export function needsConsent({ profile: { capture: { consent } }, claim: { records, server } }: ClaimProps): boolean {
  const news = records.filter(({ receipt }) => !receipt || !server || server.version < receipt.claimVersion);
  const here = news.map(({ item }) => item.content).findLast((content) => content.kind === "consent");
  const answer = here ?? server?.photoConsent;
  return consent.required && !(answer?.given && answer.text === consent.text);
}

/** Asks, and records either answer in the claim's ledger. Closing it records nothing, and takes no photo. */
export function ConsentSheet(
  { field, profile, claim, onAnswer }: ClaimProps & { onAnswer(given: boolean): void },
): JSX.Element {
  const { text } = profile.capture.consent;
  async function answer(given: boolean): Promise<void> {
    // A refusal alone is no reason to open a claim.
    if (!given && !claim.server && claim.records.length === 0) return onAnswer(false);
    onAnswer(await field.save(profile, claim, (capture) => capture.add({ kind: "consent", given, text })) && given);
  }
  return (
    <Sheet title="Before you take photos" onClose={() => onAnswer(false)}>
      <p>{text}</p>
      <div class="row actions">
        <Button onClick={() => answer(false)}>They said no</Button>
        <Button look="primary" onClick={() => answer(true)}>They agree</Button>
      </div>
    </Sheet>
  );
}
