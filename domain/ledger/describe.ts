import { ACCESS_SENTENCES } from "../access/events.ts";
import { DESK_SENTENCES } from "../claims/events.ts";
import { LEVELS } from "../claims/levels.ts";
import { displayValue } from "../facts/display.ts";
import type { FactValue } from "../facts/fact.ts";
import { type Field, FIELDS } from "../facts/fields.ts";
import { counted, inSentence, listed } from "../format.ts";
import { IMPORT_SENTENCES } from "../imports/events.ts";
import { SHORTFALLS } from "../llm/views.ts";
import { MESSAGING_SENTENCES } from "../messaging/events.ts";
import { PRIVACY_SENTENCES } from "../privacy/events.ts";
import { RULESET_SENTENCES } from "../rulesets/events.ts";
import { formatPosition, PIN_SOURCES } from "../seals/geofence.ts";
import { DISCLOSURES } from "../seals/words.ts";
import { inWords } from "../work/labels.ts";
import type { EventType, Payloads } from "./events.ts";
import type { Sentences } from "./sentences.ts";

const CHANNELS = {
  api: "through the API",
  web: "on the web",
  field: "in the field app",
  portal: "in the portal",
  email: "by email",
  sms: "by text message",
  webhook: "by webhook",
  import: "in another system, from which it was imported",
};
const LOOKS = {
  original: "Downloaded",
  preview: "Viewed",
  text: "Viewed",
  sealed: "Exported a sealed copy of",
  sidecar: "Exported the seal of",
  redacted: "Downloaded a redacted copy of",
  bundle: "Exported a bundle of",
};
const GEOCODING = {
  asked: "Asked the geocoder for the place of loss",
  not_found: "The geocoder does not know that address",
  unavailable: "The geocoder is not answering",
};
const label = (field: Field): string => inSentence(FIELDS[field].label);

function quote(field: Field, value: FactValue | null, locale: string): string {
  if (!value) return "nothing";
  const text = displayValue(field, value, locale);
  return `“${text.length > 80 ? `${text.slice(0, 79)}…` : text}”`;
}

