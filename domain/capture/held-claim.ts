import { type KnownFacts, knownFacts } from "../claims/known-facts.ts";
import { suggestedLine } from "../claims/line.ts";
import type { PolicyMatch } from "../claims/match-policy.ts";
import { type Gap, standing } from "../claims/requirement.ts";
import type { ClaimView } from "../claims/views.ts";
import type { FactValue } from "../facts/fact.ts";
import { CLAIM_FIELDS } from "../facts/fields.ts";
import { toMinorUnits } from "../facts/money.ts";
import { resolveFacts, type Sourced } from "../facts/resolve.ts";
import type { FieldProfile, SyncItem } from "./items.ts";
import type { Queued } from "./outbox.ts";

/** A claim as a device knows it: the server's last word on it, with what has been captured since. */
export interface HeldClaim {
  key: string;
  ref: SyncItem["claim"];
  /** Absent until the server has it. */
  server?: ClaimView;
  records: Queued[];
  facts: KnownFacts;
  /** What can be supplied on site. Policy checks and duplicates are the desk's to settle. */
  gaps: Gap[];
}

const CLIENT_ID = /^[0-9a-f-]{36}$/;
const UNMATCHED: PolicyMatch = { status: "unknown", reason: "", agreed: [] };

export const keyOfClaim = ({ id, clientId }: ClaimView): string => clientId ?? id;

function inward({ value, currency }: FactValue): FactValue {
  return currency ? { value: toMinorUnits(Number(value), currency), currency } : { value };
}

function serverSays({ facts, removedFields }: ClaimView): Sourced[] {
  return [
    ...facts.filter(({ masked }) => !masked).map(({ field, status, confidence, doubt, model, ...value }): Sourced => {
      const decision = status === "verified" || status === "corrected" ? status : undefined;
      return { field, ...inward(value), confidence, doubt, model, decision };
    }),
    ...removedFields.map((field): Sourced => ({
      field,
      value: "",
      confidence: 1,
      model: "typed",
      decision: "cleared",
    })),
  ];
}

function deviceSays({ item: { content }, found = [] }: Queued): Sourced[] {
  if (content.kind === "file") return content.readings;
  if (content.kind !== "value") return found;
  return [{ field: content.field, ...inward(content), confidence: 1, model: "typed", decision: "corrected" }];
}

/** Whether the server's copy already shows what a record says. From then on its word is the newer one. */
function isReflected({ receipt }: Queued, server?: ClaimView): boolean {
  if (!receipt || !server || server.version < receipt.claimVersion) return false;
  return !server.evidence.some(({ id, state }) => id === receipt.evidenceId && state === "pending");
}

/** Runs the server's own resolver and requirements on the device, so that what is missing is right with no signal. */
export function holdClaim(
  key: string,
  server: ClaimView | undefined,
  records: Queued[],
  profile: FieldProfile,
  today: string,
): HeldClaim {
  const news = records.filter((record) => record.state !== "refused" && !isReflected(record, server));
  const candidates = [...(server ? serverSays(server) : []), ...news.flatMap(deviceSays)];
  const facts = knownFacts(
    resolveFacts(candidates.filter(({ field }) => CLAIM_FIELDS.includes(field)), profile.thresholds),
  );
  const { gaps } = standing({
    ...profile.workspace,
    facts,
    line: server?.line ?? suggestedLine(facts)?.line ?? null,
    jurisdiction: server?.jurisdiction ?? null,
    channel: "field",
    details: {},
    policy: UNMATCHED,
    accounts: [],
    duplicates: [],
    files: { total: 1, pending: 0, unreadable: 0 },
    reportedOn: today,
  }, profile.requirements);
  const ref = CLIENT_ID.test(key) ? { clientId: key } : { id: key };
  return { key, ref, server, records, facts, gaps: gaps.filter(({ kind }) => kind !== "blocked") };
}
