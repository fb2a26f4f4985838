import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import Vips from "wasm-vips";
import type { Raster } from "../../domain/evidence/raster.ts";

export type Libvips = Awaited<ReturnType<typeof Vips>>;
export type VipsImage = InstanceType<Libvips["Image"]>;

/** Starts libvips with one working thread and without the decoders that it marks as unfit for untrusted files. */
export async function loadVips(): Promise<Libvips> {
  const vips = await Vips({
    dynamicLibraries: ["vips-heif.wasm"],
    preRun: ({ ENV }: { ENV: Record<string, string> }) => {
      // A worker may read only the program's files and write none. Left alone, libvips looks for plug-ins where it
      // was compiled, and spills large pictures to disk.
      ENV.VIPSHOME = dirname(fileURLToPath(import.meta.resolve("wasm-vips")));
      ENV.VIPS_DISC_THRESHOLD = "2000m";
      // Setting this turns off its warnings, of which a damaged file gives one for each row.
      ENV.VIPS_WARNING = "1";
    },
  });
  vips.blockUntrusted(true);
  vips.concurrency(1);
  vips.Cache.max(0);
  return vips;
}

/** Runs `work`, then frees each image that it passed through `own`: WebAssembly memory has no garbage collector. */
export function withImages<T>(work: (own: (image: VipsImage) => VipsImage) => T): T {
  const images: VipsImage[] = [];
  try {
    return work((image) => {
      images.push(image);
      return image;
    });
  } finally {
    for (const image of images.reverse()) image.delete();
  }
}

/** A raster as an image, which the caller frees. */
export function imageOf(vips: Libvips, { data, width, height }: Raster): VipsImage {
  return withImages((own) =>
    own(vips.Image.newFromMemory(data, width, height, 4, vips.BandFormat.uchar)).copy({ interpretation: "srgb" })
  );
}

/** Any image as opaque 8-bit sRGB. What is transparent is laid on white, as on paper. */
export function rasterOf(image: VipsImage): Raster {
  return withImages((own) => {
    const colour = own(image.colourspace("srgb"));
    const opaque = colour.hasAlpha() ? own(colour.flatten({ background: [255] })) : colour;
    const rgba = own(own(own(opaque.extractBand(0, { n: 3 })).bandjoin(255)).cast("uchar"));
    const { buffer, byteOffset, byteLength } = rgba.writeToMemory();
    return { data: new Uint8Array(buffer, byteOffset, byteLength), width: rgba.width, height: rgba.height };
  });
}

/** A picture shrunk to fit `maxSide`. It is never enlarged. */
export function fitWithin(vips: Libvips, picture: Raster, maxSide: number): Raster {
  return withImages((own) =>
    rasterOf(own(own(imageOf(vips, picture)).thumbnailImage(maxSide, { height: maxSide, size: "down" })))
  );
}
