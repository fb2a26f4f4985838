import assert from "node:assert/strict";
import { describe, it } from "node:test";
import type { PDFPage } from "@cantoo/pdf-lib";
import { strToU8, unzipSync, zipSync } from "fflate";
import type { Raster } from "../../domain/evidence/raster.ts";
import type { Reading, TextRun } from "../../domain/evidence/reading.ts";
import type { Box } from "../../domain/facts/fact.ts";
import { drawScan, makeDocx, makePdf, paragraph, readBytes } from "../fixtures/documents.ts";
import { decide, only } from "../fixtures/facts.ts";

function print(page: PDFPage, lines: string[]): void {
  lines.forEach((line, row) => page.drawText(line, { x: 60, y: 740 - row * 18, size: 11 }));
}

function boxesOf({ candidates }: Reading, field: string): [value: string | number, page: number, box: Box][] {
  return candidates.flatMap(({ field: found, value, anchor }) =>
    found === field && anchor && "box" in anchor ? [[value, anchor.page, anchor.box]] : []
  );
}

describe("check boxes and radio buttons", () => {
  it("reads the ticked kind of loss, and the chosen answer on injuries", async () => {
    const reading = await readBytes(
      await makePdf((page, pdf) => {
        const form = pdf.getForm();
        page.drawText("KIND OF LOSS", { x: 40, y: 700, size: 8 });
        ["FIRE", "LIGHTNING", "FLOOD", "THEFT", "HAIL", "WIND"].forEach((peril, index) => {
          const [x, y] = [140 + index % 3 * 100, index < 3 ? 700 : 680];
          const box = form.createCheckBox(`Box${index}`);
          box.addToPage(page, { x, y, width: 10, height: 10 });
          if (peril === "HAIL") box.check();
          page.drawText(peril, { x: x + 14, y: y + 1, size: 8 });
        });
        page.drawText("Was anyone injured?", { x: 40, y: 600, size: 10 });
        const group = form.createRadioGroup("Group1");
        for (const [answer, x] of [["Yes", 160], ["No", 230]] as const) {
          page.drawText(answer, { x, y: 600, size: 10 });
          group.addOptionToPage(`Choice${x}`, page, { x: x + 22, y: 599, width: 10, height: 10 });
        }
        group.select("Choice230");
      }),
    );
    assert.deepEqual(decide(reading.candidates).accepted, { causeOfLoss: "hail", injuries: "no" });
    assert.doesNotMatch(reading.text, /FIRE|Yes/);
  });
});

describe("a long bundle", () => {
  it("types and reads each document on its own, however late it comes", async () => {
    const pages = new Map([
      [140, ["POLICE REPORT", "Case number: 26-77120", "Date of loss: 09/22/2026", "Reporting officer: R. Baca"]],
      [290, ["AUTOMOBILE LOSS NOTICE", "Policy number: HX-40417", "Insured: Ann Lowe", "Date of loss: 09/21/2026"]],
      [291, ["Description of accident: A van reversed into my parked car.", "Estimated damage: $4,200"]],
    ]);
    const reading = await readBytes(
      await makePdf((first, pdf) => {
        for (let number = 1; number <= 300; number++) {
          const invoice = ["INVOICE", "Invoice date: 09/30/2026", "Bill to: Fleet Desk", `Total due: $${number}.00`];
          print(number === 1 ? first : pdf.addPage([600, 800]), pages.get(number) ?? invoice);
        }
      }),
    );
    const wanted = {
      documentType: "fnol",
      policyNumber: "HX-40417",
      insuredName: "Ann Lowe",
      lossDate: "2026-09-21",
      causeOfLoss: "collision",
      amount: 4200,
      policeReportNumber: "26-77120",
      documentDate: undefined,
    };
    assert.deepEqual(only(decide(reading.candidates).accepted, wanted), wanted);
    const typed = boxesOf(reading, "documentType").map(([type, page]) => [type, page]);
    assert.deepEqual(typed, [["fnol", 290], ["police_report", 140], ["invoice", 1]]);
  });

  it("asks which of several invoices is meant", async () => {
    const reading = await readBytes(
      await makePdf((first, pdf) => {
        print(first, ["INVOICE", "Bill to: Ann Lowe", "Total due: $100.00"]);
        print(pdf.addPage([600, 800]), ["INVOICE", "Bill to: Ann Lowe", "Total due: $250.00"]);
      }),
    );
    assert.deepEqual(boxesOf(reading, "amount").map(([value]) => value), [10000, 25000]);
    assert.equal(decide(reading.candidates).accepted.amount, undefined);
  });
});

