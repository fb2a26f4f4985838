/** Upright pixels, four bytes (RGBA) each. */
export interface Raster {
  data: Uint8Array;
  width: number;
  height: number;
}
