import type { Box } from "../../domain/facts/fact.ts";
import type { PdfPage } from "./document.ts";

/** Device coordinates are whole numbers, so the page is mapped at this many to a point. */
const PRECISION = 1000;
const PROBE = 100;

/** Gives a function that turns the rectangle in the page's scratch bytes into a box on the upright, cropped page. */
export function scratchBoxReader({ pdfium, handle, scratch, width, height }: PdfPage): () => Box {
  const toUpright = (x: number, y: number): [number, number] => {
    pdfium.FPDF_PageToDevice(
      handle,
      0,
      0,
      Math.round(width * PRECISION),
      Math.round(height * PRECISION),
      0,
      x,
      y,
      scratch,
      scratch + 4,
    );
    return [pdfium.pdfium.getValue(scratch, "i32") / PRECISION, pdfium.pdfium.getValue(scratch + 4, "i32") / PRECISION];
  };
  // The mapping is affine, so three points fix it and no character needs a call of its own.
  const [[e, f], [ax, ay], [cx, cy]] = [toUpright(0, 0), toUpright(PROBE, 0), toUpright(0, PROBE)];
  const [a, b, c, d] = [(ax - e) / PROBE, (ay - f) / PROBE, (cx - e) / PROBE, (cy - f) / PROBE];
  return () => {
    const edge = (index: number): number => pdfium.pdfium.getValue(scratch + index * 4, "float");
    const [left, top, right, bottom] = [edge(0), edge(1), edge(2), edge(3)];
    const [x0, x1] = [a * left + c * top + e, a * right + c * bottom + e];
    const [y0, y1] = [b * left + d * top + f, b * right + d * bottom + f];
    return [Math.min(x0, x1), Math.min(y0, y1), Math.abs(x1 - x0), Math.abs(y1 - y0)];
  };
}

/** Whether any of a box lies on the part of the page that is shown. */
export function isOnPage([x, y, width, height]: Box, page: PdfPage): boolean {
  return x + width > 0 && y + height > 0 && x < page.width && y < page.height;
}
