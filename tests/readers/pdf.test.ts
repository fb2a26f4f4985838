import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { degrees, type PDFDocument, type PDFPage } from "@cantoo/pdf-lib";
import { LIMITS } from "../../domain/evidence/limits.ts";
import type { Reading } from "../../domain/evidence/reading.ts";
import type { Box } from "../../domain/facts/fact.ts";
import type { Field } from "../../domain/facts/fields.ts";
import { renderPdfPage } from "../../readers/pdf/render.ts";
import { drawScan, makePdf, readBytes } from "../fixtures/documents.ts";
import { decide } from "../fixtures/facts.ts";

function assertBox({ candidates }: Reading, field: Field, page: number, wanted: Box): void {
  const anchor = candidates.find((candidate) => candidate.field === field)?.anchor;
  assert.ok(anchor && "box" in anchor, `${field} has no box`);
  assert.equal(anchor.page, page);
  assert.ok(
    anchor.box.every((side, index) => Math.abs(side - (wanted[index] ?? 0)) < 4),
    `${anchor.box} is not ${wanted}`,
  );
}

function fill(page: PDFPage, pdf: PDFDocument, name: string, text: string, x: number, y: number): void {
  const field = pdf.getForm().createTextField(name);
  field.setText(text);
  field.addToPage(page, { x, y, width: 150, height: 14, borderWidth: 0 });
}

/** In Helvetica at 12 points, "Policy: " is 39 points wide and "HX-40417" is 54. */
const POLICY_LINE = "Policy: HX-40417";

describe("reading a PDF", () => {
  it("boxes a value tightly, and tells its progress by page", async () => {
    const progress: number[][] = [];
    const bytes = await makePdf((_, pdf) =>
      pdf.addPage([600, 800]).drawText(POLICY_LINE, { x: 100, y: 700, size: 12 })
    );
    const reading = await readBytes(bytes, { onProgress: (...told) => progress.push(told) });
    assertBox(reading, "policyNumber", 2, [139, 89, 54, 14]);
    assert.deepEqual(progress, [[1, 2], [2, 2]]);
  });

  it("gives boxes on the upright, cropped page", async () => {
    const reading = await readBytes(
      await makePdf((page) => {
        page.setCropBox(50, 100, 500, 600);
        page.setRotation(degrees(90));
        page.drawText(POLICY_LINE, { x: 150, y: 200, rotate: degrees(90) });
      }),
    );
    assert.deepEqual(reading.pages, [{ width: 600, height: 500 }]);
    assertBox(reading, "policyNumber", 1, [139, 89, 54, 14]);
  });

  it("reads form fields by the label printed over them, or else by their own names", async () => {
    const reading = await readBytes(
      await makePdf((page, pdf) => {
        page.drawText("POLICY NUMBER", { x: 300, y: 716, size: 6 });
        page.drawText("NAME OF INSURED", { x: 100, y: 716, size: 6 });
        fill(page, pdf, "Text7", "HX-40417", 300, 700);
        fill(page, pdf, "Text8", "Imani Roake", 100, 700);
        fill(page, pdf, "Loss_IncidentDate_A", "09/21/2026", 100, 400);
      }),
    );
    assert.deepEqual(decide(reading.candidates).accepted, {
      policyNumber: "HX-40417",
      insuredName: "Imani Roake",
      lossDate: "2026-09-21",
    });
    assertBox(reading, "policyNumber", 1, [300, 86, 150, 14]);
  });

  it("sends a scanned page to OCR, and gives its boxes in points", async () => {
    const reading = await readBytes(await makePdf(drawScan), {
      engines: {
        recognize: ({ width, height }) =>
          Promise.resolve([{
            text: "Policy: HX-40417",
            page: 1,
            box: [0, height / 2, width / 3, height / 40],
            confidence: 0.8,
          }]),
      },
    });
    assertBox(reading, "policyNumber", 1, [100, 400, 100, 20]);
    assert.deepEqual(decide(reading.candidates).accepted, {});
  });

  it("reads a file with only an owner's password, and refuses one that needs a password to open", async () => {
    const locked = (userPassword: string): Promise<Uint8Array> =>
      makePdf((page, pdf) => {
        page.drawText(POLICY_LINE, { x: 100, y: 700 });
        pdf.encrypt({ ownerPassword: "owner", userPassword });
      });
    assert.equal((await readBytes(await locked(""))).text, POLICY_LINE);
    assert.equal((await readBytes(await locked("secret"))).error?.code, "encrypted_file");
  });

  it("refuses a file that was cut short, and one with too many pages", async () => {
    const long = await makePdf((_, pdf) => {
      for (let page = 0; page < LIMITS.pages; page++) pdf.addPage();
    });
    assert.equal((await readBytes(long)).error?.code, "too_many_pages");
    assert.equal((await readBytes(long.subarray(0, 200))).error?.code, "damaged_file");
  });
});

describe("drawing a PDF page", () => {
  it("shows what was typed into a form field", async () => {
    const bytes = await makePdf((page, pdf) => fill(page, pdf, "Text1", "WWWWWWWW", 100, 700));
    const { data, width, height } = await renderPdfPage(bytes, 1, 800);
    const isInked = (row: number): boolean =>
      data.subarray(row * width * 4, (row + 1) * width * 4).some((level) => level < 100);
    assert.deepEqual([width, height, isInked(93), isInked(300)], [600, 800, true, false]);
    await assert.rejects(renderPdfPage(bytes, 2, 800), { code: "damaged_file" });
  });
});
