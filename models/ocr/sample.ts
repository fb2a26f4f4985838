import type { Raster } from "../../domain/evidence/raster.ts";
import { heightenPlanes, sampleGrid } from "../../wasm/sample.ts";
import { pointIn, rotate, type Strip } from "./strip.ts";

/** A network's input: blue, green and red planes, each from -1 to 1. */
export interface Planes {
  values: Float32Array;
  width: number;
  height: number;
}

/**
 * Resamples a strip of a picture to an upright rectangle, repeating the edge where the strip overhangs.
 * `slant` is how far the strip's lower rows are shifted along it, per pixel of height.
 */
export function sampleStrip(picture: Raster, strip: Strip, width: number, height: number, slant = 0): Planes {
  const [columnStep, rowStep] = [strip.length / width, strip.height / height];
  const top = (rowStep - strip.height) / 2;
  const values = sampleGrid(picture, {
    origin: pointIn(strip, (columnStep - strip.length) / 2 + top * slant, top),
    along: rotate([columnStep, 0], strip.angle),
    down: rotate([rowStep * slant, rowStep], strip.angle),
    columns: width,
    rows: height,
  });
  return { values, width, height };
}

/** The planes in grey, stretched to the full range. `invert` swaps light and dark. */
export function heightened(planes: Planes, invert: boolean): Planes {
  return { ...planes, values: heightenPlanes(planes.values, invert) };
}
