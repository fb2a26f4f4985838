import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { after, describe, it } from "node:test";
import type { Reading, Target } from "../../domain/evidence/reading.ts";
import type { Box } from "../../domain/facts/fact.ts";
import type { Field } from "../../domain/facts/fields.ts";
import { resolveFacts } from "../../domain/facts/resolve.ts";
import { DEFAULT_THRESHOLDS } from "../../domain/facts/thresholds.ts";
import manifest from "../../models/ocr/manifest.json" with { type: "json" };
import { shippedPath } from "../../paths.ts";
import { openPhoto } from "../../readers/photo/decode.ts";
import { sniff } from "../../readers/sniff.ts";
import { createComputePool } from "../../workers/compute-pool.ts";
import * as photos from "../fixtures/photos.ts";

const { encoded, lettered, rotated, vinLabel } = photos;
const VIN = "2T1BURHE6FC304157";
const pool = createComputePool({ size: 1 });

async function read(bytes: Uint8Array, target?: Target): Promise<Reading> {
  const reading = await pool.read({ name: "photo", bytes }, { ...photos.PHOTO_OPTIONS, target });
  assert.equal(reading.error, undefined);
  return reading;
}

function factOf({ candidates }: Reading, field: Field): [value?: string | number, status?: string] {
  const fact = resolveFacts(candidates, DEFAULT_THRESHOLDS).find((each) => each.field === field);
  return fact ? [fact.chosen.value, fact.status] : [];
}

function assertBoxNear({ candidates }: Reading, field: Field, expected: Box, within: number): void {
  const anchor = candidates.find((each) => each.field === field)?.anchor;
  assert.ok(anchor && "box" in anchor);
  assert.ok(anchor.box.every((side, at) => Math.abs(side - (expected[at] ?? 0)) <= within), `${anchor.box}`);
}

describe("reading photos in a worker", () => {
  after(() => pool.close());

  it("ships the weights that the manifest lists", async () => {
    for (
      const { file, sha256 } of [
        manifest.detector,
        manifest.recognizer,
        manifest.quickDetector,
        manifest.quickRecognizer,
      ]
    ) {
      const bytes = await Deno.readFile(shippedPath(`models/ocr/${file}`));
      assert.equal(createHash("sha256").update(bytes).digest("hex"), sha256);
    }
  });

  it("finds a VIN with no target, and boxes it in the pixels of a large original", async () => {
    const reading = await read(encoded(await vinLabel(VIN), ".jpg", (image) => image.resize(6)));
    assert.deepEqual(factOf(reading, "vin"), [VIN, "accepted"]);
    assert.deepEqual(reading.pages, [{ width: 3840, height: 2160 }]);
    // In 36-point Helvetica the VIN is 374 wide, and its capitals are 26 high.
    assertBoxNear(reading, "vin", [110 * 6, 174 * 6, 374 * 6, 26 * 6], 130);
  });

  for (const degrees of [90, 180, 270, 25]) {
    it(`reads a VIN turned by ${degrees} degrees`, async () => {
      const reading = await read(encoded(rotated(await vinLabel(VIN), degrees), ".jpg"), "vin");
      assert.deepEqual(factOf(reading, "vin"), [VIN, "accepted"]);
    });
  }

  it("sends a VIN that fails its check to review, as printed", async () => {
    const reading = await read(encoded(await vinLabel("2T1BURHE7FC304157"), ".jpg"));
    assert.deepEqual(factOf(reading, "vin"), ["2T1BURHE7FC304157", "review"]);
  });

  it("takes no other code of that length for a VIN", async () => {
    const lines = ["Tracking AB4471X90C2281736", "48213390175526104", "S/N: RX7K2M9D4T1102938"];
    const label = await lettered(480, 220, lines.map((text, row) => ({ text, x: 30, y: 60 + row * 60, size: 26 })));
    const reading = await read(encoded(label, ".png"));
    assert.deepEqual(factOf(reading, "vin"), []);
    assert.equal(factOf(reading, "serialNumber")[0], "RX7K2M9D4T1102938");
  });

  for (const format of ["Code39", "Code128", "DataMatrix", "QRCode", "PDF417"] as const) {
    it(`reads a VIN from ${format}`, async () => {
      const reading = await read(await photos.barcodePng(format === "Code39" ? `I${VIN}` : VIN, format));
      assert.deepEqual(factOf(reading, "vin"), [VIN, "accepted"]);
    });
  }

  it("picks the plate from other text, and accepts it only when asked for a plate", async () => {
    const bytes = encoded(
      await lettered(320, 200, [
        { text: "Hybrid", x: 20, y: 40, size: 20 },
        { text: "KTR 4829", x: 60, y: 130, size: 44 },
      ]),
      ".jpg",
    );
    assert.deepEqual(factOf(await read(bytes, "plate"), "licensePlate"), ["KTR4829", "accepted"]);
    assert.deepEqual(factOf(await read(bytes), "licensePlate"), ["KTR4829", "review"]);
  });

  it("takes the code under a serial number's label, not the model's", async () => {
    const plate = await lettered(480, 200, [
      { text: "Model No.", x: 20, y: 70, size: 20 },
      { text: "WT7315CW", x: 20, y: 105, size: 24 },
      { text: "Serial No.", x: 270, y: 70, size: 20 },
      { text: "K4182736AZ", x: 270, y: 105, size: 24 },
    ]);
    assert.deepEqual(factOf(await read(encoded(plate, ".jpg"), "serial"), "serialNumber"), ["K4182736AZ", "accepted"]);
  });

  it("pairs labels and values on a form photographed sideways", async () => {
    const rows = [["Policy number:", "PA-7741920"], ["Insured:", "Noor Haddad"], ["Date of loss:", "March 14, 2026"]];
    const form = await lettered(
      600,
      300,
      rows.flatMap((cells, row) =>
        cells.map((text, column) => ({ text, x: 40 + column * 220, y: 80 + row * 60, size: 22 }))
      ),
    );
    const reading = await read(encoded(rotated(form, 90), ".jpg"));
    const fields: Field[] = ["policyNumber", "insuredName", "lossDate"];
    assert.deepEqual(fields.map((field) => factOf(reading, field)[0]), ["PA-7741920", "Noor Haddad", "2026-03-14"]);
    assertBoxNear(reading, "policyNumber", [300 - 80, 260, 16, 122], 16);
  });

  it("reads 120 megapixels within the memory limit", async () => {
    const { pages, candidates } = await read(photos.blackPng(12_000, 10_000));
    assert.deepEqual([pages, candidates], [[{ width: 12_000, height: 10_000 }], []]);
  });

  it("draws previews of photos and PDF pages, and never enlarges a photo", async () => {
    const photo = encoded(photos.cornerMarked(300, 200), ".png");
    const cases = [
      { bytes: photo, maxSide: 150, format: "avif", size: { width: 150, height: 100 } },
      { bytes: photo, maxSide: 900, format: "jpeg", size: { width: 300, height: 200 } },
      { bytes: await photos.letteredPdf(200, 400, []), maxSide: 100, format: "avif", size: { width: 50, height: 100 } },
    ] as const;
    for (const { bytes, maxSide, format, size } of cases) {
      const preview = await pool.preview({ file: { name: "file", bytes }, page: 1, maxSide, format });
      assert.equal(sniff(preview).mediaType, `image/${format}`);
      assert.deepEqual(openPhoto(photos.vips, preview, `image/${format}`).pages, [size]);
    }
    const missing = pool.preview({ file: { name: "file", bytes: photo }, page: 2, maxSide: 64, format: "jpeg" });
    await assert.rejects(missing, { message: /no page 2/ });
  });
});
