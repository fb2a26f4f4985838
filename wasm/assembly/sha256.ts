// The compression function of FIPS 180-4. The caller keeps the state and does the padding.

const ROUND_CONSTANTS = memory.data(256, 16);
const INITIAL_STATE = memory.data(32, 16);
const SCHEDULE = memory.data(256, 16);

function fractionBits(root: f64): u32 {
  return <u32> ((root - Math.floor(root)) * 4294967296.0);
}

/** The standard defines its constants by the square and cube roots of the first primes. */
function deriveConstants(): void {
  for (let candidate = 2, found = 0; found < 64; candidate++) {
    let divisor = 2;
    while (candidate % divisor != 0) divisor++;
    if (divisor < candidate) continue;
    if (found < 8) store<u32>(INITIAL_STATE + 4 * found, fractionBits(Math.sqrt(candidate)));
    store<u32>(ROUND_CONSTANTS + 4 * found++, fractionBits(Math.cbrt(candidate)));
  }
}
deriveConstants();

/** Writes the eight words that every hash starts from. */
export function sha256Start(state: usize): void {
  memory.copy(state, INITIAL_STATE, 32);
}

@inline function expand(block: usize): void {
  for (let at: usize = 0; at < 64; at += 16) {
    const words = v128.load(block + at);
    v128.store(SCHEDULE + at, i8x16.shuffle(words, words, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12));
  }
  for (let at = SCHEDULE; at < SCHEDULE + 192; at += 4) {
    const early = load<u32>(at, 4), late = load<u32>(at, 56);
    const first = rotr(early, 7) ^ rotr(early, 18) ^ (early >> 3);
    const second = rotr(late, 17) ^ rotr(late, 19) ^ (late >> 10);
    store<u32>(at, load<u32>(at) + first + load<u32>(at, 36) + second, 64);
  }
}

/** Folds whole 64-byte blocks into a state. */
export function sha256Blocks(state: usize, blocks: usize, count: i32): void {
  for (; count > 0; count--, blocks += 64) {
    expand(blocks);
    let a = load<u32>(state), b = load<u32>(state, 4), c = load<u32>(state, 8), d = load<u32>(state, 12);
    let e = load<u32>(state, 16), f = load<u32>(state, 20), g = load<u32>(state, 24), h = load<u32>(state, 28);
    for (let at: usize = 0; at < 256; at += 4) {
      const word = load<u32>(ROUND_CONSTANTS + at) + load<u32>(SCHEDULE + at);
      const first = h + word + (g ^ (e & (f ^ g))) + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25));
      const second = (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) | (c & (a | b)));
      h = g, g = f, f = e, e = d + first;
      d = c, c = b, b = a, a = first + second;
    }
    v128.store(state, i32x4.add(v128.load(state), i32x4(a, b, c, d)));
    v128.store(state, i32x4.add(v128.load(state, 16), i32x4(e, f, g, h)), 16);
  }
}
