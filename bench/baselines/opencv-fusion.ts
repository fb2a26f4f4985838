/**
 * Burst fusion in OpenCV.js, by its quickest usual route: corners tracked at half size, a homography for each frame,
 * blurred frames dropped, and a mean of the warped frames without the places where one differs from the reference.
 */
import { createRequire } from "node:module";
import type * as OpenCv from "@techstark/opencv-js";
import type { FrameReport, Fusion } from "../../wasm/fusion.ts";
import type { Pixels } from "../../wasm/pixels.ts";

type Mat = OpenCv.Mat;
type Keep = (mat?: Mat) => Mat;

const cv: typeof OpenCv = createRequire(import.meta.url)("@techstark/opencv-js");
await new Promise<void>((resolve) => Object.assign(cv, { onRuntimeInitialized: () => resolve() }));

const CORNERS = 300;
const SHARP_ENOUGH = 0.7;
const TOLERANCE = 12;

function withMats<T>(work: (keep: Keep) => T): T {
  const mats: Mat[] = [];
  try {
    return work((mat = new cv.Mat()) => (mats.push(mat), mat));
  } finally {
    for (const mat of mats) mat.delete();
  }
}

function halve(source: Mat, result: Mat): Mat {
  cv.resize(source, result, new cv.Size(source.cols >> 1, source.rows >> 1), 0, 0, cv.INTER_AREA);
  return result;
}

function sharpnessOf(grey: Mat): number {
  return withMats((keep) => {
    const [edges, deviation] = [keep(), keep()];
    cv.Laplacian(grey, edges, cv.CV_16S);
    cv.meanStdDev(edges, keep(), deviation);
    return deviation.doubleAt(0, 0) ** 2;
  });
}

/** The homography from the reference's pixels to a frame's, both at half size. */
function track(reference: Mat, corners: Mat, frame: Mat): number[] {
  return withMats((keep) => {
    const tracked = keep();
    cv.calcOpticalFlowPyrLK(reference, frame, corners, tracked, keep(), keep(), new cv.Size(15, 15), 3);
    return [...keep(cv.findHomography(corners, tracked, cv.RANSAC, 1)).data64F];
  });
}

/** A homography for planes `scale` times as large, whose pixel centres do not coincide with the others'. */
function rescale([a = 1, b = 0, c = 0, d = 0, e = 1, f = 0, g = 0, h = 0, i = 1]: number[], scale: number): number[] {
  const offset = (scale - 1) / 2;
  const fromLarge = (x: number, y: number, z: number): number[] => [x / scale, y / scale, z - (x + y) * offset / scale];
  const toLarge = (x: number, y: number, z: number): number[] =>
    fromLarge(scale * x + offset * g, scale * y + offset * h, scale * z + offset * i);
  return [...toLarge(a, b, c), ...toLarge(d, e, f), ...fromLarge(g, h, i)];
}

function warp(source: Mat, homography: number[], result: Mat): void {
  withMats((keep) => {
    const matrix = keep(cv.matFromArray(3, 3, cv.CV_64F, homography));
    cv.warpPerspective(source, result, matrix, source.size(), cv.INTER_LINEAR | cv.WARP_INVERSE_MAP);
  });
}

function motionOf(homography: number[], { width, height }: Pixels): Pick<FrameReport, "shift" | "rotation"> {
  const [a = 1, b = 0, c = 0, d = 0, e = 1, f = 0, g = 0, h = 0, i = 1] = homography;
  const [x, y] = [(width - 1) / 2, (height - 1) / 2];
  const depth = g * x + h * y + i;
  const [toX, toY] = [(a * x + b * y + c) / depth, (d * x + e * y + f) / depth];
  const radians = Math.atan2(d - g * toY - b + h * toX, a - g * toX + e - h * toY);
  return { shift: [toX - x, toY - y], rotation: radians * 180 / Math.PI };
}

/** Aligns and fuses frames of one size. */
export function fuseWithOpenCv(frames: Pixels[]): Omit<Fusion, "grain"> {
  return withMats((keep) => {
    const { width = 0, height = 0 } = frames[0] ?? {};
    const [colour, grey] = [keep(new cv.Mat(height, width, cv.CV_8UC4)), keep()];
    const layers = frames.map((frame, index) => {
      colour.data.set(frame.data);
      cv.cvtColor(colour, grey, cv.COLOR_RGBA2GRAY);
      const half = halve(grey, keep());
      return { frame, index, half, quarter: halve(half, keep()), sharpness: sharpnessOf(half) };
    });
    const reference = layers.reduce((best, next) => next.sharpness > best.sharpness ? next : best);
    const [corners, sums, warped, guide, mask, wide] = [keep(), keep(), keep(), keep(), keep(), keep()];
    cv.goodFeaturesToTrack(reference.quarter, corners, CORNERS, 0.05, 10);
    corners.convertTo(corners, -1, 2);
    colour.data.set(reference.frame.data);
    colour.convertTo(sums, cv.CV_16U);

    const reports = layers.map(({ frame, half, quarter, sharpness }): FrameReport => {
      if (half === reference.half) return { used: true, shift: [0, 0], rotation: 0 };
      if (sharpness < SHARP_ENOUGH * reference.sharpness) {
        return { used: false, reason: "blurred", shift: [0, 0], rotation: 0 };
      }
      const homography = track(reference.half, corners, half);
      warp(quarter, rescale(homography, 0.5), guide);
      cv.absdiff(guide, reference.quarter, guide);
      cv.threshold(guide, guide, TOLERANCE, 255, cv.THRESH_BINARY_INV);
      cv.resize(guide, mask, colour.size(), 0, 0, cv.INTER_NEAREST);
      colour.data.set(frame.data);
      warp(colour, rescale(homography, 2), warped);
      warped.convertTo(wide, cv.CV_16U);
      cv.add(sums, wide, sums, mask);
      return { used: true, ...motionOf(rescale(homography, 2), frame) };
    });

    // The alpha channel has summed 255 for each frame that reached a pixel, so it is the divisor.
    const channels = new cv.MatVector();
    cv.split(sums, channels);
    const weights = keep(channels.get(3));
    for (const channel of [0, 1, 2]) channels.set(channel, weights);
    cv.merge(channels, wide);
    channels.delete();
    cv.divide(sums, wide, sums, 255);
    sums.convertTo(colour, cv.CV_8U);
    return { fused: { data: colour.data.slice(), width, height }, reference: reference.index, frames: reports };
  });
}
