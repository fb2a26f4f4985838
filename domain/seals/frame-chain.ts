import { hexToBytes } from "@noble/hashes/utils.js";
import { unzipSync } from "fflate";
import { sha256Hex } from "../../wasm/sha256.ts";
import { BURST_LIMITS } from "../evidence/burst.ts";

/** A burst's frames folded into one hash, each link the SHA-256 of the link before and the next frame's hash. */
export function frameChain(burst: Uint8Array): { frames: number; chain: string } | undefined {
  let taken = 0;
  try {
    const entries = unzipSync(burst, {
      filter: ({ name, compression }) =>
        name.startsWith("frame-") && compression === 0 && ++taken <= BURST_LIMITS.frames,
    });
    const hashes = Object.entries(entries).sort(([a], [b]) => (a < b ? -1 : 1)).map(([, frame]) => sha256Hex(frame));
    return {
      frames: hashes.length,
      chain: hashes.reduce((link, hash) => sha256Hex(hexToBytes(link + hash)), "0".repeat(64)),
    };
  } catch {
    return undefined;
  }
}