const SENTENCES: Sentences<Payloads> = {
  ...ACCESS_SENTENCES,
  ...DESK_SENTENCES,
  ...IMPORT_SENTENCES,
  ...MESSAGING_SENTENCES,
  ...PRIVACY_SENTENCES,
  ...RULESET_SENTENCES,
  "claim.opened": ({ channel, draft }) => `${draft ? "Began a draft" : "Reported the loss"} ${CHANNELS[channel]}`,
  "claim.routed": ({ queueName, reason }) => `Routed to ${queueName}. ${reason}`,
  "claim.assigned": ({ name }) => (name ? `Assigned the claim to ${name}` : "Left the claim unassigned"),
  "claim.level_changed": ({ to }) => (to ? `The claim is at the level “${LEVELS[to]}”` : "The claim is at no level"),
  "claim.merged": ({ number, reason }) => `Merged into ${number}. ${reason}`,
  "claim.joined": ({ number, reason }) => `Joined the report ${number} to this claim. ${reason}`,
  "claim.duplicate_flagged": ({ number, reason }) => `Flagged as a likely duplicate of ${number}. ${reason}`,
  "claim.duplicate_dismissed": ({ number }) => `Decided that this is not a duplicate of ${number}`,
  "claim.policy_matched": ({ reason }) => reason,
  "claim.policy_chosen": ({ number }) => `Chose policy ${number}`,
  "claim.released": ({ what }) => `Left the choice of ${what} to the rules`,
  "claim.reassessed": ({ fields }) =>
    fields.length ? `Updated ${listed(fields.map(label))}` : "Updated what is missing",
  "claim.pinned": ({ pin }) =>
    pin
      ? `Pinned the place of loss at ${formatPosition(pin)}, ${inSentence(PIN_SOURCES[pin.source])}`
      : "Took away the pin on the place of loss",
  "claim.geocoding": ({ outcome }) => GEOCODING[outcome],
  "claim.held": ({ reason }) => `Placed a legal hold. Reason: ${reason}`,
  "claim.hold_lifted": ({ reason }) => `Lifted the legal hold. Reason: ${reason}`,
  "evidence.sealed": ({ seals }) => `Sealed ${counted(seals.length, "file")}`,
  "evidence.arrived_altered": ({ name }) => `Flagged ${name}: it carries an earlier seal that it does not match`,
  "evidence.replayed": ({ name }) => `Flagged ${name} as a capture that had been submitted before`,
  "evidence.timestamped": ({ name, authority }) => `Had the seal of ${name} time-stamped by ${authority}`,
  "evidence.shared": ({ name, recipient, location }) =>
    `Shared ${name} with ${recipient} (${inSentence(DISCLOSURES[location])})`,
  "evidence.unshared": ({ name, recipient }) => `Withdrew the link to ${name} from ${recipient}`,
  "evidence.deleted": ({ name, reason }) => `Deleted ${name}. Reason: ${reason}`,
  "evidence.deletion_refused": ({ name }) => `Tried to delete ${name}, and was stopped by the legal hold`,
  "evidence.added": ({ name, foundIn }) => (foundIn ? `Found ${name} in ${foundIn}` : `Added ${name}`),
  "evidence.read": ({ name, fields }) =>
    `Read ${name} and found ${fields.length ? listed(fields.map(label)) : "no facts"}`,
  "evidence.unreadable": ({ name, reason }) => `Could not read ${name}. ${reason}`,
  "evidence.requeued": ({ name }) => `Asked for ${name} to be read again`,
  "evidence.llm_read": ({ name, fields, discarded, shortfall }) =>
    [
      `A language model added ${fields.length ? listed(fields.map(label)) : "nothing"} from ${name}`,
      discarded > 0 && `Discarded ${counted(discarded, "value")} that the file does not bear out`,
      shortfall && `It left some or all of the file unread: ${SHORTFALLS[shortfall]}`,
    ].filter(Boolean).join(". "),
  "capture.consent": ({ given }) => `Recorded that consent to take photos was ${given ? "given" : "refused"}`,
  "capture.lookup_asked": ({ plate, region, permittedUse }) =>
    `Asked for the VIN behind ${plate} (${region}), for: ${permittedUse}`,
  "capture.lookup_answered": ({ plate, vin, unavailable }) =>
    unavailable
      ? `Could not look up ${plate}: the provider is not answering`
      : `Looked up ${plate} and found ${vin ?? "no VIN"}`,
  "fact.decided": ({ field, decision, before, after, reason, overrode, operationId }, locale) => {
    const [from, to] = [quote(field, before, locale), quote(field, after, locale)];
    const deed = {
      verified: `Confirmed ${label(field)} as ${to}`,
      corrected: before ? `Corrected ${label(field)} from ${from} to ${to}` : `Entered ${label(field)} as ${to}`,
      cleared: `Removed ${label(field)}, which was ${from}`,
    }[decision];
    return [
      operationId ? `${deed}, in bulk` : deed,
      reason && `Reason: ${reason}`,
      overrode && `Saved despite: ${overrode.join(" ")}`,
    ]
      .filter(Boolean).join(". ");
  },
  "fact.undone": ({ field, after }, locale) =>
    `Undid a change: ${label(field)} is ${quote(field, after, locale)} again`,
  "task.opened": ({ title }) => `Opened the task “${title}”`,
  "task.closed": ({ title, outcome, result }) =>
    outcome === "done"
      ? `Completed “${title}”${result ? `: ${result}` : ""}`
      : `Closed “${title}”, which is no longer needed`,
  "task.assigned": ({ title, name }) => (name ? `Gave “${title}” to ${name}` : `Left “${title}” unassigned`),
  "workspace.saved": ({ name, locale, timeZone, currency, requireSecondFactor }) =>
    `Saved ${name}: ${locale}, ${timeZone}, ${currency}${requireSecondFactor ? ", second factor required" : ""}`,
  "member.added": ({ name, kind, role }) => `Added ${kind === "key" ? "the API key " : ""}${name} as ${inWords(role)}`,
  "member.changed": ({ name, role, active }) => active ? `Made ${name} ${inWords(role)}` : `Ended access for ${name}`,
  "member.reset_offered": ({ name }) => `Made a password link for ${name}`,
  "invitation.sent": ({ email, role }) => `Invited ${email} as ${inWords(role)}`,
  "invitation.revoked": ({ email }) => `Withdrew the invitation for ${email}`,
  "key.started": ({ keyId }) => `Started sealing with the key ${keyId.slice(0, 8)}`,
  "key.revoked": ({ keyId }) => `Revoked the signing key ${keyId.slice(0, 8)}`,
  "device.enrolled": ({ name }) => `Enrolled a device: ${name}`,
  "device.revoked": ({ name }) => `Revoked a device: ${name}`,
  "policy.saved": ({ number, version }) => `${version === 1 ? "Added" : "Changed"} policy ${number}`,
  "task.changed": ({ title }) => `Changed the due date or priority of “${title}”`,
  "report.saved": ({ name }) => `Saved the report “${name}”`,
  "report.removed": ({ name }) => `Removed the report “${name}”`,
  "member.second_factor_reset": ({ name }) => `Took away the second factor of ${name}`,
  "access.report": ({ name, rows }) => `Exported ${counted(rows, "row")} of “${name}”`,
  "feedback.exported": ({ records, format }) =>
    `Exported ${counted(records, "feedback record")} as ${format === "csv" ? "CSV" : "JSON lines"}`,
  "job.retried": ({ title }) => `Retried a failed job: ${inSentence(title)}`,
  "access.claim": ({ number }) => `Opened ${number}`,
  "access.synced": ({ number }) => `Took a copy of ${number} to a device`,
  "access.fact": ({ number, field }) => `Looked at the source of ${label(field)} on ${number}`,
  "access.evidence": ({ name, form }) => `${LOOKS[form]} ${name}`,
  "access.shared": ({ name, recipient }) => `Handed out ${name} through the link for ${recipient}`,
  "access.custody": ({ number }) => `Exported the custody record of ${number}`,
  "access.denied": ({ reason }) => `Was refused. ${reason}`,
};

/** One sentence for a timeline. A row that was tampered with still gets one, so that the timeline can show it. */
export function describeEvent<T extends EventType>(type: T, payload: Payloads[T] | null, locale: string): string {
  if (payload === null) return "The details of this entry are no longer there";
  try {
    return SENTENCES[type](payload, locale);
  } catch {
    return "This entry cannot be read";
  }
}
