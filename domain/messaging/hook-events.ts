import { CLAIM_STATUSES } from "../claims/terms.ts";
import type { EventType, Payloads } from "../ledger/events.ts";

interface Announcement<T extends EventType> {
  name: string;
  /** The parts of the entry that leave ClaimFlow. None holds anything that a person wrote, or that was read. */
  keys: (keyof Payloads[T])[];
  headline?(payload: Payloads[T]): string;
}

const announced = <T extends EventType>(all: { [K in T]: Announcement<K> }): typeof all => all;

/** The ledger entries that webhooks and chat channels can be told of. */
export const HOOK_EVENTS = announced({
  "claim.opened": { name: "A loss is reported", keys: ["channel"] },
  "claim.routed": {
    name: "A claim is routed",
    keys: ["queue", "rule", "rulesetVersion"],
    headline: ({ queueName }) => `Routed to ${queueName}`,
  },
  "claim.status_changed": {
    name: "A claim's status changes",
    keys: ["from", "to", "amount", "currency"],
    headline: ({ to }) => CLAIM_STATUSES[to],
  },
  "claim.assigned": { name: "A claim is assigned", keys: ["assigneeId"] },
  "claim.level_changed": { name: "A validation level changes", keys: ["to"] },
  "claim.merged": { name: "A report is merged into a claim", keys: ["number"] },
  "claim.reserved": { name: "A reserve changes", keys: ["kind", "amount", "currency"] },
  "claim.paid": { name: "A payment is recorded", keys: ["amount", "currency"] },
  "evidence.added": { name: "Evidence is added", keys: ["evidenceId", "sha256", "size", "mediaType"] },
  "fact.decided": { name: "A fact is confirmed or corrected", keys: ["field", "decision"] },
  "consent.changed": {
    name: "Consent is given, withdrawn or ends",
    keys: ["consentId", "purpose", "state", "data", "until"],
  },
  "claim.erased": { name: "Personal data is erased", keys: ["why", "whole"] },
  "note.added": { name: "A note is written", keys: ["noteId", "shared"] },
  "message.received": { name: "A message comes in", keys: ["messageId", "channel"] },
  "task.opened": { name: "A task opens", keys: ["taskId"] },
  "task.closed": { name: "A task closes", keys: ["taskId", "outcome"] },
  "task.escalated": { name: "A task is escalated", keys: ["taskId", "assigneeId"] },
});
export type HookEvent = keyof typeof HOOK_EVENTS;

export function isHookEvent(type: string): type is HookEvent {
  return Object.hasOwn(HOOK_EVENTS, type);
}

/** What outside systems are told of an entry: a line for people, and data for programs. */
export function announcement<T extends HookEvent>(type: T, payload: Payloads[T]): { headline: string; data: object } {
  const { name, keys, headline } = HOOK_EVENTS[type];
  return { headline: headline?.(payload) ?? name, data: Object.fromEntries(keys.map((key) => [key, payload[key]])) };
}
