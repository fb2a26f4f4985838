import type { Raster } from "../domain/evidence/raster.ts";

const JPEG = { type: "image/jpeg", quality: 0.92 };
const THUMBNAIL_SIDE = 112;

/** Draws straight onto a canvas of the final size: iOS gives a blank one past 16 megapixels. */
function drawn(bitmap: ImageBitmap, maxSide: number): OffscreenCanvasRenderingContext2D {
  const scale = Math.min(1, maxSide / Math.max(bitmap.width, bitmap.height));
  const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.max(1, Math.round(side * scale)));
  const context = new OffscreenCanvas(width ?? 1, height ?? 1).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("This browser cannot draw pictures.");
  context.imageSmoothingQuality = "high";
  context.drawImage(bitmap, 0, 0, context.canvas.width, context.canvas.height);
  bitmap.close();
  return context;
}

/** A bitmap's pixels. Like the other functions here, it closes the bitmap. */
export function rasterOf(bitmap: ImageBitmap, maxSide: number): Raster {
  const context = drawn(bitmap, maxSide);
  const { data, width, height } = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  return { data: new Uint8Array(data.buffer), width, height };
}

export function jpegOf(bitmap: ImageBitmap): Promise<Blob> {
  return drawn(bitmap, Infinity).canvas.convertToBlob(JPEG);
}

/** A small picture as a data address; nothing for a file that this browser cannot show, such as HEIC in Chrome. */
export async function thumbnailOf(file: Blob): Promise<string | undefined> {
  const bitmap = await createImageBitmap(file).catch(() => undefined);
  const small = await (bitmap && drawn(bitmap, THUMBNAIL_SIDE).canvas.convertToBlob({ ...JPEG, quality: 0.7 }));
  return small && `data:image/jpeg;base64,${btoa(String.fromCharCode(...new Uint8Array(await small.arrayBuffer())))}`;
}
