import { agree } from "./agreement.ts";
import type { Candidate, FactStatus } from "./fact.ts";
import { type Field, FIELD_NAMES, FIELDS } from "./fields.ts";
import { acceptLevel, type Thresholds } from "./thresholds.ts";

/** A candidate with what the resolver needs to know of its past. */
export interface Sourced extends Candidate {
  /** Names the file or record it was found in. Only different sources can confirm each other. */
  source?: string;
  /** Where it came from. A value from `llm` is never outweighed in silence. */
  origin?: string;
  /** Set on a person's decision. `cleared` says that the claim has no such value. */
  decision?: "verified" | "corrected" | "cleared";
}

export interface Resolution<C extends Sourced> {
  field: Field;
  chosen: C;
  confidence: number;
  status: FactStatus;
  /** Why a person should look at it: always when the status is `review`, and when a decision is contested. */
  doubt?: string;
  /** Set if the doubt is over which of several values is right. */
  disputed?: true;
  /** The best candidate of each other value, most likely first. */
  alternatives: C[];
}

interface Reading<C> {
  best: C;
  members: C[];
  confidence: number;
}

const CEILING = 0.999;
/** Sources are seldom independent (one form copies another), so a second one counts for less than the first. */
const CORROBORATION = 0.8;

function combine(members: Sourced[]): number {
  const bySource = Map.groupBy(members, (member) => member.source ?? "");
  const [first = 0, ...others] = [...bySource.values()].map((found) => found[0]?.confidence ?? 0);
  const unexplained = others.reduce((rest, confidence) => rest * (1 - confidence * CORROBORATION), 1 - first);
  return Math.round(Math.min(CEILING, 1 - unexplained) * 1000) / 1000;
}

function groupByValue<C extends Sourced>(field: Field, candidates: C[]): Reading<C>[] {
  const groups: { best: C; members: C[] }[] = [];
  for (const candidate of candidates.toSorted((a, b) => b.confidence - a.confidence)) {
    const group = groups.find(({ best }) => agree(field, best, candidate));
    if (group) group.members.push(candidate);
    else groups.push({ best: candidate, members: [candidate] });
  }
  return groups
    // A value is shown from where it can be seen, even if a record elsewhere is surer of it.
    .map(({ best, members }) => ({ best: members.find((one) => one.anchor) ?? best, members }))
    .map((group) => ({ ...group, confidence: combine(group.members) }))
    .sort((a, b) => b.confidence - a.confidence);
}

function isClose(first: Reading<Sourced>, rival: Reading<Sourced>, { conflictMargin }: Thresholds): boolean {
  return first.confidence - rival.confidence < conflictMargin;
}

const isFromLlm = ({ members }: Reading<Sourced>): boolean => members.some(({ origin }) => origin === "llm");

function doubtAbout(field: Field, readings: Reading<Sourced>[], thresholds: Thresholds): string | undefined {
  const [first, rival] = readings;
  if (!first) return undefined;
  if (first.members.every((member) => member.doubt)) return first.best.doubt;
  // Two accounts of one event differ in wording without being in conflict.
  const canConflict = FIELDS[field].type !== "prose";
  if (canConflict && rival && isClose(first, rival, thresholds)) {
    return "The evidence gives more than one value.";
  }
  // A language model's confidence is a fixed figure, so its distance from the best says nothing.
  if (canConflict && readings.slice(1).some(isFromLlm)) {
    return "A language model read another value in the evidence.";
  }
  if (first.confidence < acceptLevel(field, thresholds)) return "It was not read with enough confidence.";
  return undefined;
}

/** Whether a sure reading has since brought a value that the person who decided had not seen. Their value still stands. */
function isContested(field: Field, decided: Sourced, candidates: Sourced[], thresholds: Thresholds): boolean {
  const seen = candidates.slice(0, candidates.indexOf(decided) + 1);
  return FIELDS[field].type !== "prose" &&
    candidates.slice(seen.length).some((later) =>
      later.anchor && !later.doubt && later.confidence >= acceptLevel(field, thresholds) &&
      !seen.some((earlier) => agree(field, earlier, later) || (later.source && earlier.source === later.source))
    );
}

/**
 * Picks a field's value from candidates given oldest first. A person's latest decision wins, agreement between
 * sources raises confidence, and a close conflict goes to review.
 */
export function resolveField<C extends Sourced>(
  field: Field,
  candidates: C[],
  thresholds: Thresholds,
): Resolution<C> | undefined {
  const readings = groupByValue(field, candidates.filter((candidate) => !candidate.decision));
  const decided = candidates.findLast((candidate) => candidate.decision);
  if (decided?.decision === "cleared") return undefined;
  if (decided?.decision) {
    const alternatives = readings.map(({ best }) => best).filter((best) => !agree(field, best, decided));
    const doubt = isContested(field, decided, candidates, thresholds)
      ? "Evidence that came in after this was decided says otherwise."
      : undefined;
    return {
      field,
      chosen: decided,
      confidence: 1,
      status: decided.decision,
      doubt,
      ...doubt && { disputed: true },
      alternatives,
    };
  }
  const [first, ...rivals] = readings;
  if (!first) return undefined;
  const doubt = doubtAbout(field, readings, thresholds);
  return {
    field,
    chosen: first.best,
    confidence: first.confidence,
    status: doubt ? "review" : "accepted",
    doubt,
    ...doubt && rivals.some((rival) => isClose(first, rival, thresholds) || isFromLlm(rival)) && { disputed: true },
    alternatives: rivals.map(({ best }) => best),
  };
}

/** At most one value for each field, in the order of the field catalogue. */
export function resolveFacts<C extends Sourced>(candidates: C[], thresholds: Thresholds): Resolution<C>[] {
  const byField = Map.groupBy(candidates, (candidate) => candidate.field);
  return FIELD_NAMES.flatMap((field) => resolveField(field, byField.get(field) ?? [], thresholds) ?? []);
}
