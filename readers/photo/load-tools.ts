// The Node entry runs the same WebAssembly as `onnxruntime-web/wasm`, which fails in a thread whose origin is a file.
import * as ort from "onnxruntime-web";
import manifest from "../../models/ocr/manifest.json" with { type: "json" };
import { createOcr, type GradedOcr, type Ocr } from "../../models/ocr/networks.ts";
import { createFaceFinder, type FaceFinder } from "../../models/privacy/faces.ts";
import { shippedPath } from "../../paths.ts";
import { loadVehicleCatalog } from "../vehicle/catalog.ts";
import { createBarcodeScanner } from "./barcodes.ts";
import { readPackageFile } from "./package-file.ts";
import type { PictureTools } from "./scene.ts";

async function runtime(): Promise<typeof ort> {
  ort.env.wasm.numThreads = 1;
  ort.env.wasm.wasmBinary ??= await readPackageFile("onnxruntime-web/ort-wasm-simd-threaded.wasm");
  return ort;
}

async function loadOcr(): Promise<GradedOcr> {
  return createOcr(await runtime(), (name) => Deno.readFile(shippedPath(`models/ocr/${manifest[name].file}`)));
}

export async function loadFaceFinder(): Promise<FaceFinder> {
  return createFaceFinder(await runtime(), await Deno.readFile(shippedPath("models/privacy/faces.onnx")));
}

/** Loads the picture tools from the server's disk. `onActivity` is called each time that a network is run. */
export async function loadPictureTools(onActivity: () => void): Promise<PictureTools> {
  const { quick, careful } = await loadOcr();
  const watched = (ocr: Ocr): Ocr => ({
    detect: (picture, side, view) => ocr.detect(picture, side, view).finally(onActivity),
    recognize: (picture, strip, look) => ocr.recognize(picture, strip, look).finally(onActivity),
  });
  const zxing = await readPackageFile("zxing-wasm/reader/zxing_reader.wasm");
  return {
    ocr: { quick: watched(quick), careful: watched(careful) },
    scanBarcodes: await createBarcodeScanner(zxing.buffer),
    knowsMaker: (await loadVehicleCatalog()).knowsMaker,
  };
}
