import { counted, inSentence } from "../format.ts";
import type { Sentences } from "../ledger/sentences.ts";
import type { MarkKind } from "../rulesets/regulations.ts";
import { type Data, type Kind, kindsNamed } from "./kinds.ts";
import { ERASURE_STATES } from "./views.ts";

export interface PrivacyPayloads {
  // A claim's own stream.
  "consent.changed": {
    consentId: string;
    partyId: string;
    purpose: string;
    purposeName: string;
    state: "given" | "withdrawn" | "expired";
    data: Data[];
    until: string | null;
    wording?: string;
    method?: string;
    /** How many share links it ended. */
    links?: number;
  };
  "evidence.redacted": { evidenceId: string; name: string; kinds: MarkKind[]; boxes: number };
  "message.scanned": { messageId: string; outcome: "blocked" | "redacted"; kinds: Kind[] };
  "claim.erased": { why: "request" | "retention"; whole: boolean; files: number };

  // The workspace's stream.
  "message.waived": { messageId: string };
  "erasure.changed": { erasureId: string; state: keyof typeof ERASURE_STATES };
  "package.made": { packageId: string; recipient: string; claimIds: string[]; sha256: string; smallGroups: string };

  // The access stream.
  "access.revealed": {
    claimId: string;
    number: string;
    kinds: Kind[];
    purpose: string;
    reason: string;
    minutes: number;
  };
  "access.purpose": { purpose: string };
}

const CONSENT_DEEDS = {
  given: "Recorded consent to",
  withdrawn: "Recorded that there is no consent to",
  expired: "Noted the end of consent to",
};

export const PRIVACY_SENTENCES: Sentences<PrivacyPayloads> = {
  "consent.changed": ({ state, purposeName, links }) =>
    `${CONSENT_DEEDS[state]} “${purposeName}”${links ? `, and revoked ${counted(links, "link")}` : ""}`,
  "evidence.redacted": ({ name }) => `Chose what to redact in ${name}`,
  "message.scanned": ({ outcome, kinds }) =>
    `${outcome === "blocked" ? "Blocked" : "Redacted"} a message${
      kinds.length > 0 ? ` that held: ${kindsNamed(kinds)}` : " with a file that could not be checked"
    }`,
  "claim.erased": ({ why, whole, files }) =>
    `Erased ${whole ? "the claim's personal data" : "one person's data"} and ${counted(files, "file")}, ${
      why === "request" ? "on request" : "as its retention period had ended"
    }`,
  "message.waived": () => "Sent a blocked message, saying that its account number is no bank's",
  "erasure.changed": ({ state }) => `An erasure: ${inSentence(ERASURE_STATES[state])}`,
  "package.made": ({ recipient, claimIds }) =>
    `Made a de-identified package of ${counted(claimIds.length, "claim")} for ${recipient}`,
  "access.revealed": ({ kinds, number, minutes }) =>
    `Revealed ${kindsNamed(kinds)} on ${number} for ${counted(minutes, "minute")}`,
  "access.purpose": ({ purpose }) => `Declared the purpose “${purpose}”`,
};
