import type { Field } from "../facts/fields.ts";
import { counted } from "../format.ts";
import type { Sentences } from "../ledger/sentences.ts";
import { remedyTitle } from "./creep.ts";
import { formatMinutes } from "./passes.ts";

interface OnPass {
  requestId: string;
  memberId: string;
  name: string;
  /** As it would follow “to”. */
  what: string;
}

interface OnLink {
  linkId: string;
  recipient: string;
}

export type ShareStep = "code_sent" | "code_refused" | "entered" | "viewed" | "page";

export interface AccessPayloads {
  // A claim's own stream.
  "share.made": OnLink & { purpose: string; fields: Field[]; evidenceIds: string[]; expiresAt: string };
  "share.revoked": OnLink;

  // The workspace's stream.
  "pass.requested": OnPass & { purpose: string; reason: string; minutes: number };
  "pass.approved": OnPass & { endsAt: string };
  "pass.ended": OnPass & { state: "declined" | "revoked" | "expired"; note: string | null };
  "creep.handled": {
    memberId: string;
    name: string;
    subject: string;
    state: "noticed" | "applied" | "kept" | "undone";
  };
  "snapshot.made": { linkId: string; number: string; who: string };
  "snapshot.revoked": { linkId: string; who: string };
  "roles.tripped": { version: number; denials: number; people: number; rolledBack: boolean };

  // The access stream.
  "access.simulated": { claimId: string; number: string; who: string; linkId?: string };
  "access.link": OnLink & {
    claimId: string;
    purpose: string;
    step: ShareStep;
    client: string;
    evidenceId?: string;
    name?: string;
    page?: number;
  };
}

const ENDINGS = { declined: "Declined", revoked: "Revoked", expired: "Ended, as its time was up," };
const HANDLINGS = { noticed: "Gave notice of", applied: "Applied", kept: "Decided against", undone: "Undid" };
const STEPS = {
  code_sent: "asked for a code",
  code_refused: "gave a wrong code",
  entered: "gave the right code",
  viewed: "viewed the claim",
};

export const ACCESS_SENTENCES: Sentences<AccessPayloads> = {
  "share.made": ({ recipient, purpose }) => `Shared the claim with ${recipient}, for: ${purpose}`,
  "share.revoked": ({ recipient }) => `Revoked the link for ${recipient}`,
  "pass.requested": ({ what, minutes, purpose, reason }) =>
    `Asked to ${what} for ${formatMinutes(minutes)}. ${purpose}: ${reason}`,
  "pass.approved": ({ name, what }) => `Allowed ${name} to ${what} for a while`,
  "pass.ended": ({ name, what, state, note }) =>
    `${ENDINGS[state]} access for ${name} to ${what}${note ? `. Reason: ${note}` : ""}`,
  "creep.handled": ({ name, subject, state }) =>
    `${HANDLINGS[state]} a recommendation for ${name}: ${remedyTitle(subject)}`,
  "snapshot.made": ({ number, who }) => `Made a snapshot of ${number} as seen by ${who}`,
  "snapshot.revoked": ({ who }) => `Revoked a snapshot as seen by ${who}`,
  "roles.tripped": ({ version, denials, people, rolledBack }) =>
    `Version ${version} of the roles caused ${counted(denials, "denial")} for ${
      counted(people, "person", "people")
    }, and ${rolledBack ? "was rolled back" : "could not be rolled back"}`,
  "access.simulated": ({ number, who, linkId }) =>
    `Looked at ${linkId ? "a snapshot of " : ""}${number} as seen by ${who}`,
  "access.link": ({ recipient, step, name, page }) =>
    `${recipient} ${step === "page" ? `viewed page ${page} of ${name}` : STEPS[step]}`,
};
