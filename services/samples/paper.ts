import { degrees, PDFDocument, rgb, StandardFonts } from "@cantoo/pdf-lib";
import type { ComputePool } from "../../workers/compute-protocol.ts";

const [INK, FAINT, RULE] = [rgb(0.1, 0.12, 0.15), rgb(0.38, 0.42, 0.46), rgb(0.8, 0.82, 0.85)];

export type Sections = Record<string, [label: string, value: string][]>;

/** A one-page form: headed sections of labels with their values beside them. */
export async function drawForm(title: string, sections: Sections, password?: string): Promise<Uint8Array> {
  const pdf = await PDFDocument.create();
  const [plain, bold] = [
    await pdf.embedFont(StandardFonts.Helvetica),
    await pdf.embedFont(StandardFonts.HelveticaBold),
  ];
  const page = pdf.addPage([612, 792]);
  page.drawText(title, { x: 54, y: 730, size: 19, font: bold, color: INK });
  let y = 705;
  for (const [heading, rows] of Object.entries(sections)) {
    page.drawRectangle({ x: 54, y: y -= 28, width: 504, height: 20, color: rgb(0.92, 0.94, 0.95) });
    page.drawText(heading.toUpperCase(), { x: 60, y: y + 6, size: 9, font: bold, color: INK });
    for (const [label, value] of rows) {
      page.drawText(`${label}:`, { x: 60, y: y -= 22, size: 10, font: plain, color: FAINT });
      page.drawText(value, { x: 190, y, size: 11, font: plain, color: INK });
      page.drawLine({ start: { x: 54, y: y - 7 }, end: { x: 558, y: y - 7 }, thickness: 0.5, color: RULE });
    }
    y -= 10;
  }
  if (password) pdf.encrypt({ userPassword: password, ownerPassword: password });
  return await pdf.save();
}

/** A JPEG of a maker's label on a door jamb, a little askew. It has no text layer: only OCR can read it. */
export async function drawVinLabel(compute: ComputePool, vin: string): Promise<Uint8Array> {
  const pdf = await PDFDocument.create();
  const font = await pdf.embedFont(StandardFonts.HelveticaBold);
  const page = pdf.addPage([400, 300]);
  for (let band = 0; band < 60; band++) {
    const light = 0.5 + 0.35 * Math.sin(band / 11);
    page.drawRectangle({
      x: 0,
      y: band * 5,
      width: 400,
      height: 5.5,
      color: rgb(0.2 * light, 0.34 * light, 0.55 * light),
    });
  }
  const rotate = degrees(3);
  page.drawRectangle({
    x: 45,
    y: 75,
    width: 315,
    height: 135,
    rotate,
    color: rgb(0.93, 0.93, 0.9),
    borderColor: INK,
    borderWidth: 1,
  });
  page.drawText("GVWR 4200 LB   TIRES P205/60R16", { x: 55, y: 182, size: 10, font, rotate, color: INK });
  page.drawText("TYPE: PASSENGER CAR", { x: 56, y: 164, size: 10, font, rotate, color: INK });
  page.drawText(`VIN: ${vin}`, { x: 59, y: 112, size: 20, font, rotate, color: INK });
  return await compute.preview({
    file: { name: "label.pdf", bytes: await pdf.save() },
    page: 1,
    maxSide: 1200,
    format: "jpeg",
  });
}
