import { withScratch } from "../scratch.ts";
import { alignerFor, type Fit } from "./align.ts";
import type { Pyramid } from "./pyramid.ts";
import { IDENTITY, termsOfWarp } from "./warp.ts";

export type Rejection = "blurred" | "misaligned" | "glare";

export interface Placement {
  pyramid: Pyramid;
  fit: Fit;
  reason?: Rejection;
}

export interface Choice {
  reference: number;
  placements: Placement[];
}

/** A frame with this much more of its area white than the clearest has is left out whole; less, pixel by pixel. */
const GLARING = 0.15;
const LEAST_LIKENESS = 0.4;
/** Beyond this, a warp's zoom, stretch, shear or tilt is not the work of an unsteady hand. */
const MOST_DISTORTION = 0.15;
/** Of the detail of the sharper frames, the share that a frame must have. */
const SHARP_ENOUGH = 0.8;
/** Of the reference's energy above its noise, the share that a frame exposed like it must have. */
const ENERGETIC_ENOUGH = 0.8;
const LIKE_EXPOSURE = 0.9;
const MOST_ATTEMPTS = 3;

function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * values.length)] ?? 0;
}

function sharpnessOf({ energy, brightness }: Pyramid): number {
  return energy / (brightness * brightness);
}

/** 1 for equal brightness, and less the more it differs either way. */
function exposureRatio(first: number, second: number): number {
  return Math.min(first / second, second / first);
}

/** Sharpest first. A frame exposed unlike the rest comes later, since noise or clipping may pass for its detail. */
function rankReferences(pyramids: Pyramid[], excessWhite: (pyramid: Pyramid) => number): Pyramid[] {
  const usual = quantile(pyramids.map(({ brightness }) => brightness), 0.5);
  const merit = (pyramid: Pyramid): number => {
    const ratio = exposureRatio(usual, pyramid.brightness);
    return sharpnessOf(pyramid) * ratio * ratio * ratio / (1 + 50 * excessWhite(pyramid));
  };
  return pyramids.toSorted((a, b) => merit(b) - merit(a));
}

function placeAgainst(reference: Pyramid, pyramids: Pyramid[], excessWhite: (pyramid: Pyramid) => number): Placement[] {
  const align = alignerFor(reference);
  const others = pyramids.filter((pyramid) => pyramid !== reference).map((pyramid) => {
    const fit = align(pyramid);
    return { pyramid, fit, detail: fit.gain / pyramid.brightness };
  });
  // Two sharp frames correlate by the share of their energy that is not noise.
  const signal = quantile(others.map(({ fit }) => fit.match), 0.75);
  const leastEnergy = reference.energy * (1 - (1 - ENERGETIC_ENOUGH) * signal);
  const isAligned = ({ match, likeness, warp }: Fit): boolean =>
    match >= signal / 2 && likeness >= LEAST_LIKENESS &&
    termsOfWarp(warp).slice(3).every((term) => Math.abs(term) < MOST_DISTORTION);
  const usualDetail = quantile(others.filter(({ fit }) => isAligned(fit)).map(({ detail }) => detail), 0.7);

  return pyramids.map((pyramid): Placement => {
    const other = others.find((each) => each.pyramid === pyramid);
    if (!other) return { pyramid, fit: { warp: IDENTITY, gain: 1, match: 1, likeness: 1, error: 0 } };
    const { fit, detail } = other;
    if (excessWhite(pyramid) > GLARING) return { pyramid, fit, reason: "glare" };
    const isDull = exposureRatio(pyramid.brightness, reference.brightness) > LIKE_EXPOSURE &&
      pyramid.energy < leastEnergy;
    if (!isAligned(fit)) {
      return { pyramid, fit, reason: isDull && fit.likeness >= LEAST_LIKENESS ? "blurred" : "misaligned" };
    }
    return isDull || detail < SHARP_ENOUGH * usualDetail ? { pyramid, fit, reason: "blurred" } : { pyramid, fit };
  });
}

/** Picks the reference, fits each frame to it, and says which frames to leave out. */
export function chooseFrames(pyramids: Pyramid[]): Choice {
  const clearest = quantile(pyramids.map(({ clipped }) => clipped), 0.25);
  const excessWhite = ({ clipped }: Pyramid): number => Math.max(0, clipped - clearest);
  const strays = ({ placements }: Choice): Pyramid[] =>
    placements.filter(({ reason }) => reason === "misaligned").map(({ pyramid }) => pyramid);

  // The sharpest frame may be the one in which the camera swung away. Then one of those that it did not fit is tried.
  let waiting = rankReferences(pyramids, excessWhite);
  const attempts: Choice[] = [];
  for (let next = waiting[0]; next && attempts.length < MOST_ATTEMPTS; next = waiting[0]) {
    const reference = next;
    const placements = withScratch(() => placeAgainst(reference, pyramids, excessWhite));
    const choice = { reference: pyramids.indexOf(reference), placements };
    if (2 * strays(choice).length <= pyramids.length) return choice;
    attempts.push(choice);
    waiting = waiting.filter((pyramid) => strays(choice).includes(pyramid));
  }
  return attempts.reduce((best, next) => strays(next).length < strays(best).length ? next : best);
}
