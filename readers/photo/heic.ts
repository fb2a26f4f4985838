// @ts-types="./heic-decode.d.ts"
import heic from "heic-decode";
import type { Raster } from "../../domain/evidence/raster.ts";
import { assertWithinPixelLimit, damagedPhoto, type DecodedPage, PARTLY_DECODED, type Photo } from "./photo.ts";
import { imageOf, type Libvips, rasterOf, withImages } from "./vips.ts";

type HeicImage = Awaited<ReturnType<typeof heic.all>>[number];

async function withFirstImage<T>(bytes: Uint8Array, work: (image: HeicImage) => T | Promise<T>): Promise<T> {
  try {
    const images = await heic.all({ buffer: bytes });
    try {
      if (!images[0]) throw new Error("The container holds no image.");
      return await work(images[0]);
    } finally {
      images.dispose();
    }
  } catch (error) {
    throw damagedPhoto(error);
  }
}

/** Whether the box of picture data runs past the end of the file. libheif leaves missing tiles blank without a word. */
export function isCutShort(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at + 16 <= bytes.length;) {
    // ISO 14496-12: a size of 1 means that a 64-bit size follows the type, and 0 means "to the end of the file".
    const size = view.getUint32(at) === 1 ? Number(view.getBigUint64(at + 8)) : view.getUint32(at);
    if (size < 8) return false;
    if (at + size > bytes.length) return String.fromCharCode(...bytes.subarray(at + 4, at + 8)) === "mdat";
    at += size;
  }
  return false;
}

/** Opens a HEIC photo, which libvips is built without. libheif applies the container's rotation and crop itself. */
export async function openHeic(vips: Libvips, bytes: Uint8Array): Promise<Photo> {
  const size = await withFirstImage(bytes, ({ width, height }) => ({ width, height }));
  assertWithinPixelLimit(size);
  return {
    pages: [size],
    async decode(_page, maxSide): Promise<DecodedPage> {
      const { data, width, height } = await withFirstImage(bytes, (image) => image.decode());
      const full: Raster = { data: new Uint8Array(data.buffer), width, height };
      const fit = { height: maxSide, size: "down" };
      const picture = withImages((own) => rasterOf(own(own(imageOf(vips, full)).thumbnailImage(maxSide, fit))));
      return isCutShort(bytes) ? { picture, warning: PARTLY_DECODED } : { picture };
    },
  };
}
