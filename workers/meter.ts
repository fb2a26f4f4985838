/** The live quality meter, in a worker of its own so that it keeps moving while a photo is being read. */
import "../device/polyfills.ts";
import { expose } from "comlink";
import { rasterOf } from "../device/pictures.ts";
import { findOutline } from "../wasm/outline.ts";
import type { Point } from "../wasm/pixels.ts";
import { createQualityMeter, type Measures, SURVEY_SIDE } from "../wasm/quality.ts";

const SURE_OUTLINE = 0.6;
const quality = createQualityMeter();

const meter = {
  /** Measures a frame. The outline's corners are shares of its width and height. */
  measure(bitmap: ImageBitmap, outlined: boolean): { measures: Measures; outline?: Point[] } {
    const frame = rasterOf(bitmap, SURVEY_SIDE);
    const found = outlined ? findOutline(frame) : undefined;
    const corners = found && found.confidence >= SURE_OUTLINE ? found.corners : undefined;
    return { measures: quality.measure(frame), outline: corners?.map(([x, y]) => [x / frame.width, y / frame.height]) };
  },
};

export type Meter = typeof meter;
expose(meter);
