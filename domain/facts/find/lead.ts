import { agree } from "../agreement.ts";
import type { Candidate, FactValue, SpanAnchor } from "../fact.ts";
import { type Field, FIELDS } from "../fields.ts";

export type Span = SpanAnchor;

/** A value with its place in the text that was searched. */
export interface Found extends FactValue, Span {
  /** Set where the value is put together from several stretches, such as a street line and a city line. */
  parts?: Span[];
  /** The most that its spelling allows, whatever the words around it say. */
  ceiling?: number;
  doubt?: string;
}

/** A candidate before it is weighed against the file's other leads and given an anchor. */
export interface Lead extends Found, Omit<Candidate, "anchor"> {
  /** How directly the file says it, 0 being best. Leads of one rank compete; a worse rank only stands in. */
  rank: number;
}

/** Ranks below this belong to labelled values. */
export const PROSE_RANK = 10;

const MOST_VALUES = 5;
const STAND_IN_MARGIN = 0.2;
/** A person may have two phones, and a loss two descriptions, without either being wrong. */
const FIRST_WINS: ReadonlySet<Field> = new Set(["phone", "email", "lossDescription", "injuryDetails", "otherParties"]);

/** Makes a lead of something found. */
export function lead(field: Field, found: Found, model: string, confidence: number, rank: number): Lead {
  return { ...found, field, model, rank, confidence: Math.min(confidence, found.ceiling ?? 1) };
}

/** Moves something found in a slice to its place in the whole text. */
export function shifted<S extends Span>(found: S, offset: number): S {
  return { ...found, start: found.start + offset, end: found.end + offset };
}

/** Where a match, or one of its trailing groups, lies. */
export function spanOf(match: RegExpExecArray, tail: string = match[0]): Span {
  const end = match.index + match[0].length;
  return { start: end - tail.length, end };
}

function weighField(field: Field, leads: Lead[]): Lead[] {
  const [best, ...rest] = leads.toSorted((a, b) => a.rank - b.rank || b.confidence - a.confidence || a.start - b.start);
  if (!best) return [];
  const kept = [best];
  for (const next of rest) {
    if (kept.length === MOST_VALUES) break;
    if (kept.some((earlier) => agree(field, earlier, next))) continue;
    const standsIn = next.rank > best.rank || FIRST_WINS.has(field);
    const limit = standsIn ? Math.max(0.05, best.confidence - STAND_IN_MARGIN) : 1;
    if (!standsIn || FIELDS[field].type !== "prose") {
      kept.push({ ...next, confidence: Math.min(next.confidence, limit) });
    }
  }
  return kept;
}

/** Keeps the best lead for each value, and lowers those that a more direct statement overrules. */
export function weighLeads(leads: Lead[]): Lead[] {
  return [...Map.groupBy(leads, ({ field }) => field)].flatMap(([field, found]) => weighField(field, found));
}
