// Small operations that the kernels share. All are inlined.

@inline export function distance(a: v128, b: v128): v128 {
  return v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a));
}

@inline export function sumOfWords(words: v128): i32 {
  const pairs = i32x4.add(words, i32x4.shuffle(words, words, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}

@inline export function sumOfHalves(halves: v128): i32 {
  return sumOfWords(i32x4.extadd_pairwise_i16x8_u(halves));
}

@inline export function largestByte(bytes: v128): i32 {
  let most = i8x16.max_u(bytes, i32x4.shuffle(bytes, bytes, 2, 3, 0, 1));
  most = i8x16.max_u(most, i64x2.shr_u(most, 32));
  most = i8x16.max_u(most, i64x2.shr_u(most, 16));
  return i8x16.extract_lane_u(i8x16.max_u(most, i64x2.shr_u(most, 8)), 0);
}

/** One RGBA pixel as four floats. */
@inline export function colourAt(at: usize): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(at))));
}

@inline export function mix(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), share));
}

/** A grey plane between its pixels. The point must lie at least one pixel inside the right and lower edges. */
@inline export function greyAt(plane: usize, width: i32, x: f32, y: f32): f32 {
  const left = <i32> x, top = <i32> y;
  const at = plane + top * width + left;
  const across = x - <f32> left;
  const a = <f32> load<u8>(at), c = <f32> load<u8>(at + width);
  const upper = a + (<f32> load<u8>(at, 1) - a) * across;
  const lower = c + (<f32> load<u8>(at + width, 1) - c) * across;
  return upper + (lower - upper) * (y - <f32> top);
}

@inline export function floatAt(floats: usize, index: i32): f32 {
  return load<f32>(floats + (index << 2));
}
