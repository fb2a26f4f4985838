import { core } from "./core.ts";

/** The character that belongs at position 9 of this VIN, or null if the text is not 17 VIN characters. */
export function vinCheckDigit(vin: string): string | null {
  if (vin.length !== 17) return null;
  const kernels = core();
  const buffer = new Uint8Array(kernels.memory.buffer, kernels.vinBuffer(), 17);
  for (let at = 0; at < 17; at++) buffer[at] = Math.min(vin.charCodeAt(at), 0xff);
  return "0123456789X"[kernels.vinCheckDigit()] ?? null;
}
