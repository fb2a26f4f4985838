import type { Raster } from "../../domain/evidence/raster.ts";
import { pointIn, rotate, type Strip } from "./strip.ts";

/** A network's input: blue, green and red planes, each from -1 to 1. */
export interface Planes {
  values: Float32Array;
  width: number;
  height: number;
}

const halves = new WeakMap<Raster, Raster>();

function halved(picture: Raster): Raster {
  const known = halves.get(picture);
  if (known) return known;
  const [width, height] = [picture.width >> 1, picture.height >> 1];
  const [source, row] = [picture.data, picture.width * 4];
  const data = new Uint8Array(width * height * 4);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      for (let from = 2 * y * row + 8 * x, end = from + 4; from < end; from++) {
        const upper = (source[from] ?? 0) + (source[from + 4] ?? 0);
        data[to++] = (upper + (source[from + row] ?? 0) + (source[from + row + 4] ?? 0) + 2) >> 2;
      }
    }
  }
  const half = { data, width, height };
  halves.set(picture, half);
  return half;
}

/**
 * Resamples a strip of a picture to an upright rectangle, repeating the edge where the strip overhangs.
 * `slant` is how far the strip's lower rows are shifted along it, per pixel of height.
 */
export function sampleStrip(picture: Raster, strip: Strip, width: number, height: number, slant = 0): Planes {
  // Interpolating between four pixels skips detail when shrinking by much, so shrink by averaging first.
  let [source, scale] = [picture, 1];
  const shrink = Math.min(strip.length / width, strip.height / height);
  while (shrink * scale > 1.6 && Math.min(source.width, source.height) >= 4) {
    [source, scale] = [halved(source), scale / 2];
  }

  const { data } = source;
  const [lastX, lastY, row, plane] = [source.width - 1, source.height - 1, source.width * 4, width * height];
  const [stepX, stepY] = rotate([strip.length / width * scale, 0], strip.angle);
  const values = new Float32Array(3 * plane);
  for (let y = 0; y < height; y++) {
    const down = ((y + 0.5) / height - 0.5) * strip.height;
    const [startX, startY] = pointIn(strip, (0.5 / width - 0.5) * strip.length + down * slant, down);
    for (let x = 0; x < width; x++) {
      const atX = Math.min(lastX, Math.max(0, startX * scale - 0.5 + x * stepX));
      const atY = Math.min(lastY, Math.max(0, startY * scale - 0.5 + x * stepY));
      const left = atX | 0, top = atY | 0;
      const right = left < lastX ? 4 : 0, below = top < lastY ? row : 0;
      for (let channel = 0, from = top * row + left * 4; channel < 3; channel++, from++) {
        const a = data[from] ?? 0, b = data[from + right] ?? 0;
        const c = data[from + below] ?? 0, d = data[from + below + right] ?? 0;
        const upper = a + (b - a) * (atX - left), lower = c + (d - c) * (atX - left);
        values[(2 - channel) * plane + y * width + x] = (upper + (lower - upper) * (atY - top)) / 127.5 - 1;
      }
    }
  }
  return { values, width, height };
}

/** The planes in grey, stretched to the full range. `invert` swaps light and dark. */
export function heightened({ values, width, height }: Planes, invert: boolean): Planes {
  const plane = width * height;
  const grey = values.slice(0, plane)
    .map((blue, at) => 0.11 * blue + 0.59 * (values[plane + at] ?? 0) + 0.3 * (values[2 * plane + at] ?? 0));
  const sorted = grey.toSorted();
  const [dark = -1, light = 1] = [sorted[Math.floor(plane * 0.01)], sorted[Math.floor(plane * 0.99)]];
  const gain = (invert ? -2 : 2) / Math.max(light - dark, 0.1);
  const stretched = grey.map((value) => Math.min(1, Math.max(-1, (value - (dark + light) / 2) * gain)));
  const result = new Float32Array(3 * plane);
  for (const channel of [0, 1, 2]) result.set(stretched, channel * plane);
  return { values: result, width, height };
}
