import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Button } from "../../../../components/Button.tsx";
import { Notice } from "../../../../components/Notice.tsx";
import type { EvidenceView } from "../../../../domain/evidence/views.ts";
import { type Kind, kindsNamed, PROTECTED, type Span } from "../../../../domain/privacy/kinds.ts";
import type { ClaimPrivacy } from "../../../../domain/privacy/views.ts";
import { sentences } from "../../../../domain/rulesets/outline.ts";
import type { Desk } from "../desk.ts";
import { useLoaded } from "../use-loaded.ts";

type Detect = (text: string, sought: { kinds: readonly Kind[] }) => Span[];

/** Says while a message is typed what the outbound scan will do to it, by the server's own detector. */
export function SendCheck(
  { desk, text, files }: { desk: Desk; text: string; files: EvidenceView[] },
): JSX.Element | null {
  const [detect, outbound] = [
    useSignal<Detect | undefined>(undefined),
    useLoaded<ClaimPrivacy>(desk, "privacy")?.outbound,
  ];
  // Its word lists are large, so they are fetched only by those who write. Without them the server still scans.
  useEffect(
    () =>
      void import("../../../../domain/privacy/detect/detect.ts").then(
        (module) => (detect.value = module.detect),
        () => {},
      ),
    [],
  );
  const held = [
    ...detect.value?.(text, { kinds: PROTECTED }).map(({ type }) => type) ?? [],
    ...files.flatMap(({ holds = [] }) => holds),
  ];
  const meeting = (action: string): Kind[] =>
    PROTECTED.filter((kind) => held.includes(kind) && outbound?.[kind] === action);
  const [blocked, redacted] = [meeting("block"), meeting("redact")];
  if (blocked.length + redacted.length === 0) return null;
  return (
    <Notice tone="warn">
      <p>
        {sentences(
          blocked.length > 0 && `It will be blocked, as it holds: ${kindsNamed(blocked)}.`,
          redacted.length > 0 && `Taken out as it leaves: ${kindsNamed(redacted)}.`,
        )}
      </p>
      {blocked.length > 0 && <Button compact type="submit" name="intent" value="redact">Redact and send</Button>}
    </Notice>
  );
}
