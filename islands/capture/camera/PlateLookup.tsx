import type { JSX } from "preact";
import { Button } from "../../../components/Button.tsx";
import type { ClaimProps } from "../app/screen.ts";

/** Asks for the VIN behind a plate. The request waits in the outbox like anything else. */
export function PlateLookup(
  { field, profile, claim, plate, onAsked }: ClaimProps & { plate: string; onAsked(): void },
): JSX.Element {
  if (!profile.canLookUpPlates) {
    return (
      <p class="quiet small">
        Looking up a VIN from its plate is not set up here. The plate identifies the vehicle for now.
      </p>
    );
  }
  async function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): Promise<void> {
    event.preventDefault();
    const region = String(new FormData(event.currentTarget).get("region")).trim();
    if (
      await field.save(
        profile,
        claim,
        (capture) => capture.add({ kind: "plate_lookup", plate, region }),
        "Lookup queued",
      )
    ) onAsked();
  }
  return (
    <form class="item-row" onSubmit={submit}>
      <input
        class="grow"
        name="region"
        required
        pattern=".*\S.*"
        maxLength={40}
        aria-label="State or country of the plate"
        placeholder="State, such as OH"
        autocapitalize="characters"
      />
      <Button type="submit">Look up VIN</Button>
    </form>
  );
}
