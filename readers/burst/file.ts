import type { BurstSummary } from "../../domain/evidence/burst.ts";
import type { Raster } from "../../domain/evidence/raster.ts";
import { ReadError, type ReadOptions } from "../../domain/evidence/reading.ts";
import { fuseBurst } from "../../wasm/fusion.ts";
import { appraise } from "../appraise.ts";
import type { Findings } from "../engines.ts";
import { moveAnchor, rescaleBox } from "../photo/anchors.ts";
import { readCapture } from "../photo/capture.ts";
import type { Photo } from "../photo/photo.ts";
import type { PictureTools } from "../photo/scene.ts";
import { sniff } from "../sniff.ts";
import { unpackBurst } from "./container.ts";
import { type BurstFacts, readBurst } from "./read-burst.ts";

export type OpenPhoto = (bytes: Uint8Array, mediaType: string) => Promise<Photo>;

/** `picture` is missing where a frame could not be decoded whole. */
interface Frame {
  bytes: Uint8Array;
  picture?: Raster;
}

/** A camera's video frames fit this unshrunk, and the longest burst of them still fits a worker's memory. */
const WORKING_SIDE = 2048;

async function decodeFrame(bytes: Uint8Array, open: OpenPhoto): Promise<Frame> {
  const { mediaType, kind } = sniff(bytes);
  if (kind !== "photo" || !mediaType.startsWith("image/")) return { bytes };
  try {
    const { picture, warning } = await (await open(bytes, mediaType)).decode(1, WORKING_SIDE);
    return warning ? { bytes } : { bytes, picture };
  } catch (error) {
    if (error instanceof ReadError && error.code === "damaged_file") return { bytes };
    throw error;
  }
}

async function decodeFrames(file: Uint8Array, open: OpenPhoto): Promise<Frame[]> {
  const frames: Frame[] = [];
  for (const { bytes } of unpackBurst(file)) frames.push(await decodeFrame(bytes, open));
  if (frames.some(({ picture }) => picture)) return frames;
  throw new ReadError("damaged_file", "No frame of the burst is a whole photo. Take it again.");
}

const picturesOf = (frames: Frame[]): Raster[] => frames.flatMap(({ picture }) => picture ?? []);

/** The fused picture of a burst file, in which the anchors of its reading lie. */
export async function fuseBurstFile(file: Uint8Array, open: OpenPhoto): Promise<Raster> {
  return fuseBurst(picturesOf(await decodeFrames(file, open))).fused;
}

function measureBurst(pictures: Raster[]): BurstFacts {
  const fusion = fuseBurst(pictures);
  return { text: "", candidates: [], ...appraise(fusion.fused), ...fusion };
}

/** Reads a burst file. With no tools it is only fused and measured. */
export async function readBurstFile(
  file: Uint8Array,
  open: OpenPhoto,
  tools: PictureTools | undefined,
  options: ReadOptions,
): Promise<Findings> {
  const frames = await decodeFrames(file, open);
  const found = tools ? await readBurst(picturesOf(frames), tools, options) : measureBurst(picturesOf(frames));
  const { text, quality, perceptualHash, fused } = found;
  const whole = frames.filter(({ picture }) => picture);
  const burst: BurstSummary = {
    reference: frames.findIndex((frame) => frame === whole[found.reference]),
    frames: frames.map((frame) => {
      const { used, reason } = found.frames[whole.indexOf(frame)] ?? { used: false, reason: "damaged" };
      return reason ? { used, reason } : { used };
    }),
  };
  const capture = readCapture(whole[found.reference]?.bytes ?? file);
  const warnings = frames.flatMap(({ picture }, at) => picture ? [] : `Frame ${at + 1} is damaged, and was left out.`);
  return {
    text,
    candidates: found.candidates.map((each) => moveAnchor(each, 1, (box) => rescaleBox(box, fused, fused))),
    pages: [{ width: fused.width, height: fused.height }],
    quality,
    perceptualHash,
    burst,
    ...(capture ? { capture } : {}),
    ...(warnings.length > 0 ? { warnings } : {}),
  };
}
