import { core } from "./core.ts";
import type { Pixels } from "./pixels.ts";
import { lumaOf } from "./planes.ts";
import { bytesAt, reserve, withScratch } from "./scratch.ts";

/** Hashes at most this far apart are likely to be of one picture. Unrelated pictures lie about 32 apart. */
export const SAME_PICTURE_DISTANCE = 10;

/** Sixteen hexadecimal digits that change little when a picture is resized, recompressed or brightened. */
export function perceptualHash(picture: Pixels): string {
  return withScratch(() => {
    const { at, width, height } = lumaOf(picture);
    const hash = reserve(8);
    core().hashPlane(at, width, height, hash);
    return Array.from(bytesAt(hash, 8), (byte) => byte.toString(16).padStart(2, "0")).join("");
  });
}

/** In how many of their 64 bits two perceptual hashes differ. */
export function hashDistance(first: string, second: string): number {
  return (BigInt(`0x${first}`) ^ BigInt(`0x${second}`)).toString(2).replaceAll("0", "").length;
}
