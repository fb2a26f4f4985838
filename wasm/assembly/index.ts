export { alignmentSums, pickLandmarks, searchShift } from "./align";
export { edgeSupport, snapToEdge, voteForLines } from "./edges";
export { addFrame, resolveSums, warpGuide, weighGuides } from "./merge";
export { hashPlane } from "./phash";
export { bandPass, halve, keepLesser, smooth, tally, toGreyPixels, toLuma } from "./planes";
export { compareThumbnails, surveyTiles } from "./quality";
export { halveColour, heighten, sampleColour } from "./sample";
export { sha256Blocks, sha256Start } from "./sha256";
export { vinBuffer, vinCheckDigit } from "./vin";

/** The first byte past the kernels' own tables. The caller lays out everything from here on. */
export function heapBase(): usize {
  return __heap_base;
}

/** JavaScript engines round their trigonometry differently, so the wrappers use the core's. */
export function atan2(y: f64, x: f64): f64 {
  return Math.atan2(y, x);
}

export function cos(angle: f64): f64 {
  return Math.cos(angle);
}

export function sin(angle: f64): f64 {
  return Math.sin(angle);
}
