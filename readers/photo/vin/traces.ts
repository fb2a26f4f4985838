import { type Line, readLine } from "../../../models/ocr/lines.ts";
import { pointIn, type Strip, turned } from "../../../models/ocr/strip.ts";
import type { Scene } from "../scene.ts";
import { isPlainlyVin } from "./find.ts";

const MOST_TRACES = 2;
/** In pixels: five for each character. */
const SHORTEST = 85;
/** A VIN's strip is about this many times longer than high. */
const ASPECT = 15;
/** In heights of the strip. A trace may follow the text, the bars beside it, or the gap between them. */
const OFFSETS = [0, -0.35, 0.35];

const legibility = ({ text, confidence }: Line): number => text.replace(/[^A-Z\d]/g, "").length * confidence ** 3;

/**
 * The most legible line along each of the detector's faint traces. On a windscreen plate the VIN stands so close to
 * its barcode that the detector takes the two for a pattern.
 */
export async function readAlongTraces(scene: Scene, traces: Strip[]): Promise<Line[]> {
  const lines: Line[] = [];
  for (const trace of traces.filter(({ length }) => length > SHORTEST).slice(0, MOST_TRACES)) {
    const level = Math.cos(trace.angle) < 0 ? turned(trace, 2) : trace;
    const [length, height] = [1.08 * trace.length, trace.length / ASPECT];
    const tries: Line[] = [];
    for (const course of [level, turned(level, 2)]) {
      for (const offset of OFFSETS) {
        const strip = { ...course, centre: pointIn(course, 0, offset * height), length, height };
        tries.push(await readLine(scene.ocr.quick, scene.picture, strip));
      }
      if (tries.some((line) => isPlainlyVin(scene, line))) break;
    }
    lines.push(tries.reduce((best, next) => legibility(next) > legibility(best) ? next : best));
  }
  return lines;
}
