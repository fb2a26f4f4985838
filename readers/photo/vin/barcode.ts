import type { Candidate } from "../../../domain/facts/fact.ts";
import { checkVin } from "../../../domain/facts/vin.ts";
import type { Barcode } from "../barcodes.ts";
import type { Scene } from "../scene.ts";
import { VIN_LENGTH } from "./alphabet.ts";

const MODEL = "vin-barcode/1";
const VIN_SHAPE = /^(?=.*[A-Z])[A-HJ-NPR-Z1-9][A-HJ-NPR-Z\d]{12}\d{4}$/;
/** Some labels pad the VIN, and registration cards put a three-letter field code before it. */
const MOST_PADDING = 3;
/** A UPS parcel number, which is one character longer than a VIN and starts like an American one. */
const PARCEL = /^1Z\w{16}$/;

/** The VINs in a barcode's content, which may hold other fields too. */
export function vinsInBarcode(text: string, knowsMaker: (vin: string) => boolean): string[] {
  return (text.toUpperCase().match(/[A-Z\d]+/g) ?? []).flatMap((field) => {
    // Code 39 labels put an I, which no VIN holds, before the VIN.
    const bare = field.replace(/^(VIN|I)/, "");
    if (bare.length === VIN_LENGTH) return VIN_SHAPE.test(bare) ? [bare] : [];
    if (bare.length < VIN_LENGTH || bare.length > VIN_LENGTH + MOST_PADDING || PARCEL.test(bare)) return [];
    // A stretch of any long code passes the check one time in eleven, so the maker must fit too.
    const checked = Array.from({ length: bare.length - VIN_LENGTH + 1 }, (_, at) => bare.slice(at, at + VIN_LENGTH))
      .filter((vin) => VIN_SHAPE.test(vin) && checkVin(vin) === "valid" && knowsMaker(vin));
    return checked.length === 1 ? checked : [];
  });
}

/** VINs from decoded barcodes. Bars are seldom misread, so the question is whether the code is a VIN at all. */
export function findBarcodeVins(barcodes: Barcode[], scene: Scene): Candidate[] {
  return barcodes.flatMap(({ text, box }) =>
    vinsInBarcode(text, scene.knowsMaker).flatMap((vin): Candidate[] => {
      const found = { field: "vin", value: vin, anchor: { page: 1, box }, model: MODEL } as const;
      const verdict = checkVin(vin);
      const known = scene.knowsMaker(vin);
      if (verdict === "mismatch") {
        const doubt = "The barcode's check digit does not agree with its other characters.";
        return scene.expected || known ? [{ ...found, confidence: 0.5, doubt }] : [];
      }
      if (known || (verdict === "valid" && scene.expected)) {
        return [{ ...found, confidence: verdict === "valid" ? 0.995 : 0.96 }];
      }
      const doubt = "The barcode has the form of a VIN, but its maker code is not known.";
      return verdict === "valid" || scene.expected ? [{ ...found, confidence: 0.75, doubt }] : [];
    })
  );
}
