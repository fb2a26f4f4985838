import curves from "./calibration.json" with { type: "json" };

export type CodeField = keyof typeof curves;

/** Rendered photos cannot vouch for more than this, and no reading is ever certain. */
const CEILING = 0.995;

/** The log of a chance's odds, kept finite. */
export function logit(chance: number): number {
  const bounded = Math.min(1 - 1e-4, Math.max(1e-4, chance));
  return Math.log(bounded / (1 - bounded));
}

/** How often a code with this much support is right. `models/training/calibrate_codes.ts` fits the curves. */
export function calibrate(field: CodeField, support: number): number {
  const { slope, shift } = curves[field];
  return Math.min(CEILING, 1 / (1 + Math.exp(-slope * logit(support) - shift)));
}
