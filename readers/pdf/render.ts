import { ReadError } from "../../domain/evidence/reading.ts";
import type { Raster } from "../engines.ts";
import { type PdfPage, withPage, withPdf } from "./document.ts";

/** FPDF_ANNOT with FPDF_REVERSE_BYTE_ORDER, which gives RGBA in place of BGRA. */
const FLAGS = 0x01 | 0x10;
const WHITE = 0xffffffff;

/** Draws an open page, upright and with its form fields, so that its longer side is `maxSide` pixels. */
export function drawPage(page: PdfPage, maxSide: number): Raster {
  const { pdfium, handle, form } = page;
  const scale = maxSide / Math.max(page.width, page.height);
  const [width, height] = [Math.max(1, Math.round(page.width * scale)), Math.max(1, Math.round(page.height * scale))];
  const bitmap = pdfium.FPDFBitmap_Create(width, height, 1);
  if (!bitmap) {
    throw new ReadError(
      "too_many_pixels",
      `There is no room to draw a page ${maxSide} pixels long. Ask for a smaller picture.`,
    );
  }
  try {
    pdfium.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
    pdfium.FPDF_RenderPageBitmap(bitmap, handle, 0, 0, width, height, 0, FLAGS);
    pdfium.FPDF_FFLDraw(form, bitmap, handle, 0, 0, width, height, 0, FLAGS);
    const pixels = pdfium.FPDFBitmap_GetBuffer(bitmap);
    return { data: pdfium.pdfium.HEAPU8.slice(pixels, pixels + width * height * 4), width, height };
  } finally {
    pdfium.FPDFBitmap_Destroy(bitmap);
  }
}

/** A picture of one page, counted from 1. Throws `ReadError` if the file or the page cannot be opened. */
export function renderPdfPage(bytes: Uint8Array, page: number, maxSide: number): Promise<Raster> {
  return withPdf(bytes, (pdf) => withPage(pdf, page, (opened) => drawPage(opened, maxSide)));
}
