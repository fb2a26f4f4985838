import type { Action } from "../access/actions.ts";
import type { AccessPayloads } from "../access/events.ts";
import type { DeskPayloads } from "../claims/events.ts";
import type { Level } from "../claims/levels.ts";
import type { PolicyStatus } from "../claims/policy.ts";
import type { Channel } from "../claims/terms.ts";
import type { OnDevice } from "../evidence/views.ts";
import type { FactValue } from "../facts/fact.ts";
import type { Field } from "../facts/fields.ts";
import type { ImportPayloads } from "../imports/events.ts";
import type { Shortfall } from "../llm/views.ts";
import type { MessagingPayloads } from "../messaging/events.ts";
import type { PrivacyPayloads } from "../privacy/events.ts";
import type { RulesetPayloads } from "../rulesets/events.ts";
import type { Answers } from "../rulesets/form-schema.ts";
import type { Disclosure, Pin } from "../seals/formats.ts";

interface OnFile {
  evidenceId: string;
  name: string;
}

interface OnShare extends OnFile {
  linkId: string;
  recipient: string;
}

interface OnTask {
  taskId: string;
  title: string;
}

interface OnClaim {
  claimId: string;
  number: string;
}

/** Shared by the entries of one bulk action. */
interface InBulk {
  operationId?: string;
}

interface Reason {
  reason: string;
}

/** Values are outward ones: money is in major units. */
interface FactChange {
  field: Field;
  before: FactValue | null;
  after: FactValue | null;
}

export type Look = "original" | "preview" | "text" | "sealed" | "sidecar" | "bundle" | "redacted";

/** What each kind of ledger entry records. A released shape never changes; new keys are optional. */
export interface Payloads
  extends AccessPayloads, DeskPayloads, ImportPayloads, MessagingPayloads, PrivacyPayloads, RulesetPayloads {
  // A claim's own stream.
  "claim.opened": { channel: Channel; draft?: boolean; importId?: string; row?: number };
  "claim.routed": Reason & { queue: string; queueName: string; rule?: string | null; rulesetVersion: number | null };
  "claim.assigned": { assigneeId: string | null; name: string | null };
  "claim.level_changed": { to: Level | null; rulesetVersion: number };
  "claim.merged": OnClaim & Reason;
  "claim.joined": OnClaim & Reason & { evidenceIds: string[] };
  "claim.duplicate_flagged": OnClaim & Reason;
  "claim.duplicate_dismissed": OnClaim;
  "claim.policy_matched": Reason & { status: PolicyStatus; policyId: string | null };
  "claim.policy_chosen": { policyId: string; number: string };
  "claim.released": { what: "queue" | "policy" | "type" };
  "claim.reassessed": { fields: Field[]; rulesetVersion: number };
  "claim.pinned": { pin: Pin | null };
  "claim.geocoding": { outcome: "asked" | "not_found" | "unavailable" };
  "claim.held": Reason;
  "claim.hold_lifted": Reason;
  "evidence.sealed": { seals: { evidenceId: string; sealSha256: string }[] };
  "evidence.replayed": OnFile;
  "evidence.arrived_altered": OnFile;
  "evidence.timestamped": OnFile & { authority: string; stampedAt: string };
  "evidence.shared": OnShare & { location: Disclosure };
  "evidence.unshared": OnShare;
  "evidence.deleted": OnFile & Reason & { receipt: string };
  "evidence.deletion_refused": OnFile & Reason;
  "evidence.added": OnFile & {
    sha256: string;
    size: number;
    mediaType: string;
    foundIn?: string;
    client?: string;
    onDevice?: OnDevice;
  };
  "evidence.read": OnFile & { fields: Field[]; models: string[] };
  "evidence.unreadable": OnFile & Reason & { code: string };
  "evidence.requeued": OnFile;
  "evidence.llm_read": OnFile & { model?: string; fields: Field[]; discarded: number; shortfall?: Shortfall };
  "capture.consent": { given: boolean; text: string; capturedAt: string };
  "capture.lookup_asked": { plate: string; region: string; permittedUse: string };
  "capture.lookup_answered": { plate: string; vin?: string; unavailable?: boolean };
  "fact.decided": FactChange & InBulk & {
    decision: "verified" | "corrected" | "cleared";
    reason?: string;
    overrode?: string[];
  };
  "fact.undone": FactChange;
  "task.opened": OnTask & { assigneeId?: string };
  "task.closed": OnTask & { outcome: "done" | "resolved"; result?: string; answers?: Answers };
  "task.changed": OnTask & { dueAt: string | null; priority: string };
  "task.assigned": OnTask & InBulk & { assigneeId: string | null; name: string | null };

  // The workspace's stream.
  "workspace.saved": {
    name: string;
    locale: string;
    timeZone: string;
    currency: string;
    requireSecondFactor?: boolean;
  };
  "member.added": { memberId: string; name: string; kind: "person" | "key"; role: string };
  "member.changed": { memberId: string; name: string; role: string; active: boolean };
  "member.reset_offered": { memberId: string; name: string };
  "invitation.sent": { email: string; role: string };
  "invitation.revoked": { email: string };
  "key.started": { keyId: string };
  "key.revoked": { keyId: string };
  "device.enrolled": { deviceId: string; name: string; key: object };
  "device.revoked": { deviceId: string; name: string };
  "policy.saved": { policyId: string; number: string; version: number; terms: object };
  "report.saved": { reportId: string; name: string };
  "report.removed": { reportId: string; name: string };
  "member.second_factor_reset": { memberId: string; name: string };
  "feedback.exported": { format: string; records: number; sha256: string; from?: string; to?: string; field?: Field };
  "job.retried": { jobId: string; title: string };

  // The access stream.
  "access.claim": OnClaim;
  "access.synced": OnClaim;
  "access.fact": OnClaim & { field: Field };
  "access.evidence": OnFile & { claimId: string; form: Look; location?: Disclosure };
  "access.shared": OnShare & { claimId: string };
  "access.report": { name: string; rows: number };
  "access.custody": OnClaim;
  "access.denied": Reason & { action: Action; claimId?: string };
}

export type EventType = keyof Payloads;
export type LedgerEvent = { [T in EventType]: { type: T; payload: Payloads[T] } }[EventType];

export const WORKSPACE_STREAM = "workspace";
export const ACCESS_STREAM = "access";
