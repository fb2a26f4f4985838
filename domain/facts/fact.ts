import type { Field } from "./fields.ts";
import { toMajorUnits } from "./money.ts";

/** Left, top, width, height: pixels of the upright photo, or points from the top left of an upright PDF page. */
export type Box = [x: number, y: number, width: number, height: number];

/** A place on a page. `lines` holds the parts of a value that wraps, and `box` encloses them. */
export interface BoxAnchor {
  page: number;
  box: Box;
  lines?: Box[];
}

/** UTF-16 offsets into the reading's text. */
export interface SpanAnchor {
  start: number;
  end: number;
}

export interface TimeAnchor {
  startMs: number;
  endMs: number;
}

export type Anchor = BoxAnchor | SpanAnchor | TimeAnchor;

/** Dates are `YYYY-MM-DD`. Money is a whole number of minor units, with its ISO 4217 currency beside it. */
export interface FactValue {
  value: string | number;
  currency?: string;
}

/** One possible value for a field, and where it came from. */
export interface Candidate extends FactValue {
  field: Field;
  /** The chance, 0 to 1, that this is the field's true value. */
  confidence: number;
  anchor?: Anchor;
  /** The rule or network that read it, with its version, such as `labels/1`. */
  model: string;
  /** Why the value is in doubt, as a sentence for the person who reviews it. A doubted value is never accepted alone. */
  doubt?: string;
}

export type FactStatus = "accepted" | "review" | "verified" | "corrected";

/** The `revision` of a field that has no value. */
export const NO_REVISION = "none";

/** A value as the API and the command line give it: money in major units. */
export function outwardValue({ value, currency }: FactValue): FactValue {
  return typeof value === "number" && currency ? { value: toMajorUnits(value, currency), currency } : { value };
}
