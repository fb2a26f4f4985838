import type { FactStatus, FactValue } from "../facts/fact.ts";
import type { Field } from "../facts/fields.ts";
import type { Resolution, Sourced } from "../facts/resolve.ts";

export interface KnownFact extends FactValue {
  confidence: number;
  status: FactStatus;
  /** Set if a person should look at it. */
  doubt?: string;
}

/** A claim's value for each field that has one: what rules are tested against. */
export type KnownFacts = Partial<Record<Field, KnownFact>>;

export function knownFacts(resolutions: Resolution<Sourced>[]): KnownFacts {
  const facts: KnownFacts = {};
  for (const { field, chosen: { value, currency }, confidence, status, doubt } of resolutions) {
    facts[field] = { value, currency, confidence, status, doubt };
  }
  return facts;
}

export function textOf(facts: KnownFacts, field: Field): string | undefined {
  return facts[field]?.value.toString();
}
