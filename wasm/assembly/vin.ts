// The check digit of 49 CFR 565.15: a weighted sum of the transliterated characters, modulo 11.

const VIN = memory.data(32, 16);
/** The worth of A to Z. I, O and Q never occur in a VIN, and are marked -1. */
const LETTER_VALUES = memory.data<i8>([1, 2, 3, 4, 5, 6, 7, 8, -1, 1, 2, 3, 4, 5, -1, 7, -1, 9, 2, 3, 4, 5, 6, 7, 8, 9]);
const WEIGHTS = memory.data<i8>([8, 7, 6, 5, 4, 3, 2, 10, 0, 9, 8, 7, 6, 5, 4, 3, 2]);

/** Where the caller writes 17 ASCII characters. */
export function vinBuffer(): usize {
  return VIN;
}

/** The remainder, 0 to 10, for the VIN in the buffer; -1 if it holds a character that no VIN has. */
export function vinCheckDigit(): i32 {
  let sum = 0;
  for (let at: usize = 0; at < 17; at++) {
    const code = <i32> load<u8>(VIN + at);
    let value = -1;
    if (code >= 48 && code <= 57) value = code - 48;
    else if (code >= 65 && code <= 90) value = load<i8>(LETTER_VALUES + <usize> (code - 65));
    if (value < 0) return -1;
    sum += value * load<i8>(WEIGHTS + at);
  }
  return sum % 11;
}
