import type { Raster } from "../../domain/evidence/raster.ts";
import type { Target } from "../../domain/evidence/reading.ts";
import { aspectOf } from "../../models/ocr/lines.ts";
import { type Grade, wholeOf } from "../../models/ocr/networks.ts";
import { type Strip, turned } from "../../models/ocr/strip.ts";

/** One search of a whole picture. `side` is the detector's scale, as the side of a square. */
export interface Pass {
  side: number;
  detector: Grade;
  recognizer: Grade;
  /** For a label at right angles to the other text. */
  sideways?: boolean;
  /** The pass is made only while no code has this much confidence. */
  below: number;
}

const quick = (side: number, below: number): Pass => ({ side, detector: "quick", recognizer: "quick", below });
const careful = (side: number, below: number): Pass => ({ side, detector: "careful", recognizer: "careful", below });

/** A VIN read this well was found whole, and another pass would only find it again. */
export const FOUND = 0.05;

/** The cheapest first. Most photos of a code need no other. */
export const PASSES: Record<Target | "any", Pass[]> = {
  vin: [quick(384, 1), quick(640, FOUND), { ...quick(448, FOUND), sideways: true }, {
    ...careful(448, FOUND),
    recognizer: "quick",
  }],
  plate: [quick(512, 1), quick(896, 0.7), { ...careful(640, 0.3), recognizer: "quick" }, {
    ...quick(512, 0.1),
    sideways: true,
  }],
  serial: [quick(640, 1), { ...quick(640, 0.6), sideways: true }, careful(640, 0.6), quick(1024, 0.3)],
  any: [quick(512, 1), { ...quick(512, 0.3), sideways: true }, quick(896, 0.3)],
};

/** A picture this many times longer than it is high may be one line, cut too close for the detector. */
const ONE_LINE = { least: 4, most: 40 };
/** How many times longer than high the strip of a code is. */
const SHAPES = { vin: { least: 2, usual: 11, most: Infinity }, plate: { least: 0, usual: 3.5, most: 10 } };
const MOST_SUSPECTS = 30;

/** The strips that could hold the target, the likeliest first: those of its shape, in large characters. */
export function worthReading(strips: Strip[], picture: Raster, target?: Target): Strip[] {
  if (strips.length === 0) {
    return [wholeOf(picture), turned(wholeOf(picture), 1)]
      .filter((strip) => aspectOf(strip) >= ONE_LINE.least && aspectOf(strip) <= ONE_LINE.most);
  }
  if (target !== "vin" && target !== "plate") return strips;
  const { least, usual, most } = SHAPES[target];
  const promise = (strip: Strip): number => Math.log(strip.height) - Math.abs(Math.log(aspectOf(strip) / usual));
  return strips.filter((strip) => aspectOf(strip) > least && aspectOf(strip) < most)
    .sort((a, b) => promise(b) - promise(a)).slice(0, target === "plate" ? MOST_SUSPECTS : undefined);
}
