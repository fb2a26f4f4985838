/** The device's reader. A page owns it, since a service worker can neither load models on demand nor start workers. */
import "../device/polyfills.ts";
import { expose } from "comlink";
import type { Frame } from "../device/camera.ts";
import { readPackFile } from "../device/pack.ts";
import { jpegOf, rasterOf, thumbnailOf } from "../device/pictures.ts";
import type { PageSize, ReadOptions } from "../domain/evidence/reading.ts";
import type { Candidate } from "../domain/facts/fact.ts";
import { findFacts } from "../domain/facts/find/find.ts";
import { causeModel } from "../models/cause/model.ts";
import { createOcr } from "../models/ocr/networks.ts";
import { packBurst, unpackBurst } from "../readers/burst/container.ts";
import { readBurst } from "../readers/burst/read-burst.ts";
import { moveAnchor, rescaleBox } from "../readers/photo/anchors.ts";
import { createBarcodeScanner } from "../readers/photo/barcodes.ts";
import { readPicture } from "../readers/photo/read-picture.ts";
import type { PictureTools } from "../readers/photo/scene.ts";
import { makerOf } from "../readers/vehicle/decode.ts";
import type { VehicleTables } from "../readers/vehicle/tables.ts";

/** A camera frame is read whole. A larger photo is shrunk to this; the server reads it again at full size. */
const WORKING_SIDE = 1920;

async function loadTools(): Promise<PictureTools> {
  // The plain WebAssembly build, on one thread: the WebGPU build and shared memory each crash Safari.
  const ort = await import("onnxruntime-web/wasm");
  ort.env.wasm.numThreads = 1;
  ort.env.wasm.wasmBinary = await readPackFile("runtime");
  const tables: VehicleTables = JSON.parse(new TextDecoder().decode(await readPackFile("makers")));
  return {
    ocr: await createOcr(ort, async (name) => new Uint8Array(await readPackFile(name))),
    scanBarcodes: await createBarcodeScanner(await readPackFile("barcodes")),
    knowsMaker: (vin) => makerOf(vin, tables) !== undefined,
  };
}

let tools: Promise<PictureTools> | undefined;
let last: Promise<unknown> = Promise.resolve();

/** Runs one piece of reading at a time: the networks cannot be entered twice. */
function withTools<T>(work: (tools: PictureTools) => Promise<T>): Promise<T> {
  const result = last.then(async () => await work(await (tools ??= loadTools())));
  last = result.catch(() => (tools = undefined));
  return result;
}

const inPixelsOf = (original: PageSize, read: PageSize, candidates: Candidate[]): Candidate[] =>
  candidates.map((candidate) => moveAnchor(candidate, 1, (box) => rescaleBox(box, read, original)));

const reader = {
  /** Loads the models while the adjuster is still aiming. */
  warmUp: (): Promise<void> => withTools(async () => {}),

  readPhoto: (file: Blob, options: ReadOptions): Promise<Candidate[]> =>
    withTools(async (tools) => {
      const bitmap = await createImageBitmap(file);
      const original = { width: bitmap.width, height: bitmap.height };
      const picture = rasterOf(bitmap, WORKING_SIDE);
      return inPixelsOf(original, picture, (await readPicture(picture, tools, options)).candidates);
    }),

  /** Packs a photo and the frames that followed it into one burst file. */
  async packBurst(first: Blob, later: Frame[]): Promise<Uint8Array<ArrayBuffer>> {
    const bytesOf = async (jpeg: Blob): Promise<Uint8Array> => new Uint8Array(await jpeg.arrayBuffer());
    const frames = [{ bytes: await bytesOf(first), takenAtMs: 0 }];
    for (const { bitmap, afterMs } of later) {
      frames.push({ bytes: await bytesOf(await jpegOf(bitmap)), takenAtMs: afterMs });
    }
    return packBurst(frames);
  },

  /** Reads from the file, not from the camera's frames, so that the device fuses what the server will. */
  readBurst: (file: Uint8Array, options: ReadOptions): Promise<Candidate[]> =>
    withTools(async (tools) => {
      const bitmaps = await Promise.all(
        unpackBurst(file).map(({ bytes }) => createImageBitmap(new Blob([bytes.slice()]))),
      );
      const original = { width: bitmaps[0]?.width ?? 1, height: bitmaps[0]?.height ?? 1 };
      const { fused, candidates } = await readBurst(
        bitmaps.map((bitmap) => rasterOf(bitmap, WORKING_SIDE)),
        tools,
        options,
      );
      return inPixelsOf(original, fused, candidates);
    }),

  readNote: (text: string, options: ReadOptions): Candidate[] => findFacts(text, options, causeModel),
  thumbnailOf,
};

export type DeviceReader = typeof reader;
expose(reader);
