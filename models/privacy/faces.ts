import type * as Ort from "onnxruntime-web";
import type { Raster } from "../../domain/evidence/raster.ts";
import type { Box } from "../../domain/facts/fact.ts";

/** The faces in a picture, as boxes in its pixels. */
export type FaceFinder = (picture: Raster) => Promise<Box[]>;

const SIDE = 256;
const LEAST_CHANCE = 0.65;
/** The network's two grids of anchors, and its outputs for each. */
const GRIDS = [
  { cells: 16, anchors: 2, scores: "Identity:0", boxes: "Identity_2:0" },
  { cells: 8, anchors: 6, scores: "Identity_1:0", boxes: "Identity_3:0" },
];
/** Its boxes run from the brows to the chin. These take in the hair and ears. */
const [WIDER, TALLER] = [1.4, 1.8];

type Window = [x: number, y: number, side: number];

/** The whole picture, and overlapping parts of it, in which a distant face is large enough to find. */
function windowsOf({ width, height }: Raster): Window[] {
  return [1, 2.2].flatMap((zoom) => {
    const side = Math.max(width, height) / zoom;
    const starts = (length: number): number[] => {
      const steps = Math.ceil(Math.max(0, length - side) / (side * 0.7));
      return Array.from({ length: steps + 1 }, (_, at) => (at * (length - side)) / (steps || Infinity));
    };
    return starts(height).flatMap((y) => starts(width).map((x): Window => [x, y, side]));
  });
}

/** Red, green and blue from -1 to 1, each the mean of four points. Beyond the picture it is black. */
function sample({ data, width, height }: Raster, [left, top, side]: Window): Float32Array {
  const [values, step] = [new Float32Array(SIDE * SIDE * 3).fill(-1), side / SIDE / 2];
  for (let row = 0; row < 2 * SIDE; row++) {
    for (let column = 0; column < 2 * SIDE; column++) {
      const [x, y] = [Math.floor(left + (column + 0.5) * step), Math.floor(top + (row + 0.5) * step)];
      if (x >= width || y >= height) continue;
      const [from, to] = [(y * width + x) * 4, ((row >> 1) * SIDE + (column >> 1)) * 3];
      for (let channel = 0; channel < 3; channel++) {
        values[to + channel] = (values[to + channel] ?? 0) + (data[from + channel] ?? 0) / 510;
      }
    }
  }
  return values;
}

const holdsCentre = ([x, y, width, height]: Box, [left, top, across, down]: Box): boolean =>
  Math.abs(left + across / 2 - x - width / 2) < width / 2 && Math.abs(top + down / 2 - y - height / 2) < height / 2;

export async function createFaceFinder(
  ort: Pick<typeof Ort, "InferenceSession" | "Tensor">,
  weights: Uint8Array,
): Promise<FaceFinder> {
  const session = await ort.InferenceSession.create(weights, { executionProviders: ["wasm"], logSeverityLevel: 3 });
  return async (picture) => {
    const found: { chance: number; box: Box }[] = [];
    for (const [left, top, side] of windowsOf(picture)) {
      const outputs = await session.run({
        "input:0": new ort.Tensor("float32", sample(picture, [left, top, side]), [1, SIDE, SIDE, 3]),
      });
      for (const { cells, anchors, scores, boxes } of GRIDS) {
        for (let at = 0; at < cells * cells * anchors; at++) {
          const chance = 1 / (1 + Math.exp(-Number(outputs[scores]?.data[at])));
          if (!(chance >= LEAST_CHANCE)) continue;
          const [x = 0, y = 0, width = 0, height = 0] = [0, 1, 2, 3].map((part) =>
            (Number(outputs[boxes]?.data[at * 16 + part]) * side) / SIDE
          );
          const cell = Math.floor(at / anchors);
          const [middle, centre] = [
            left + ((cell % cells + 0.5) / cells) * side + x,
            top + ((Math.floor(cell / cells) + 0.5) / cells) * side + y,
          ];
          found.push({
            chance,
            box: [middle - (width * WIDER) / 2, centre - height * (TALLER - 0.7), width * WIDER, height * TALLER],
          });
        }
      }
    }
    const faces: Box[] = [];
    for (const { box } of found.sort((a, b) => b.chance - a.chance)) {
      if (!faces.some((face) => holdsCentre(face, box))) faces.push(box);
    }
    return faces;
  };
}
