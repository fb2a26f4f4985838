// Merging aligned frames. A warp is nine floats, taking a pixel of the result to a pixel of a frame. A guide is a
// frame's luma at a quarter of its size, warped into place, with 0 where the frame does not reach.
import { colourAt, floatAt, greyAt, mix } from "./lanes";

const SORTED = memory.data(256);
const DEVIATIONS = memory.data(1024, 16);
const LEAST_TOLERANCE = 5;

/** Warps a grey plane into a guide, and scales its levels by `gain`. */
export function warpGuide(plane: usize, width: i32, height: i32, warp: usize, gain: f32, guide: usize): void {
  const lastX = <f32> (width - 1), lastY = <f32> (height - 1);
  for (let v: f32 = 0; v <= lastY; v++) {
    for (let u: f32 = 0; u <= lastX; u++, guide++) {
      const depth = floatAt(warp, 6) * u + floatAt(warp, 7) * v + floatAt(warp, 8);
      const x = (floatAt(warp, 0) * u + floatAt(warp, 1) * v + floatAt(warp, 2)) / depth;
      const y = (floatAt(warp, 3) * u + floatAt(warp, 4) * v + floatAt(warp, 5)) / depth;
      let level = 0;
      if (x > -0.5 && y > -0.5 && x < lastX + 0.5 && y < lastY + 0.5) {
        const grey = greyAt(plane, width, x < 0 ? 0 : x > lastX ? lastX : x, y < 0 ? 0 : y > lastY ? lastY : y);
        level = max(1, min(255, <i32> (grey * gain + 0.5)));
      }
      store<u8>(guide, level);
    }
  }
}

/** Of two middle values the darker is taken, since glare only ever adds light. */
@inline function medianAt(at: usize, stride: i32, frames: i32): i32 {
  let count = 0;
  for (let frame = 0; frame < frames; frame++) {
    const level = load<u8>(at + frame * stride);
    if (level == 0) continue;
    let place = SORTED + count++;
    for (; place > SORTED && load<u8>(place - 1) > level; place--) store<u8>(place, load<u8>(place - 1));
    store<u8>(place, level);
  }
  return count > 0 ? load<u8>(SORTED + (count - 1) / 2) : 0;
}

/** Replaces each guide by weights, 0 to 255: how well each of its pixels agrees with the median of the guides. */
export function weighGuides(guides: usize, stride: i32, frames: i32, count: i32, medians: usize): void {
  memory.fill(DEVIATIONS, 0, 1024);
  for (let at = 0; at < count; at++) {
    const median = medianAt(guides + at, stride, frames);
    store<u8>(medians + at, median);
    const bin = DEVIATIONS + 4 * abs(<i32> load<u8>(guides + at % frames * stride + at) - median);
    store<i32>(bin, load<i32>(bin) + 1);
  }
  // Most of a picture differs between frames only by noise, so a middling deviation measures the noise.
  let typical = 0;
  for (let seen = load<i32>(DEVIATIONS); 5 * seen < 3 * count;) seen += load<i32>(DEVIATIONS + 4 * ++typical);
  const tolerance = max(LEAST_TOLERANCE, 4 * typical), slope = 255 / tolerance + 1;
  for (let frame = 0; frame < frames; frame++, guides += stride) {
    for (let at = 0; at < count; at++) {
      const level = <i32> load<u8>(guides + at);
      const weight = (2 * tolerance - abs(level - <i32> load<u8>(medians + at))) * slope;
      store<u8>(guides + at, level == 0 ? 0 : max(0, min(255, weight)));
    }
  }
}

@inline function addPixel(sum: usize, at: usize, row: i32, across: v128, down: v128, weight: v128): void {
  const upper = mix(colourAt(at), colourAt(at + 4), across);
  const colour = mix(upper, mix(colourAt(at + row), colourAt(at + row + 4), across), down);
  v128.store(sum, f32x4.add(v128.load(sum), f32x4.mul(f32x4.replace_lane(colour, 3, 1), weight)));
}

@inline function project(warp: usize, row: i32, u: v128, v: f32): v128 {
  const offset = floatAt(warp, 3 * row + 1) * v + floatAt(warp, 3 * row + 2);
  return f32x4.add(f32x4.mul(v128.load32_splat(warp + 12 * row), u), f32x4.splat(offset));
}

/**
 * Adds a warped frame to the sums: red, green, blue and weight, as floats, in rows padded to a multiple of four
 * pixels. No weight is under `floor`. The frame is followed by a spare row, which is read and counts for nothing.
 */
export function addFrame(
  pixels: usize, width: i32, height: i32, warp: usize, gain: f32, weights: usize, floor: f32, sums: usize,
): void {
  const zero = f32x4.splat(0), lastX = f32x4.splat(<f32> (width - 1)), lastY = f32x4.splat(<f32> (height - 1));
  const gains = f32x4(gain, gain, gain, 1), row = 4 * width, columns = width >> 2;
  for (let v = 0; v < height; v++) {
    const weightRow = weights + min(v >> 2, (height >> 2) - 1) * columns;
    for (let u = 0; u < width; u += 4, sums += 64) {
      const share = <f32> load<u8>(weightRow + min(u >> 2, columns - 1)) + floor;
      if (share == 0) continue;
      const us = f32x4.add(f32x4.splat(<f32> u), f32x4(0, 1, 2, 3)), depth = project(warp, 2, us, <f32> v);
      const x = f32x4.pmin(lastX, f32x4.pmax(zero, f32x4.div(project(warp, 0, us, <f32> v), depth)));
      const y = f32x4.pmin(lastY, f32x4.pmax(zero, f32x4.div(project(warp, 1, us, <f32> v), depth)));
      const left = f32x4.floor(x), top = f32x4.floor(y), a = f32x4.sub(x, left), d = f32x4.sub(y, top);
      const index = i32x4.add(i32x4.mul(i32x4.trunc_sat_f32x4_s(top), i32x4.splat(width)), i32x4.trunc_sat_f32x4_s(left));
      const at = i32x4.add(i32x4.shl(index, 2), i32x4.splat(<i32> pixels));
      const weight = f32x4.mul(gains, f32x4.splat(share));
      addPixel(sums, i32x4.extract_lane(at, 0), row, lane(a, 0), lane(d, 0), weight);
      addPixel(sums + 16, i32x4.extract_lane(at, 1), row, lane(a, 1), lane(d, 1), weight);
      addPixel(sums + 32, i32x4.extract_lane(at, 2), row, lane(a, 2), lane(d, 2), weight);
      addPixel(sums + 48, i32x4.extract_lane(at, 3), row, lane(a, 3), lane(d, 3), weight);
    }
  }
}

@inline function lane(floats: v128, index: i32): v128 {
  return i8x16.swizzle(floats, i32x4.splat(0x03020100 + 0x04040404 * index));
}

/** Divides the sums by their weights, giving opaque RGBA. */
export function resolveSums(sums: usize, width: i32, height: i32, pixels: usize): void {
  for (let y = 0; y < height; y++) {
    for (let x = 0, at = sums + 16 * y * ((width + 3) & ~3); x < width; x++, at += 16, pixels += 4) {
      const mean = f32x4.nearest(f32x4.div(v128.load(at), v128.load32_splat(at, 12)));
      const words = i32x4.trunc_sat_f32x4_s(mean), halves = i16x8.narrow_i32x4_s(words, words);
      store<u32>(pixels, i32x4.extract_lane(i8x16.narrow_i16x8_u(halves, halves), 0) | 0xff000000);
    }
  }
}
