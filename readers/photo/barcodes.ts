import { prepareZXingModule, readBarcodes, type ReaderOptions } from "zxing-wasm/reader";
import type { Raster } from "../../domain/evidence/raster.ts";
import type { Box } from "../../domain/facts/fact.ts";
import { boxAround, type Point } from "../../models/ocr/strip.ts";

export interface Barcode {
  text: string;
  box: Box;
}

export type BarcodeScanner = (picture: Raster) => Promise<Barcode[]>;

/** The symbologies on vehicle labels, registration cards and rating plates. */
const OPTIONS: ReaderOptions = {
  formats: ["Code39Std", "Code128", "DataMatrix", "QRCode", "PDF417"],
  textMode: "Plain",
  maxNumberOfSymbols: 12,
};
/** A linear code can be decoded from one row of pixels, which is too thin to tap. */
const LEAST_SIDE = 16;

function boxOfCorners(corners: Point[]): Box {
  const [x, y, width, height] = boxAround(corners);
  const [padX, padY] = [Math.max(0, LEAST_SIDE - width), Math.max(0, LEAST_SIDE - height)];
  return [x - padX / 2, y - padY / 2, width + padX, height + padY];
}

/** Starts ZXing from the given WebAssembly. Left to itself it would fetch that from a CDN. */
export async function createBarcodeScanner(wasmBinary: ArrayBuffer): Promise<BarcodeScanner> {
  await prepareZXingModule({ overrides: { wasmBinary }, fireImmediately: true });
  return async ({ data, width, height }) => {
    const results = await readBarcodes(new ImageData(new Uint8ClampedArray(data), width, height), OPTIONS);
    return results.map(({ text, position: { topLeft, topRight, bottomRight, bottomLeft } }) => ({
      text,
      box: boxOfCorners([topLeft, topRight, bottomRight, bottomLeft].map(({ x, y }) => [x, y])),
    }));
  };
}
