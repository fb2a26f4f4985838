import type * as Ort from "onnxruntime-web/wasm";
import type { Raster } from "../../domain/evidence/raster.ts";
import type { Lattice } from "./lattice.ts";
import manifest from "./manifest.json" with { type: "json" };
import { findStrips, findTraces } from "./regions.ts";
import { heightened, type Planes, sampleStrip } from "./sample.ts";
import { pointIn, type Strip, stripOf } from "./strip.ts";

/** How a strip is shown to the recogniser. Different looks at one line make different mistakes. */
export interface Look {
  /** Widens (above 1) or narrows the characters. */
  stretch?: number;
  /** Straightens characters that lean. */
  slant?: number;
  tone?: "heightened" | "inverted";
}

export interface Detection {
  strips: Strip[];
  /** The courses of long lines that were too faint to be strips. They are worked out only if asked for. */
  traces(): Strip[];
}

/** A detector and a recogniser. They use nothing of the runtime around them, so they serve a server and a phone alike. */
export interface Ocr {
  /**
   * Where text is in `view`, which is the whole picture unless given. The view is scaled to about `side` by `side`
   * pixels in area and turned level, since the detector breaks up lines that run up or down.
   */
  detect(picture: Raster, side: number, view?: Strip): Promise<Detection>;
  /** The chances of each character along a strip. */
  recognize(picture: Raster, strip: Strip, look?: Look): Promise<Lattice>;
}

/** The quick networks find and read most codes. The careful ones read pages, and whatever the quick ones doubt. */
export type Grade = "quick" | "careful";
export type GradedOcr = Record<Grade, Ocr>;

/** The weights, by their names in the manifest. */
export type WeightsName = "detector" | "recognizer" | "quickDetector" | "quickRecognizer";
type Runtime = Pick<typeof Ort, "InferenceSession" | "Tensor">;

export const OCR_VERSION: string = manifest.version;

const CLASSES = ["", ...manifest.alphabet];
const DETECTOR_STRIDE = 32;
const MOST_ENLARGEMENT = 3;
const LONGEST_DETECTED_SIDE = 4096;
const LINE_HEIGHT = 48;
const PIXELS_PER_STEP = 8;
const LONGEST_LINE = 3200;
const BLANK: Raster = { data: new Uint8Array(4 * 192 * 48), width: 192, height: 48 };

function roundUp(value: number, multiple: number): number {
  return Math.max(1, Math.ceil(value / multiple)) * multiple;
}

/** All of a picture, as a strip. */
export function wholeOf({ width, height }: Raster): Strip {
  return stripOf([0, 0, width, height]);
}

async function start(ort: Runtime, weights: Uint8Array): Promise<(planes: Planes) => Promise<Float32Array>> {
  const session = await ort.InferenceSession.create(weights, { executionProviders: ["wasm"], logSeverityLevel: 3 });
  return async ({ values, width, height }) => {
    const [output] = Object.values(await session.run({ x: new ort.Tensor("float32", values, [1, 3, height, width]) }));
    if (!(output?.data instanceof Float32Array)) throw new TypeError("An OCR network gave no float tensor.");
    return output.data;
  };
}

async function startPair(ort: Runtime, detectorWeights: Uint8Array, recognizerWeights: Uint8Array): Promise<Ocr> {
  const detector = await start(ort, detectorWeights);
  const recognizer = await start(ort, recognizerWeights);
  return {
    async detect(picture, side, view = wholeOf(picture)): Promise<Detection> {
      const scale = Math.min(
        side / Math.sqrt(view.length * view.height),
        LONGEST_DETECTED_SIDE / Math.max(view.length, view.height),
        MOST_ENLARGEMENT,
      );
      const width = roundUp(view.length * scale, DETECTOR_STRIDE);
      const height = roundUp(view.height * scale, DETECTOR_STRIDE);
      // The picture is padded to the stride, not stretched to it, which would change the angles of its lines.
      const frame = { ...view, length: width / scale, height: height / scale };
      const chances = await detector(sampleStrip(picture, frame, width, height));
      const inPicture = ({ centre: [x, y], ...strip }: Strip): Strip => ({
        centre: pointIn(frame, (x - width / 2) / scale, (y - height / 2) / scale),
        length: strip.length / scale,
        height: strip.height / scale,
        angle: strip.angle + frame.angle,
      });
      return {
        strips: findStrips(chances, width).map(inPicture),
        traces: () => findTraces(chances, width).map(inPicture),
      };
    },

    async recognize(picture, strip, { stretch = 1, slant = 0, tone } = {}): Promise<Lattice> {
      const natural = stretch * LINE_HEIGHT * strip.length / strip.height;
      const width = roundUp(Math.min(LONGEST_LINE, Math.max(LINE_HEIGHT / 2, natural)), PIXELS_PER_STEP);
      const planes = sampleStrip(picture, strip, width, LINE_HEIGHT, slant);
      const chances = await recognizer(tone ? heightened(planes, tone === "inverted") : planes);
      return { chances, steps: chances.length / CLASSES.length, classes: CLASSES };
    },
  };
}

/** Starts the networks on an ONNX runtime that the caller has set up. */
export async function createOcr(
  ort: Runtime,
  load: (name: WeightsName) => Promise<Uint8Array>,
): Promise<GradedOcr> {
  const quick = await startPair(ort, await load("quickDetector"), await load("quickRecognizer"));
  const careful = await startPair(ort, await load("detector"), await load("recognizer"));
  // An engine optimises WebAssembly only once it has run, which would otherwise treble the time of the first photo.
  await quick.detect(BLANK, 192);
  for (const { recognize } of [quick, careful]) await recognize(BLANK, wholeOf(BLANK));
  return { quick, careful };
}
