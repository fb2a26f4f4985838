// Aligning band-passed planes, whose level of no detail is 128.
import { floatAt, greyAt, sumOfWords } from "./lanes";

/** x, y, and twelve floats: the slope of the level by each of eight warp terms, the level, 1, and room for two more. */
const LANDMARK_BYTES = 64;
const BORDER = 3;

@inline function slopeAt(at: usize, stride: i32): i32 {
  return <i32> load<u8>(at + stride) - <i32> load<u8>(at - stride);
}

/**
 * Takes the steepest pixel of each cell as a landmark, and gives their number. A warp's terms act on coordinates that
 * are measured from (`centreX`, `centreY`) in lengths of `unit`.
 */
export function pickLandmarks(
  plane: usize, width: i32, height: i32, cell: i32, centreX: f32, centreY: f32, unit: f32, landmarks: usize,
): i32 {
  let count = 0;
  for (let top = BORDER; top + cell <= height - BORDER; top += cell) {
    for (let left = BORDER; left + cell <= width - BORDER; left += cell) {
      let steepest = 0, best = 0;
      for (let y = top; y < top + cell; y++) {
        for (let at = y * width + left, end = at + cell; at < end; at++) {
          const steepness = abs(slopeAt(plane + at, 1)) + abs(slopeAt(plane + at, width));
          best = select(at, best, steepness > steepest);
          steepest = max(steepest, steepness);
        }
      }
      if (steepest < 2) continue;
      const x = (<f32> (best % width) - centreX) / unit, y = (<f32> (best / width) - centreY) / unit;
      const across = <f32> slopeAt(plane + best, 1) / 2, down = <f32> slopeAt(plane + best, width) / 2;
      const outward = across * x + down * y;
      const record = landmarks + LANDMARK_BYTES * count++;
      v128.store(record, f32x4(x, y, 0, 0));
      v128.store(record, f32x4(across, down, down * x - across * y, outward), 16);
      v128.store(record, f32x4(across * x - down * y, across * y + down * x, -outward * x, -outward * y), 32);
      v128.store(record, f32x4(<f32> load<u8>(plane + best) - 128, 1, 0, 0), 48);
    }
  }
  return count;
}

/**
 * Writes the 12 by 12 sums of products for one Gauss-Newton step. Of a landmark's last two floats, the first becomes
 * the frame's level there, and the second its error. `warp` takes a landmark to the frame's pixels. Errors beyond
 * `tolerance` count for less and less (Cauchy's weight). Gives the number of landmarks that fell inside the frame.
 */
export function alignmentSums(
  landmarks: usize, count: i32, frame: usize, width: i32, height: i32, warp: usize, gain: f32, tolerance: f32,
  sums: usize,
): i32 {
  memory.fill(sums, 0, 12 * 48);
  let inside = 0;
  for (let record = landmarks; count > 0; count--, record += LANDMARK_BYTES) {
    const u = floatAt(record, 0), v = floatAt(record, 1);
    const depth = floatAt(warp, 6) * u + floatAt(warp, 7) * v + floatAt(warp, 8);
    const x = (floatAt(warp, 0) * u + floatAt(warp, 1) * v + floatAt(warp, 2)) / depth;
    const y = (floatAt(warp, 3) * u + floatAt(warp, 4) * v + floatAt(warp, 5)) / depth;
    if (!(x >= 1 && y >= 1 && x < <f32> (width - 2) && y < <f32> (height - 2))) continue;
    inside++;
    const level = greyAt(frame, width, x, y) - 128, error = level - gain * floatAt(record, 12);
    const first = v128.load(record, 16), second = v128.load(record, 32);
    const third = f32x4.replace_lane(f32x4.replace_lane(v128.load(record, 48), 2, level), 3, error);
    v128.store(record, third, 48);
    const weight = f32x4.splat(tolerance * tolerance / (tolerance * tolerance + error * error));
    for (let term = record + 16, row = sums; term < record + LANDMARK_BYTES; term += 4, row += 48) {
      const factor = f32x4.mul(weight, v128.load32_splat(term));
      v128.store(row, f32x4.add(v128.load(row), f32x4.mul(factor, first)));
      v128.store(row, f32x4.add(v128.load(row, 16), f32x4.mul(factor, second)), 16);
      v128.store(row, f32x4.add(v128.load(row, 32), f32x4.mul(factor, third)), 32);
    }
  }
  return inside;
}

@inline function detailAt(at: usize): v128 {
  return i16x8.sub(v128.load8x8_u(at), i16x8.splat(128));
}

/** Writes the whole-pixel shift, up to a fifth of each side, at which `frame` correlates best with `reference`. */
export function searchShift(reference: usize, frame: usize, width: i32, height: i32, shift: usize): void {
  const reachX = width / 5, reachY = height / 5;
  let best: f64 = 0;
  store<i64>(shift, 0);
  for (let down = -reachY; down <= reachY; down++) {
    for (let across = -reachX; across <= reachX; across++) {
      let products = i32x4.splat(0), squares = i32x4.splat(0);
      for (let y = reachY; y < height - reachY; y++) {
        for (let at = y * width + reachX, end = at + width - 2 * reachX; at + 8 <= end; at += 8) {
          const moved = detailAt(frame + at + down * width + across);
          products = i32x4.add(products, i32x4.dot_i16x8_s(moved, detailAt(reference + at)));
          squares = i32x4.add(squares, i32x4.dot_i16x8_s(moved, moved));
        }
      }
      // A pattern that repeats fits at several shifts, and a hand most likely made the shortest.
      const farness = <f64> (across * across + down * down) / (reachX * reachX + reachY * reachY + 1);
      const fit = sumOfWords(products) / Math.sqrt(sumOfWords(squares) + 1) * (1 - 0.2 * Math.sqrt(farness));
      if (fit <= best) continue;
      best = fit;
      store<i32>(shift, across);
      store<i32>(shift, down, 4);
    }
  }
}
