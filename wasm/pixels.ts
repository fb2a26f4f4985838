/** Upright pixels, four bytes (RGBA) each. */
export interface Pixels {
  data: Uint8Array;
  width: number;
  height: number;
}

export type Point = [x: number, y: number];

/** The kernels trust the sizes that they are given, so a picture is checked on its way in. */
export function assertPixels({ data, width, height }: Pixels): void {
  const isSized = Number.isInteger(width) && Number.isInteger(height) && width > 0 && height > 0;
  if (isSized && data.length === 4 * width * height) return;
  throw new RangeError(`${data.length} bytes are not the RGBA pixels of a ${width} by ${height} picture.`);
}
