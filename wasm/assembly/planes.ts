// Grey planes: a byte a pixel, rows packed. Vector loops may run up to 64 bytes past the end of a buffer.
import { colourAt } from "./lanes";

@inline function lumaOfFour(pixels: v128): v128 {
  const redBlue = i32x4.dot_i16x8_s(v128.and(pixels, i16x8.splat(0xff)), i32x4.splat(77 | (29 << 16)));
  const green = i32x4.dot_i16x8_s(i16x8.shr_u(pixels, 8), i32x4.splat(150));
  return i32x4.shr_u(i32x4.add(redBlue, green), 8);
}

/** The BT.601 luma of RGBA pixels. */
export function toLuma(pixels: usize, count: i32, luma: usize): void {
  for (const end = luma + count; luma < end; luma += 16, pixels += 64) {
    const low = i16x8.narrow_i32x4_u(lumaOfFour(v128.load(pixels)), lumaOfFour(v128.load(pixels, 16)));
    const high = i16x8.narrow_i32x4_u(lumaOfFour(v128.load(pixels, 32)), lumaOfFour(v128.load(pixels, 48)));
    v128.store(luma, i8x16.narrow_i16x8_u(low, high));
  }
}

@inline function meansOfFour(at: usize, width: i32): v128 {
  const upper = i16x8.extadd_pairwise_i8x16_u(v128.load(at));
  const lower = i16x8.extadd_pairwise_i8x16_u(v128.load(at + width));
  return i16x8.shr_u(i16x8.add(i16x8.add(upper, lower), i16x8.splat(2)), 2);
}

/** Averages each two by two pixels. An odd last row or column is dropped. */
export function halve(plane: usize, width: i32, height: i32, half: usize): void {
  const across = width >> 1;
  for (let y = 0; y < height >> 1; y++) {
    for (let x = 0; x < across; x += 16) {
      const at = plane + 2 * (y * width + x);
      v128.store(half + y * across + x, i8x16.narrow_i16x8_u(meansOfFour(at, width), meansOfFour(at + 16, width)));
    }
  }
}

/** Weights of 1, 2, 1. The first average rounds down and the second up, so that the plane keeps its brightness. */
@inline function binomial(before: v128, centre: v128, after: v128): v128 {
  return i8x16.avgr_u(v128.not(i8x16.avgr_u(v128.not(before), v128.not(after))), centre);
}

/** A binomial blur whose taps lie `spacing` pixels apart. `row` is room for one row and its repeated ends. */
export function smooth(plane: usize, width: i32, height: i32, spacing: i32, row: usize, result: usize): void {
  for (let y = 0; y < height; y++) {
    const above = plane + max(0, y - spacing) * width, below = plane + min(height - 1, y + spacing) * width;
    const level = plane + y * width, start = row + spacing;
    for (let x = 0; x < width; x += 16) {
      v128.store(start + x, binomial(v128.load(above + x), v128.load(level + x), v128.load(below + x)));
    }
    for (let pad = 0; pad < spacing; pad++) {
      store<u8>(row + pad, load<u8>(start));
      store<u8>(start + width + pad, load<u8>(start + width - 1));
    }
    for (let x = 0; x < width; x += 16) {
      const blurred = binomial(v128.load(row + x), v128.load(start + x), v128.load(start + spacing + x));
      v128.store(result + y * width + x, blurred);
    }
  }
}

/** Replaces `fine` by its difference from `coarse`, about a level of 128. Gives the mean square of the difference. */
export function bandPass(fine: usize, coarse: usize, count: i32): f64 {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), sign = i8x16.splat(-128);
  let energy = i64x2.splat(0);
  for (let at = 0; at < count; at += 16) {
    const inside = i8x16.lt_u(lanes, i8x16.splat(<i8> min(16, count - at)));
    const a = v128.xor(v128.load(fine + at), sign), b = v128.xor(v128.load(coarse + at), sign);
    const detail = v128.and(i8x16.sub_sat_s(a, b), inside);
    v128.store(fine + at, v128.xor(detail, sign));
    const low = i16x8.extend_low_i8x16_s(detail), high = i16x8.extend_high_i8x16_s(detail);
    const squares = i32x4.add(i32x4.dot_i16x8_s(low, low), i32x4.dot_i16x8_s(high, high));
    energy = i64x2.add(energy, i64x2.add(i64x2.extend_low_i32x4_u(squares), i64x2.extend_high_i32x4_u(squares)));
  }
  return <f64> (i64x2.extract_lane(energy, 0) + i64x2.extract_lane(energy, 1)) / max(1, count);
}

/** Counts the pixels of each of the 256 levels. */
export function tally(plane: usize, count: i32, histogram: usize): void {
  memory.fill(histogram, 0, 1024);
  for (let at = 0; at < count; at++) {
    const bin = histogram + (<usize> load<u8>(plane + at) << 2);
    store<u32>(bin, load<u32>(bin) + 1);
  }
}

/** Lowers each pixel of `plane` to that of `ceiling`, where it is higher. */
export function keepLesser(plane: usize, ceiling: usize, count: i32): void {
  for (let at = 0; at < count; at += 16) {
    v128.store(plane + at, i8x16.min_u(v128.load(plane + at), v128.load(ceiling + at)));
  }
}

/** Writes a plane as opaque grey RGBA, with each level scaled by `gain` and raised by `offset`. */
export function toGreyPixels(plane: usize, count: i32, gain: f32, offset: f32, pixels: usize): void {
  for (const end = plane + count; plane < end; plane += 4, pixels += 16) {
    const scaled = f32x4.add(f32x4.mul(colourAt(plane), f32x4.splat(gain)), f32x4.splat(offset));
    const levels = i32x4.min_s(i32x4.splat(255), i32x4.max_s(i32x4.splat(0), i32x4.trunc_sat_f32x4_s(scaled)));
    v128.store(pixels, v128.or(i32x4.mul(levels, i32x4.splat(0x010101)), i32x4.splat(0xff000000)));
  }
}
