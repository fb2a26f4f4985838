import { vinCheckDigit } from "../../wasm/vin.ts";

/**
 * - `valid`: the check digit agrees.
 * - `unchecked`: it does not, but the maker's region has no duty to use one.
 * - `mismatch`: it does not, and the region requires it.
 * - `malformed`: not 17 characters of the VIN alphabet.
 */
export type VinVerdict = "valid" | "unchecked" | "mismatch" | "malformed";

/** What a VIN says about its vehicle. A part that the tables do not hold is absent. */
export interface Vehicle {
  make?: string;
  model?: string;
  year?: number;
}

/** North America (1 to 5, and 7F to 70) and China (L) make the check digit compulsory. */
export function requiresCheckDigit(vin: string): boolean {
  return /^([1-5L]|7[F-Z0-9])/.test(vin);
}

/** Checks a VIN that is already in upper case, without separators. */
export function checkVin(vin: string): VinVerdict {
  const expected = vinCheckDigit(vin);
  if (expected === null) return "malformed";
  if (expected === vin[8]) return "valid";
  return requiresCheckDigit(vin) ? "mismatch" : "unchecked";
}
