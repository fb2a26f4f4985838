import { core } from "./core.ts";
import { bytesAt, place, reserve, withScratch } from "./scratch.ts";

/** A hash under way. Its state lives outside the core, so any number may be open at once. */
export interface Sha256 {
  update(bytes: Uint8Array): void;
  /** The digest of all the bytes so far. More may follow. */
  hex(): string;
}

const BLOCK = 64;
const STATE_BYTES = 32;
const BYTES_AT_ONCE = 1024 * BLOCK;

function initialState(): Uint8Array {
  return withScratch(() => {
    const state = reserve(STATE_BYTES);
    core().sha256Start(state);
    return bytesAt(state, STATE_BYTES).slice();
  });
}

function compress(state: Uint8Array, blocks: Uint8Array): Uint8Array {
  if (blocks.length === 0) return state;
  return withScratch(() => {
    const at = place(state);
    for (let done = 0; done < blocks.length; done += BYTES_AT_ONCE) {
      const part = blocks.subarray(done, done + BYTES_AT_ONCE);
      withScratch(() => core().sha256Blocks(at, place(part), part.length / BLOCK));
    }
    return bytesAt(at, STATE_BYTES).slice();
  });
}

/** Starts a streaming SHA-256. */
export function createSha256(): Sha256 {
  const pending = new Uint8Array(BLOCK);
  let state = initialState();
  let length = 0;
  return {
    update(bytes): void {
      const held = length % BLOCK;
      const filling = bytes.subarray(0, BLOCK - held);
      length += bytes.length;
      pending.set(filling, held);
      if (held + filling.length < BLOCK) return;
      const end = bytes.length - length % BLOCK;
      state = compress(compress(state, pending), bytes.subarray(filling.length, end));
      pending.set(bytes.subarray(end));
    },
    hex(): string {
      const held = length % BLOCK;
      const last = new Uint8Array(held < BLOCK - 8 ? BLOCK : 2 * BLOCK);
      last.set(pending.subarray(0, held));
      last[held] = 0x80;
      new DataView(last.buffer).setBigUint64(last.length - 8, BigInt(length) * 8n);
      const words = new Uint32Array(compress(state, last).buffer);
      return Array.from(words, (word) => word.toString(16).padStart(8, "0")).join("");
    },
  };
}

/** The SHA-256 of some bytes, in lower-case hexadecimal. */
export function sha256Hex(bytes: Uint8Array): string {
  const hash = createSha256();
  hash.update(bytes);
  return hash.hex();
}
