import { distance, largestByte, sumOfHalves } from "./lanes";

const TILE = 32;
/** How far a tile's differences reach beyond it. */
const REACH = 4;
const CLIPPED: u8 = 245;

/** Writes the steepest rise over two pixels, and the greatest over eight, in the direction of `stride`. */
@inline function surveyEdges(corner: usize, width: i32, stride: i32, record: usize): void {
  let steep = i8x16.splat(0), wide = i8x16.splat(0);
  const far = REACH * stride;
  for (let y = 0, at = corner; y < TILE; y++, at += width) {
    steep = i8x16.max_u(steep, distance(v128.load(at - stride), v128.load(at + stride)));
    steep = i8x16.max_u(steep, distance(v128.load(at - stride, 16), v128.load(at + stride, 16)));
    wide = i8x16.max_u(wide, distance(v128.load(at - far), v128.load(at + far)));
    wide = i8x16.max_u(wide, distance(v128.load(at - far, 16), v128.load(at + far, 16)));
  }
  store<u8>(record, largestByte(steep));
  store<u8>(record, largestByte(wide), 4);
}

/** Writes the darkest, lightest and mean level, and the share of clipped pixels out of 128. */
@inline function surveyLevels(corner: usize, width: i32, record: usize): void {
  const limit = i8x16.splat(CLIPPED);
  let darkest = i8x16.splat(-1), lightest = i8x16.splat(0), sums = i8x16.splat(0), clipped = i8x16.splat(0);
  for (let y = 0, at = corner; y < TILE; y++, at += width) {
    const left = v128.load(at), right = v128.load(at, 16);
    darkest = i8x16.min_u(darkest, i8x16.min_u(left, right));
    lightest = i8x16.max_u(lightest, i8x16.max_u(left, right));
    sums = i16x8.add(sums, i16x8.add(i16x8.extadd_pairwise_i8x16_u(left), i16x8.extadd_pairwise_i8x16_u(right)));
    clipped = i8x16.sub(clipped, i8x16.add(i8x16.ge_u(left, limit), i8x16.ge_u(right, limit)));
  }
  store<u8>(record, 255 - largestByte(v128.not(darkest)), 8);
  store<u8>(record, largestByte(lightest), 9);
  store<u8>(record, sumOfHalves(sums) >> 10, 10);
  store<u8>(record, sumOfHalves(i16x8.extadd_pairwise_i8x16_u(clipped)) >> 3, 11);
}

/** Writes twelve bytes for each tile of a grid whose first pixel is at `origin`. `quality/tiles.ts` names them. */
export function surveyTiles(origin: usize, width: i32, columns: i32, rows: i32, records: usize): void {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, records += 12) {
      const corner = origin + TILE * (row * width + column);
      surveyEdges(corner, width, 1, records);
      surveyEdges(corner, width, width, records + 1);
      surveyEdges(corner, width, width + 1, records + 2);
      surveyEdges(corner, width, width - 1, records + 3);
      surveyLevels(corner, width, records);
    }
  }
}

/**
 * About how many pixels the scene moved between two thumbnails: their difference over their slope. A change of
 * overall brightness is taken out first, and a level of difference is put down to noise.
 */
export function compareThumbnails(before: usize, after: usize, width: i32, height: i32): f64 {
  const count = width * height;
  let drift = 0, change = 0, slope = 0;
  for (let at = 0; at < count; at++) drift += <i32> load<u8>(after + at) - <i32> load<u8>(before + at);
  drift /= max(1, count);
  for (let y = 0; y < height - 1; y++) {
    for (let at = y * width, end = at + width - 1; at < end; at++) {
      const level = <i32> load<u8>(after + at);
      change += max(0, abs(level - <i32> load<u8>(before + at) - drift) - 1);
      slope += abs(level - <i32> load<u8>(after + at, 1)) + abs(level - <i32> load<u8>(after + at + width));
    }
  }
  return 2.0 * change / (slope + count / 4 + 1);
}
