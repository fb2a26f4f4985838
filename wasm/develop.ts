import { core } from "./core.ts";
import type { Pixels } from "./pixels.ts";
import { histogramOf, levelAt, lumaOf, smoothed } from "./planes.ts";
import { bytesAt, reserve, withScratch } from "./scratch.ts";

/** More would only turn the noise of a blank picture into marks. */
const MOST_GAIN = 4;
const CLIPPED_SHARE = 0.005;

/** A dim picture made fit for reading: grey, and stretched to the full range. `soften` first evens out its grain. */
export function develop(picture: Pixels, soften: boolean): Pixels {
  const { width, height } = picture;
  return withScratch(() => {
    const luma = soften ? smoothed(lumaOf(picture)) : lumaOf(picture);
    const histogram = histogramOf(luma);
    const [dark, light] = [levelAt(histogram, CLIPPED_SHARE), levelAt(histogram, 1 - CLIPPED_SHARE)];
    const gain = Math.min(MOST_GAIN, 255 / Math.max(1, light - dark));
    const pixels = reserve(4 * width * height);
    core().toGreyPixels(luma.at, width * height, gain, 128 - gain * (dark + light) / 2, pixels);
    return { data: bytesAt(pixels, 4 * width * height).slice(), width, height };
  });
}