describe("scanned pages", () => {
  const form = [["Policy number", "HX-40417"], ["Name of insured", "Ann Lowe"], ["Date of loss", "09/21/2026"]];
  /** Where a box of the upright form lies when the sheet was fed in turned. The picture is 1500 by 2000. */
  const feeds: Record<string, (box: Box) => Box> = {
    upright: (box) => box,
    "upside down": ([x, y, width, height]) => [1500 - x - width, 2000 - y - height, width, height],
    "on its right side": ([x, y, width, height]) => [1500 - y - height, x, height, width],
    "on its left side": ([x, y, width, height]) => [y, 2000 - x - width, height, width],
  };
  for (const [name, feed] of Object.entries(feeds)) {
    it(`pairs labels with values on a page that is ${name}`, async () => {
      const runs = form.flatMap((cells, row) =>
        cells.map((text, column): TextRun => (
          { text, page: 1, confidence: 0.99, box: feed([100 + column * 500, 100 + row * 50, text.length * 15, 30]) }
        ))
      );
      const reading = await readBytes(await makePdf(drawScan), { engines: { recognize: () => Promise.resolve(runs) } });
      assert.deepEqual(decide(reading.candidates).values, {
        documentType: "fnol",
        policyNumber: "HX-40417",
        insuredName: "Ann Lowe",
        lossDate: "2026-09-21",
      });
      const shown = feed([600, 100, 120, 30]).map((side) => Math.round(side * 0.4));
      assert.deepEqual(boxesOf(reading, "policyNumber")[0]?.[2].map(Math.round), shown);
    });
  }

  it("reads a picture under a typed heading, and keeps the typed words once", async () => {
    const heading =
      "Received by the mail room and scanned on arrival. The original is kept for ninety days in the archive.";
    const bytes = await makePdf((page, pdf) => {
      drawScan(page, pdf);
      page.drawText(heading, { x: 20, y: 780, size: 8 });
      page.drawText("Policy: HX-40417", { x: 20, y: 760, size: 12 });
      page.drawText("Sheet one of one, batch seven, operator four", { x: 20, y: 10, size: 8 });
    });
    const recognize = ({ height }: Raster): Promise<TextRun[]> =>
      Promise.resolve([
        { text: "Policy: HX-4O417", page: 1, confidence: 0.9, box: [48, 72, 240, 36] },
        { text: "Insured: Ann Lowe", page: 1, confidence: 0.99, box: [50, height / 2, 400, 30] },
      ]);
    const { candidates } = await readBytes(bytes, { engines: { recognize } });
    assert.deepEqual(decide(candidates).accepted, { policyNumber: "HX-40417", insuredName: "Ann Lowe" });
  });
});

describe("pictures in a Word document", () => {
  const withPictures = (body: string): Uint8Array =>
    zipSync({
      ...unzipSync(makeDocx(body)),
      "word/_rels/document.xml.rels": strToU8(
        '<Relationships><Relationship Target="media/image2.jpeg"/></Relationships>',
      ),
      "word/media/image1.png": strToU8("the letterhead"),
      "word/media/image2.jpeg": strToU8("the dent"),
    });

  for (const [name, body] of [["with text", paragraph("Policy: HX-40417")], ["with no text", ""]] as const) {
    it(`are returned as attachments from a file ${name}`, async () => {
      const { attachments, error } = await readBytes(withPictures(body));
      assert.equal(error, undefined);
      assert.deepEqual(attachments, [{ name: "image2.jpeg", inline: false, bytes: strToU8("the dent") }]);
    });
  }
});
