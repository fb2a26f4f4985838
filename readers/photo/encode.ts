import type { Raster } from "../../domain/evidence/raster.ts";
import { readPackageFile } from "./package-file.ts";
import { imageOf, type Libvips, withImages } from "./vips.ts";

export type Encoder = (picture: Raster) => Promise<Uint8Array>;

/** Of libavif's speeds, 0 to 10. A preview is made once and waited for, so time counts for more than size. */
const AVIF_SPEED = 9;
const AVIF_QUALITY = 60;
const JPEG_QUALITY = 82;

/** Starts the AVIF encoder. */
export async function loadAvifEncoder(): Promise<Encoder> {
  const { default: encode, init } = await import("@jsquash/avif/encode.js");
  await init(await WebAssembly.compile(await readPackageFile("@jsquash/avif/codec/enc/avif_enc.wasm")));
  return async ({ data, width, height }) => {
    // The encoder reads the whole buffer behind the pixels, so they get one of their own.
    const pixels = new ImageData(new Uint8ClampedArray(data), width, height);
    return new Uint8Array(await encode(pixels, { speed: AVIF_SPEED, quality: AVIF_QUALITY }));
  };
}

/** A picture as a JPEG without metadata. */
export function encodeJpeg(vips: Libvips, picture: Raster): Uint8Array {
  return withImages((own) =>
    own(own(imageOf(vips, picture)).flatten({ background: [255] })).jpegsaveBuffer({ Q: JPEG_QUALITY, keep: "none" })
  );
}
