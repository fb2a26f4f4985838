import { core } from "./core.ts";

const PAGE_BYTES = 65536;
/** Vector loops finish their last stride, so they may touch this much past the end of a buffer. */
const OVERRUN = 64;

let reserved = 0;

/** Runs synchronous `work`, then takes back all that it reserved. Memory so grows only to fit the largest call. */
export function withScratch<T>(work: () => T): T {
  const mark = reserved;
  try {
    return work();
  } finally {
    reserved = mark;
  }
}

/** The address of room in the core's memory, holding whatever was there. It may detach views made earlier. */
export function reserve(bytes: number): number {
  const { memory, heapBase } = core();
  const base = Math.ceil(heapBase() / 16) * 16;
  const [start, end] = [base + reserved, base + reserved + Math.ceil(bytes / 16) * 16 + OVERRUN];
  const lacking = end - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
  reserved = end - base;
  return start;
}

/** A view of bytes in the core's memory, good until the next `reserve`. */
export function bytesAt(at: number, length: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(core().memory.buffer, at, length);
}

/** A view of floats in the core's memory, good until the next `reserve`. */
export function floatsAt(at: number, length: number): Float32Array<ArrayBuffer> {
  return new Float32Array(core().memory.buffer, at, length);
}

/** A view of 32-bit integers in the core's memory, good until the next `reserve`. */
export function wordsAt(at: number, length: number): Int32Array<ArrayBuffer> {
  return new Int32Array(core().memory.buffer, at, length);
}

/** Copies bytes or floats into the core's memory, and gives their address. */
export function place({ buffer, byteOffset, byteLength }: Uint8Array | Float32Array): number {
  const at = reserve(byteLength);
  bytesAt(at, byteLength).set(new Uint8Array(buffer, byteOffset, byteLength));
  return at;
}
