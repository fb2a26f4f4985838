import type { Raster } from "../../domain/evidence/raster.ts";
import type { GradedOcr } from "../../models/ocr/networks.ts";
import type { BarcodeScanner } from "./barcodes.ts";

/** What reading a picture needs. The server and the phone each load these in their own way. */
export interface PictureTools {
  ocr: GradedOcr;
  scanBarcodes: BarcodeScanner;
  /** Whether the first three characters of a VIN are a manufacturer's code in the vehicle tables. */
  knowsMaker(vin: string): boolean;
}

/** A picture being searched for one kind of code. */
export interface Scene extends PictureTools {
  picture: Raster;
  /** Whether the photographer said that the picture shows this kind of code. */
  expected: boolean;
  /** The latest model year that a vehicle in it can have. */
  latestYear: number;
}
