import { LIMITS } from "../../domain/evidence/limits.ts";
import type { Raster } from "../../domain/evidence/raster.ts";
import { type PageSize, ReadError } from "../../domain/evidence/reading.ts";
import { assertWithinPixelLimit, damagedPhoto, type DecodedPage, PARTLY_DECODED, type Photo } from "./photo.ts";
import { type Libvips, rasterOf, type VipsImage, withImages } from "./vips.ts";

/** EXIF orientations from this one on store the picture on its side. */
const FIRST_SIDEWAYS_ORIENTATION = 5;

function blameFile(error: unknown): Error {
  return error instanceof ReadError ? error : damagedPhoto(error);
}

function headerNumber(image: VipsImage, name: string): number {
  return image.getTypeof(name) ? image.getInt(name) : 1;
}

function uprightSize(image: VipsImage): PageSize {
  const { width, height } = image;
  const sideways = headerNumber(image, "orientation") >= FIRST_SIDEWAYS_ORIENTATION;
  return sideways ? { width: height, height: width } : { width, height };
}

function measurePages(vips: Libvips, bytes: Uint8Array, paged: boolean): PageSize[] {
  return withImages((own) => {
    // One source serves every page, where each buffer would be another copy of the file.
    const source = vips.Source.newFromMemory(bytes);
    try {
      const first = own(vips.Image.newFromSource(source));
      const count = paged ? headerNumber(first, "n-pages") : 1;
      if (count > LIMITS.pages) {
        const message = `The file has ${count} pages, and the limit is ${LIMITS.pages}. Split it and send the parts.`;
        throw new ReadError("too_many_pages", message);
      }
      return Array.from(
        { length: count },
        (_, page) => uprightSize(page === 0 ? first : own(vips.Image.newFromSource(source, `page=${page}`))),
      );
    } finally {
      source.delete();
    }
  });
}

function shrink(vips: Libvips, bytes: Uint8Array, maxSide: number, loaderOptions: string[]): Raster {
  // A thumbnail is decoded in bands and turned upright, so the full-size picture is never held in memory.
  const options = { height: maxSide, size: "down", option_string: loaderOptions.join(",") };
  return withImages((own) => rasterOf(own(vips.Image.thumbnailBuffer(bytes, maxSide, options))));
}

function decodePage(vips: Libvips, bytes: Uint8Array, page: number, maxSide: number): DecodedPage {
  const choice = page > 1 ? [`page=${page - 1}`] : [];
  try {
    return { picture: shrink(vips, bytes, maxSide, [...choice, "fail_on=error"]) };
  } catch {
    return { picture: shrink(vips, bytes, maxSide, choice), warning: PARTLY_DECODED };
  }
}

/** Opens a JPEG, PNG, WebP, AVIF, TIFF or GIF, reading only its header. An animation gives its first frame. */
export function openPhoto(vips: Libvips, bytes: Uint8Array, mediaType: string): Photo {
  try {
    const pages = measurePages(vips, bytes, mediaType === "image/tiff");
    pages.forEach(assertWithinPixelLimit);
    return {
      pages,
      decode: (page, maxSide) =>
        Promise.try(decodePage, vips, bytes, page, maxSide).catch((error) => Promise.reject(blameFile(error))),
    };
  } catch (error) {
    throw blameFile(error);
  }
}
