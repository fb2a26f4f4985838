import { core } from "../core.ts";
import type { Pixels } from "../pixels.ts";
import { smoothed } from "../planes.ts";
import { bytesAt, place, reserve, withScratch } from "../scratch.ts";
import { axesOf, betweenPixels, type Warp } from "./warp.ts";
import type { Pyramid } from "./pyramid.ts";

/** A frame to be merged, with its warp from the reference. */
export interface Layer {
  frame: Pixels;
  pyramid: Pyramid;
  warp: Warp;
}

/** The reference always counts a little, so that no pixel is left with no weight at all. */
const REFERENCE_FLOOR = 0.01;

function placeWarp({ frame, warp }: Layer, scale: number): number {
  return place(Float32Array.from(betweenPixels(warp, axesOf(frame, scale))));
}

/** Writes a layer's guide, and gives the gain that brings its exposure to that of the reference. */
function writeGuide(layer: Layer, reference: Layer, guide: number): number {
  const { at, width, height } = layer.pyramid.quarter;
  const warp = placeWarp(layer, 4);
  core().warpGuide(at, width, height, warp, 1, guide);
  // The median ratio of like places is moved neither by glare nor by what enters at the frame's edge.
  const [own, wanted] = [bytesAt(guide, width * height), bytesAt(reference.pyramid.quarter.at, width * height)];
  const ratios: number[] = [];
  for (let pixel = 0; pixel < own.length; pixel += 1 + 2 * (own.length >> 12)) {
    const [level = 0, target = 0] = [own[pixel], wanted[pixel]];
    if (Math.min(level, target) > 4 && Math.max(level, target) < 250) ratios.push(target / level);
  }
  const gain = Float64Array.from(ratios).sort()[ratios.length >> 1] ?? 1;
  if (gain !== 1) core().warpGuide(at, width, height, warp, gain, guide);
  return gain;
}

/** The weighted mean of the layers, in which a pixel counts only as far as it agrees with most of the others. */
export function mergeLayers(layers: Layer[], reference: Layer): Pixels {
  const { width, height } = reference.frame;
  const { quarter } = reference.pyramid;
  const cells = quarter.width * quarter.height;
  const guides = reserve(cells * layers.length);
  const gains = layers.map((layer, index) => writeGuide(layer, reference, guides + index * cells));
  core().weighGuides(guides, cells, layers.length, cells, reserve(cells));

  const sumBytes = 16 * height * Math.ceil(width / 4) * 4;
  const [sums, pixels] = [reserve(sumBytes), reserve(4 * width * (height + 1))];
  bytesAt(sums, sumBytes).fill(0);
  for (const [index, layer] of layers.entries()) {
    withScratch(() => {
      const weights = smoothed({ ...quarter, at: guides + index * cells });
      // Smoothing hides the seams, but must not let a rejected place back in.
      core().keepLesser(weights.at, guides + index * cells, cells);
      const warp = placeWarp(layer, 1);
      bytesAt(pixels, layer.frame.data.length).set(layer.frame.data);
      const floor = layer === reference ? REFERENCE_FLOOR : 0;
      core().addFrame(pixels, width, height, warp, gains[index] ?? 1, weights.at, floor, sums);
    });
  }
  core().resolveSums(sums, width, height, pixels);
  return { data: bytesAt(pixels, 4 * width * height).slice(), width, height };
}
