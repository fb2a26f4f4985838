import { degrees, PDFDocument, StandardFonts } from "@cantoo/pdf-lib";
import type { Raster } from "../engines.ts";
import { renderPdfPage } from "../pdf/render.ts";

/** What to burn into a picture. `covers` are boxes to black out, as shares of its width and height. */
export interface Marks {
  lines: string[];
  covers: (readonly [x: number, y: number, width: number, height: number])[];
}

const OPACITY = 0.3;

/** The lines, slanted and repeated over the whole area, black on white. The PDF engine is the one thing here that has fonts. */
async function lettering(lines: string[], width: number, height: number): Promise<Raster> {
  const document = await PDFDocument.create();
  const [page, font] = [document.addPage([width, height]), await document.embedFont(StandardFonts.HelveticaBold)];
  const [size, texts] = [Math.max(9, Math.min(width, height) / 42), lines.map((line) => line.replace(/[^ -~]/g, "?"))];
  const across = Math.max(...texts.map((text) => font.widthOfTextAtSize(text, size))) + 2 * size;
  for (let row = -2, down = size * 10; row * down < height; row++) {
    for (let x = row % 2 ? -across / 2 : size; x < width; x += across) {
      page.drawText(texts.join("\n"), { x, y: row * down, size, font, lineHeight: size * 1.25, rotate: degrees(20) });
    }
  }
  return await renderPdfPage(await document.save(), 1, Math.max(width, height));
}

/** Changes a picture's own pixels. The letters darken what is light and lighten what is dark, so they show on anything. */
export async function burnIn({ data, width, height }: Raster, { lines, covers }: Marks): Promise<void> {
  for (const [x, y, across, down] of covers) {
    const margin = Math.min(down * height / 4, 12);
    const [left, right] = [
      Math.max(0, Math.floor(x * width - margin)),
      Math.min(width, Math.ceil((x + across) * width + margin)),
    ];
    for (
      let row = Math.max(0, Math.floor(y * height - margin));
      row < Math.min(height, (y + down) * height + margin);
      row++
    ) {
      for (let at = (row * width + left) * 4; at < (row * width + right) * 4; at += 4) data.set([0, 0, 0, 255], at);
    }
  }
  if (lines.length === 0) return;
  const ink = (await lettering(lines, width, height)).data;
  for (let at = 0; at < data.length; at += 4) {
    const share = OPACITY * (1 - (ink[at] ?? 255) / 255);
    if (share === 0) continue;
    const toward = (data[at + 1] ?? 0) > 110 ? 0 : 255;
    for (let channel = at; channel < at + 3; channel++) {
      data[channel] = (data[channel] ?? 0) * (1 - share) + toward * share;
    }
  }
}
