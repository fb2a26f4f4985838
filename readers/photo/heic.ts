// @ts-types="./heic-decode.d.ts"
import heic from "heic-decode";
import type { Raster } from "../../domain/evidence/raster.ts";
import { assertWithinPixelLimit, damagedPhoto, type DecodedPage, type Photo } from "./photo.ts";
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
      return { picture: withImages((own) => rasterOf(own(own(imageOf(vips, full)).thumbnailImage(maxSide, fit)))) };
    },
  };
}
