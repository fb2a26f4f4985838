import { MASK } from "../access/subjects.ts";
import { outwardValue } from "./fact.ts";
import type { Resolution, Sourced } from "./resolve.ts";
import type { CandidateView, FactView } from "./views.ts";

/** A candidate as a claim keeps it. */
export interface ClaimCandidate extends Sourced {
  id: string;
  origin: CandidateView["origin"];
  evidenceId?: string;
  at: string;
  decidedBy?: { id: string; name: string };
  /** Typed in the field app. */
  inField?: boolean;
}

export type ClaimFact = Resolution<ClaimCandidate>;

export function candidateView(candidate: ClaimCandidate): CandidateView {
  const { id, field, confidence, origin, evidenceId, anchor, model, at, doubt } = candidate;
  return { id, field, ...outwardValue(candidate), confidence, origin, evidenceId, anchor, model, at, doubt };
}

export function factView({ chosen, confidence, status, doubt, alternatives }: ClaimFact): FactView {
  return {
    ...candidateView(chosen),
    confidence,
    status,
    doubt,
    decidedBy: chosen.decidedBy?.name,
    alternatives: alternatives.map(candidateView),
    revision: chosen.id,
  };
}

/** A fact that shows that it exists, and nothing of its value or where to find it. */
export function maskedFactView({ field, chosen: { id, origin, model, at }, confidence, status }: ClaimFact): FactView {
  return {
    id,
    field,
    value: MASK,
    masked: true,
    confidence,
    status,
    origin,
    model,
    at,
    alternatives: [],
    revision: id,
  };
}
