// The OCR networks' input: blue, green and red planes of floats from -1 to 1.
import { colourAt, floatAt, mix } from "./lanes";

const LEVELS = 2048;
const HISTOGRAM = memory.data(4 * LEVELS, 16);

/** Averages each two by two RGBA pixels, in place. */
export function halveColour(pixels: usize, width: i32, height: i32): void {
  let to = pixels;
  for (let y = 0; y < height >> 1; y++) {
    for (let x = 0, from = pixels + 8 * y * width; x < width >> 1; x++, from += 8, to += 4) {
      const columns = i16x8.add(v128.load8x8_u(from), v128.load8x8_u(from + 4 * width));
      const sums = i16x8.add(columns, i64x2.shuffle(columns, columns, 1, 0));
      const means = i16x8.shr_u(i16x8.add(sums, i16x8.splat(2)), 2);
      v128.store32_lane(to, i8x16.narrow_i16x8_u(means, means), 0);
    }
  }
}

/** Samples a slanted grid of points bilinearly, repeating the picture's edge. */
export function sampleColour(
  pixels: usize, width: i32, height: i32,
  originX: f64, originY: f64, alongX: f64, alongY: f64, downX: f64, downY: f64,
  planes: usize, columns: i32, rows: i32,
): void {
  const plane = 4 * columns * rows;
  const last = f64x2(width - 1, height - 1), along = f64x2(alongX, alongY);
  for (let y = 0; y < rows; y++) {
    const start = f64x2(originX + y * downX, originY + y * downY);
    for (let x = 0; x < columns; x++, planes += 4) {
      const point = f64x2.pmin(last, f64x2.pmax(f64x2.splat(0), f64x2.add(start, f64x2.mul(along, f64x2.splat(x)))));
      const whole = f64x2.floor(point), part = f32x4.demote_f64x2_zero(f64x2.sub(point, whole));
      const left = <i32> f64x2.extract_lane(whole, 0), top = <i32> f64x2.extract_lane(whole, 1);
      const at = pixels + 4 * (top * width + left);
      const right = left < width - 1 ? 4 : 0, below = top < height - 1 ? 4 * width : 0;
      const across = f32x4.shuffle(part, part, 0, 0, 0, 0);
      const upper = mix(colourAt(at), colourAt(at + right), across);
      const lower = mix(colourAt(at + below), colourAt(at + below + right), across);
      const colour = mix(upper, lower, f32x4.shuffle(part, part, 1, 1, 1, 1));
      const scaled = f32x4.sub(f32x4.div(colour, f32x4.splat(127.5)), f32x4.splat(1));
      v128.store32_lane(planes, scaled, 2);
      v128.store32_lane(planes + plane, scaled, 1);
      v128.store32_lane(planes + 2 * plane, scaled, 0);
    }
  }
}

function levelAtRank(rank: i32): f32 {
  let bin = 0;
  for (let seen = load<i32>(HISTOGRAM); seen <= rank && bin < LEVELS - 1;) seen += load<i32>(HISTOGRAM + 4 * ++bin);
  return (<f32> bin + 0.5) * 2 / <f32> LEVELS - 1;
}

/** Turns the planes grey and stretches them from their 1st to their 99th percentile. A `sign` of -1 inverts them. */
export function heighten(planes: usize, count: i32, sign: f32): void {
  memory.fill(HISTOGRAM, 0, 4 * LEVELS);
  for (let at = 0; at < count; at++) {
    const grey: f32 = 0.11 * floatAt(planes, at) + 0.59 * floatAt(planes, count + at) +
      0.3 * floatAt(planes, 2 * count + at);
    store<f32>(planes + 4 * at, grey);
    const bin = HISTOGRAM + 4 * max(0, min(LEVELS - 1, <i32> ((grey + 1) * <f32> (LEVELS / 2))));
    store<i32>(bin, load<i32>(bin) + 1);
  }
  const dark = levelAtRank(count / 100), light = levelAtRank(<i32> (0.99 * count));
  const middle = f32x4.splat((dark + light) / 2), gain = f32x4.splat(sign * 2 / max<f32>(light - dark, 0.1));
  for (let at = planes; at < planes + 4 * count; at += 16) {
    const stretched = f32x4.mul(f32x4.sub(v128.load(at), middle), gain);
    v128.store(at, f32x4.pmin(f32x4.splat(1), f32x4.pmax(f32x4.splat(-1), stretched)));
  }
  memory.copy(planes + 4 * count, planes, 4 * count);
  memory.copy(planes + 8 * count, planes, 4 * count);
}
