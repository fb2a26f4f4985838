/**
 * The quality meter with its kernels in plain JavaScript: the same arithmetic on typed arrays, with buffers reused and
 * nothing allocated in a loop. The scoring of the tiles is the core's own. It takes frames that need no shrinking.
 */
import type { Pixels } from "../../wasm/pixels.ts";
import { type QualityMeter, THUMBNAIL_SIDE } from "../../wasm/quality.ts";
import { measuresOf } from "../../wasm/quality/measures.ts";
import {
  CLIPPED,
  DARKEST,
  gridOf,
  LIGHTEST,
  MEAN,
  REACH,
  RECORD_BYTES,
  STEEP,
  TILE,
  WIDE,
} from "../../wasm/quality/tiles.ts";

const WHITE = 245;

function toLuma({ data }: Pixels, luma: Uint8Array): void {
  const pixels = new Int32Array(data.buffer, data.byteOffset, luma.length);
  for (let at = 0; at < luma.length; at++) {
    const pixel = pixels[at]!;
    luma[at] = (77 * (pixel & 255) + 150 * (pixel >> 8 & 255) + 29 * (pixel >> 16 & 255)) >> 8;
  }
}

function halve(plane: Uint8Array, width: number, height: number, half: Uint8Array): void {
  for (let y = 0, to = 0; y < height >> 1; y++) {
    for (let at = 2 * y * width, end = at + (width & ~1); at < end; at += 2) {
      half[to++] = (plane[at]! + plane[at + 1]! + plane[at + width]! + plane[at + width + 1]! + 2) >> 2;
    }
  }
}

function surveyEdges(
  luma: Uint8Array,
  corner: number,
  width: number,
  stride: number,
  records: Uint8Array,
  to: number,
): void {
  const far = REACH * stride;
  let steep = 0, wide = 0;
  for (let y = 0; y < TILE; y++) {
    for (let at = corner + y * width, end = at + TILE; at < end; at++) {
      const near = luma[at - stride]! - luma[at + stride]!, apart = luma[at - far]! - luma[at + far]!;
      // Comparing both signs gives branches that are rarely taken, and is quicker than `Math.abs`.
      if (near > steep || near < -steep) steep = Math.abs(near);
      if (apart > wide || apart < -wide) wide = Math.abs(apart);
    }
  }
  records[to + STEEP] = steep;
  records[to + WIDE] = wide;
}

function surveyLevels(luma: Uint8Array, corner: number, width: number, records: Uint8Array, to: number): void {
  let darkest = 255, lightest = 0, sum = 0, clipped = 0;
  for (let y = 0; y < TILE; y++) {
    for (let at = corner + y * width, end = at + TILE; at < end; at++) {
      const level = luma[at]!;
      if (level < darkest) darkest = level;
      if (level > lightest) lightest = level;
      if (level >= WHITE) clipped++;
      sum += level;
    }
  }
  records[to + DARKEST] = darkest;
  records[to + LIGHTEST] = lightest;
  records[to + MEAN] = sum >> 10;
  records[to + CLIPPED] = clipped >> 3;
}

function compareThumbnails(before: Uint8Array, after: Uint8Array, width: number, height: number): number {
  const count = width * height;
  let drift = 0, change = 0, slope = 0;
  for (let at = 0; at < count; at++) drift += after[at]! - before[at]!;
  drift = drift / count | 0;
  for (let y = 0; y < height - 1; y++) {
    for (let at = y * width, end = at + width - 1; at < end; at++) {
      const level = after[at]!;
      change += Math.max(0, Math.abs(level - before[at]! - drift) - 1);
      slope += Math.abs(level - after[at + 1]!) + Math.abs(level - after[at + width]!);
    }
  }
  return 2 * change / (slope + (count >> 2) + 1);
}

/** A meter for frames of one size. */
export function createPlainMeter(width: number, height: number): QualityMeter {
  const { columns, rows, origin } = gridOf(width, height);
  const [luma, records] = [new Uint8Array(width * height), new Uint8Array(columns * rows * RECORD_BYTES)];
  const strides = [1, width, width + 1, width - 1];
  let before: Uint8Array | undefined;
  return {
    measure(frame) {
      toLuma(frame, luma);
      for (let tile = 0; tile < columns * rows; tile++) {
        const corner = origin + TILE * ((tile / columns | 0) * width + tile % columns);
        for (let way = 0; way < strides.length; way++) {
          surveyEdges(luma, corner, width, strides[way]!, records, tile * RECORD_BYTES + way);
        }
        surveyLevels(luma, corner, width, records, tile * RECORD_BYTES);
      }
      let [across, down] = [width, height];
      for (; Math.max(across, down) > THUMBNAIL_SIDE; across >>= 1, down >>= 1) halve(luma, across, down, luma);
      const moved = before ? compareThumbnails(before, luma, across, down) : 0;
      before = luma.slice(0, across * down);
      return measuresOf({ records, columns, rows }, moved / Math.max(across, down));
    },
  };
}
