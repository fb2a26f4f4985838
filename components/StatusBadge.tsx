import type { JSX } from "preact";
import { CLAIM_STATUSES, type ClaimStatus } from "../domain/claims/terms.ts";
import { MESSAGE_STATUSES, type MessageStatus } from "../domain/messaging/terms.ts";
import { Badge, type Tone } from "./Badge.tsx";

const CLAIM_TONES: Partial<Record<ClaimStatus, Tone>> = {
  under_review: "info",
  approved: "good",
  rejected: "bad",
  draft: "warn",
};
const MESSAGE_TONES: Partial<Record<MessageStatus, Tone>> = {
  ...{ queued: "info", waiting: "warn", sent: "good", delivered: "good", failed: "bad", opted_out: "warn" },
};

export function StatusBadge({ status }: { status: ClaimStatus }): JSX.Element {
  return <Badge tone={CLAIM_TONES[status]}>{CLAIM_STATUSES[status]}</Badge>;
}

export function DeliveryBadge({ status }: { status: MessageStatus }): JSX.Element {
  return <Badge tone={MESSAGE_TONES[status]}>{MESSAGE_STATUSES[status]}</Badge>;
}
