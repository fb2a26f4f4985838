const SIDE = 32;
const BAND = 8;
const CELLS = memory.data(8 * SIDE * SIDE, 16);
const WAVES = memory.data(8 * BAND * SIDE, 16);
const SPECTRUM = memory.data(8 * BAND * BAND, 16);

@inline function at(values: usize, index: i32): f64 {
  return load<f64>(values + 8 * index);
}

/** The sum over one cell of the grid, with the pixels on its border counted by their overlap. */
function cellSum(plane: usize, width: i32, height: i32, column: i32, row: i32): f64 {
  const left = column * width, right = left + width, top = row * height, bottom = top + height;
  let sum: f64 = 0;
  for (let y = top / SIDE; y * SIDE < bottom; y++) {
    let along = 0;
    for (let x = left / SIDE; x * SIDE < right; x++) {
      along += (min(right, (x + 1) * SIDE) - max(left, x * SIDE)) * load<u8>(plane + y * width + x);
    }
    sum += <f64> along * (min(bottom, (y + 1) * SIDE) - max(top, y * SIDE));
  }
  return sum;
}

/** Writes 64 bits: whether each of the lowest cosine frequencies of the plane is above their median. */
export function hashPlane(plane: usize, width: i32, height: i32, hash: usize): void {
  for (let cell = 0; cell < SIDE * SIDE; cell++) {
    store<f64>(CELLS + 8 * cell, cellSum(plane, width, height, cell % SIDE, cell / SIDE) / width / height);
  }
  // Frequency 0 is left out: it holds only the brightness of whole rows and columns.
  for (let index = 0; index < BAND * SIDE; index++) {
    store<f64>(WAVES + 8 * index, Math.cos(Math.PI * (index / SIDE + 1) * (index % SIDE + 0.5) / SIDE));
  }
  for (let bit = 0; bit < BAND * BAND; bit++) {
    let sum: f64 = 0;
    for (let cell = 0; cell < SIDE * SIDE; cell++) {
      sum += at(CELLS, cell) * at(WAVES, bit % BAND * SIDE + cell % SIDE) * at(WAVES, bit / BAND * SIDE + cell / SIDE);
    }
    // Rounding keeps a blank picture's bits from being set by the last places of the sums.
    store<f64>(SPECTRUM + 8 * bit, nearest(sum));
  }
  let bits: u64 = 0;
  for (let bit = 0; bit < BAND * BAND; bit++) {
    let below = 0;
    for (let other = 0; other < BAND * BAND; other++) below += <i32> (at(SPECTRUM, other) < at(SPECTRUM, bit));
    bits <<= 1;
    if (2 * below >= BAND * BAND) bits |= 1;
  }
  store<u64>(hash, bits);
}
