import { core } from "../core.ts";
import { floatsAt, place, reserve, withScratch, wordsAt } from "../scratch.ts";
import type { Level, Pyramid } from "./pyramid.ts";
import { compose, IDENTITY, intoPixels, termsOfWarp, type Warp, warpOfTerms } from "./warp.ts";

/** How a frame lies against the reference. */
export interface Fit {
  /** From the reference to the frame. */
  warp: Warp;
  /** The frame's detail as a multiple of the reference's. Noise in the frame does not raise it; blur lowers it. */
  gain: number;
  /** The correlation of their finest detail, up to 1. */
  match: number;
  /** The best correlation at any scale. In poor light the finest is mostly noise, and only a coarser one agrees. */
  likeness: number;
  /** The root mean square of what the fit leaves unexplained, in levels. */
  error: number;
}

interface Landmarks {
  at: number;
  count: number;
}

const MOST_LANDMARKS = 12_000;
const LANDMARK_BYTES = 64;
const FEWEST_LANDMARKS = 24;
const MOST_STEPS = 12;
const SETTLED_PIXELS = 0.01;
/** How large each term of a warp is likely to be between hand-held frames. It decides what the detail leaves open. */
const LIKELY_TERMS = [1, 1, 0.1, 0.01, 0.002, 0.002, 0.002, 0.002];
/** Blurring makes neighbouring errors alike, so this many landmarks tell about as much as one independent one. */
const REDUNDANCY = 6;
/** Rows of the kernel's sums, after the warp's eight terms. */
const [REFERENCE, ONE, FRAME, ERROR] = [8, 9, 10, 11];
const UNKNOWNS = 10;

function landmarksOf({ at, width, height, axes }: Level): Landmarks {
  const cell = Math.ceil(Math.sqrt(width * height / MOST_LANDMARKS));
  const records = reserve(MOST_LANDMARKS * LANDMARK_BYTES);
  return { at: records, count: core().pickLandmarks(at, width, height, cell, ...axes.centre, axes.unit, records) };
}

/** Gauss-Jordan elimination on rows that end in their right-hand side. The matrix is positive definite. */
function solve(rows: number[][]): number[] {
  for (const [index, pivot] of rows.entries()) {
    for (const row of rows) {
      if (row === pivot) continue;
      const factor = (row[index] ?? 0) / (pivot[index] ?? 1);
      for (let at = index; at < row.length; at++) row[at] = (row[at] ?? 0) - factor * (pivot[at] ?? 0);
    }
  }
  return rows.map((row, index) => (row.at(-1) ?? 0) / (row[index] ?? 1));
}

/** One inverse-compositional Gauss-Newton step, and how many pixels it moved the frame by. */
function improve(fit: Fit, landmarks: Landmarks, { at, width, height, axes }: Level): [Fit, number] {
  const [warp, address] = [place(Float32Array.from(intoPixels(fit.warp, axes))), reserve(4 * 144)];
  const tolerance = 1 + 2.5 * fit.error;
  const inside = core()
    .alignmentSums(landmarks.at, landmarks.count, at, width, height, warp, fit.gain, tolerance, address);
  if (inside < Math.max(FEWEST_LANDMARKS, landmarks.count / 3)) return [{ ...fit, match: 0, likeness: 0 }, 0];
  const sums = floatsAt(address, 144);
  const sum = (row: number, column: number): number => sums[12 * row + column] ?? 0;
  const variance = sum(ERROR, ERROR) / sum(ONE, ONE);

  const terms = termsOfWarp(fit.warp);
  const perTerm = -axes.unit * Math.max(0.2, fit.gain);
  const step = solve(Array.from({ length: UNKNOWNS }, (_, row) => {
    const likely = (LIKELY_TERMS[row] ?? Infinity) * perTerm;
    const stiffness = 1e-3 + REDUNDANCY * variance / (likely * likely);
    const products = Array.from(
      { length: UNKNOWNS },
      (_, column) => sum(row, column) + (row === column ? stiffness : 0),
    );
    return [...products, sum(row, ERROR) - stiffness * (terms[row] ?? 0) * perTerm];
  })).slice(0, terms.length).map((change) => change / perTerm);
  const improved: Fit = {
    ...fit,
    warp: compose(fit.warp, warpOfTerms(step)),
    gain: sum(REFERENCE, FRAME) / (sum(REFERENCE, REFERENCE) + 1),
    match: sum(REFERENCE, FRAME) / Math.sqrt(sum(REFERENCE, REFERENCE) * sum(FRAME, FRAME) + 1),
    error: Math.sqrt(variance),
  };
  return [improved, axes.unit * Math.max(...step.map(Math.abs))];
}

function settle(start: Fit, landmarks: Landmarks, level: Level): Fit {
  let [fit, moved] = [start, Infinity];
  for (let step = 0; step < MOST_STEPS && moved > SETTLED_PIXELS; step++) {
    [fit, moved] = withScratch(() => improve(fit, landmarks, level));
  }
  return { ...fit, likeness: Math.max(fit.likeness, fit.match) };
}

function coarseShift(reference: Level, frame: Level): Warp {
  return withScratch(() => {
    const shift = reserve(8);
    core().searchShift(reference.at, frame.at, frame.width, frame.height, shift);
    return warpOfTerms(Array.from(wordsAt(shift, 2), (pixels) => pixels / frame.axes.unit));
  });
}

/** Prepares a reference in scratch memory, and gives a function that fits a frame to it, from coarse to fine. */
export function alignerFor(reference: Pyramid): (frame: Pyramid) => Fit {
  const stages = reference.levels.map((level) => ({ level, landmarks: landmarksOf(level) }));
  return (frame) => {
    const descend = (searches: boolean): Fit =>
      stages.reduce((fit: Fit, { level, landmarks }, index) => {
        const own = frame.levels[index] ?? level;
        return settle(index === 0 && searches ? { ...fit, warp: coarseShift(level, own) } : fit, landmarks, own);
      }, { warp: IDENTITY, gain: frame.brightness / reference.brightness, match: 0, likeness: 0, error: 10 });
    const searched = descend(true);
    if (searched.likeness > 0.8) return searched;
    // The search may have followed a reflection or a passer-by, while the camera stood still.
    const still = descend(false);
    return still.match > searched.match ? still : searched;
  };
}
