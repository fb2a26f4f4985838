import type * as Ort from "onnxruntime-web/wasm";
import type { Raster } from "../../domain/evidence/raster.ts";
import type { Lattice } from "./lattice.ts";
import manifest from "./manifest.json" with { type: "json" };
import { findStrips } from "./regions.ts";
import { heightened, type Planes, sampleStrip } from "./sample.ts";
import { pointIn, type Strip, stripOf, turned } from "./strip.ts";

/** How a strip is shown to the recogniser. Different looks at one line make different mistakes. */
export interface Look {
  /** Widens (above 1) or narrows the characters. */
  stretch?: number;
  /** Straightens characters that lean. */
  slant?: number;
  tone?: "heightened" | "inverted";
}

/** The two networks. They use nothing of the runtime around them, so they serve a server and a phone alike. */
export interface Ocr {
  /**
   * Where text is, looking at the picture scaled to about `side` by `side` pixels in area. `sideways` gives it a
   * quarter turn first, since the detector breaks up lines that run up or down.
   */
  detect(picture: Raster, side: number, sideways?: boolean): Promise<Strip[]>;
  /** The chances of each character along a strip. */
  recognize(picture: Raster, strip: Strip, look?: Look): Promise<Lattice>;
}

export interface OcrWeights {
  detector: Uint8Array;
  recognizer: Uint8Array;
}

export const OCR_VERSION: string = manifest.version;

const CLASSES = ["", ...manifest.alphabet];
const DETECTOR_STRIDE = 32;
const MOST_ENLARGEMENT = 3;
const LONGEST_DETECTED_SIDE = 4096;
const LINE_HEIGHT = 48;
const PIXELS_PER_STEP = 8;
const LONGEST_LINE = 3200;

function roundUp(value: number, multiple: number): number {
  return Math.max(1, Math.ceil(value / multiple)) * multiple;
}

/** Starts the networks on an ONNX runtime that the caller has set up. */
export async function createOcr(
  ort: Pick<typeof Ort, "InferenceSession" | "Tensor">,
  weights: OcrWeights,
): Promise<Ocr> {
  const settings: Ort.InferenceSession.SessionOptions = { executionProviders: ["wasm"], logSeverityLevel: 3 };
  const detector = await ort.InferenceSession.create(weights.detector, settings);
  const recognizer = await ort.InferenceSession.create(weights.recognizer, settings);

  async function infer(session: Ort.InferenceSession, { values, width, height }: Planes): Promise<Float32Array> {
    const [output] = Object.values(await session.run({ x: new ort.Tensor("float32", values, [1, 3, height, width]) }));
    if (!(output?.data instanceof Float32Array)) throw new TypeError("An OCR network gave no float tensor.");
    return output.data;
  }

  return {
    async detect(picture, side, sideways = false): Promise<Strip[]> {
      const scale = Math.min(
        side / Math.sqrt(picture.width * picture.height),
        LONGEST_DETECTED_SIDE / Math.max(picture.width, picture.height),
        MOST_ENLARGEMENT,
      );
      const whole = turned(stripOf([0, 0, picture.width, picture.height]), sideways ? 1 : 0);
      const width = roundUp(whole.length * scale, DETECTOR_STRIDE);
      const height = roundUp(whole.height * scale, DETECTOR_STRIDE);
      // The picture is padded to the stride, not stretched to it, which would change the angles of its lines.
      const frame = { ...whole, length: width / scale, height: height / scale };
      const chances = await infer(detector, sampleStrip(picture, frame, width, height));
      return findStrips(chances, width).map(({ centre: [x, y], ...strip }) => ({
        centre: pointIn(frame, (x - width / 2) / scale, (y - height / 2) / scale),
        length: strip.length / scale,
        height: strip.height / scale,
        angle: strip.angle + frame.angle,
      }));
    },

    async recognize(picture, strip, { stretch = 1, slant = 0, tone } = {}): Promise<Lattice> {
      const natural = stretch * LINE_HEIGHT * strip.length / strip.height;
      const width = roundUp(Math.min(LONGEST_LINE, Math.max(LINE_HEIGHT / 2, natural)), PIXELS_PER_STEP);
      const planes = sampleStrip(picture, strip, width, LINE_HEIGHT, slant);
      const chances = await infer(recognizer, tone ? heightened(planes, tone === "inverted") : planes);
      return { chances, steps: chances.length / CLASSES.length, classes: CLASSES };
    },
  };
}
