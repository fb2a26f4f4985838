import record from "./cue-record.json" with { type: "json" };
import type { Lead } from "./lead.ts";

/** For each kind of cue, how often it was right and how often it was tried, on reports that no rule had been written for. */
const RECORD: ReadonlyMap<string, number[]> = new Map(Object.entries(record));
/** A rule's own confidence counts as this many trials, so that a short record moves it only a little. */
const PRIOR_TRIALS = 10;
const FIRM = 0.9;
const MOST = 0.99;

/** The kind of cue behind a lead: its field, the rule that read it, and whether that rule was sure. */
export function cueOf({ field, model, confidence }: Lead): string {
  return `${field} ${model} ${confidence >= FIRM ? "firm" : "tentative"}`;
}

function measured(lead: Lead): number {
  const [right = 0, tried = 0] = RECORD.get(cueOf(lead)) ?? [];
  const rate = (right + PRIOR_TRIALS * lead.confidence) / (tried + PRIOR_TRIALS);
  // What a rule held back for a reason of its own, such as a failed check digit, is never promoted past review.
  return Math.min(rate, lead.ceiling ?? MOST, lead.confidence >= FIRM ? MOST : FIRM - 0.01);
}

/** Moves each field's confidence towards its cue's measured rate. Rivals move with it, so conflicts stay conflicts. */
export function calibrate(leads: Lead[]): Lead[] {
  return [...Map.groupBy(leads, ({ field }) => field).values()].flatMap((rivals) => {
    const best = rivals.reduce((a, b) => b.confidence > a.confidence ? b : a);
    const factor = measured(best) / best.confidence;
    return rivals.map((lead) => ({ ...lead, confidence: lead.confidence * factor }));
  });
}
