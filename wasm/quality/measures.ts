import { blurOf } from "./blur.ts";
import { exposureOf, glareOf, shadowOf } from "./light.ts";
import type { Survey } from "./tiles.ts";

/** Each from 0 to 1. Higher is worse, except for `exposure`. */
export interface Measures {
  blur: number;
  /** Movement since the frame before. It is 0 for a first frame and for a single picture. */
  motion: number;
  glare: number;
  shadow: number;
  /** 0 is black, 0.5 is well exposed, and 1 is white. */
  exposure: number;
}

/** Moving by this share of the picture's longer side between two frames is as bad as motion gets. */
const WORST_MOTION = 0.01;

const rounded = (value: number): number => Math.round(value * 1000) / 1000;

/** The measures of a surveyed picture that has moved by `travel`, a share of its longer side. */
export function measuresOf(survey: Survey, travel: number): Measures {
  return {
    blur: rounded(blurOf(survey)),
    motion: rounded(Math.min(1, travel / WORST_MOTION)),
    glare: rounded(glareOf(survey)),
    shadow: rounded(shadowOf(survey)),
    exposure: rounded(exposureOf(survey)),
  };
}
