import type { JSX } from "preact";
import { Card } from "../../../../components/Card.tsx";
import { formatInstant } from "../../../../domain/format.ts";
import { kindsNamed } from "../../../../domain/privacy/kinds.ts";
import type { ClaimPrivacy } from "../../../../domain/privacy/views.ts";
import type { Desk } from "../desk.ts";
import { useLoaded } from "../use-loaded.ts";
import { Consents } from "./Consents.tsx";
import { RevealButton } from "./Reveal.tsx";

/** What is masked on a claim, how long its data is kept, and its consents. */
export function Privacy({ desk }: { desk: Desk }): JSX.Element | null {
  const [privacy, { erasedAt, legalHold }, { region }] = [
    useLoaded<ClaimPrivacy>(desk, "privacy"),
    desk.claim.value,
    desk.setting,
  ];
  if (!privacy) return null;
  const { masked, keptUntil, purposes } = privacy;
  const kept = erasedAt
    ? `Its personal data was erased on ${formatInstant(erasedAt, region)}.`
    : keptUntil
    ? `Its personal data will be erased on ${formatInstant(keptUntil, region)}${
      legalHold ? ", or when its hold is lifted" : ""
    }.`
    : "No date is set for erasing its personal data. Retention runs from a claim's end.";
  return (
    <div class="columns wide">
      <Card title="Personal data" aside={<RevealButton desk={desk} />}>
        <p>
          {masked.length > 0
            ? `Masked for you: ${kindsNamed(masked)}.`
            : "Nothing that was found on this claim is masked for you."}
        </p>
        <p class="quiet">{kept}</p>
      </Card>
      <Consents desk={desk} purposes={purposes} />
    </div>
  );
}
