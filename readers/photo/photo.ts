import { LIMITS } from "../../domain/evidence/limits.ts";
import type { Raster } from "../../domain/evidence/raster.ts";
import { type PageSize, ReadError } from "../../domain/evidence/reading.ts";

export interface DecodedPage {
  picture: Raster;
  /** Set when only part of the picture could be decoded. */
  warning?: string;
}

/** A photo whose header has been read. Only a TIFF has more than one page. */
export interface Photo {
  /** Upright, at the original's size. */
  pages: PageSize[];
  /** Decodes a page, counted from 1, shrunk to fit `maxSide`. */
  decode(page: number, maxSide: number): Promise<DecodedPage>;
}

export const PARTLY_DECODED =
  "The photo is damaged or cut short, so part of it may be missing. Ask for it to be sent again.";

/** Refuses a picture that is too large to decode. */
export function assertWithinPixelLimit({ width, height }: PageSize): void {
  if (width * height <= LIMITS.pixels) return;
  throw new ReadError(
    "too_many_pixels",
    `The photo is ${width} by ${height} pixels, and the limit is ${LIMITS.pixels / 1e6} megapixels. ` +
      "Send a smaller copy.",
  );
}

/** The error for a photo that its decoder rejects. */
export function damagedPhoto(cause: unknown): ReadError {
  return new ReadError("damaged_file", "The photo is damaged or incomplete. Ask for it to be sent again.", { cause });
}
