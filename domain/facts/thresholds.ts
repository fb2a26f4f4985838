import type { Field } from "./fields.ts";

export interface Thresholds {
  /** At or above this confidence a value is accepted; below it a person reviews it. */
  accept: number;
  /** Below this confidence a value carries a warning. */
  low: number;
  /** A rival value within this distance of the best one sends the field to review. */
  conflictMargin: number;
  /** Stricter or looser `accept` levels for single fields. */
  acceptByField: Partial<Record<Field, number>>;
}

export const DEFAULT_THRESHOLDS: Thresholds = { accept: 0.9, low: 0.7, conflictMargin: 0.15, acceptByField: {} };

export function acceptLevel(field: Field, thresholds: Thresholds): number {
  return thresholds.acceptByField[field] ?? thresholds.accept;
}

export type ConfidenceBand = "low" | "medium" | "high";

export function confidenceBand(field: Field, confidence: number, thresholds: Thresholds): ConfidenceBand {
  if (confidence >= acceptLevel(field, thresholds)) return "high";
  return confidence < thresholds.low ? "low" : "medium";
}
