import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { describe, it } from "node:test";
import type { Raster } from "../../domain/evidence/raster.ts";
import { readCapture } from "../../readers/photo/capture.ts";
import { openPhoto } from "../../readers/photo/decode.ts";
import { isCutShort, openHeic } from "../../readers/photo/heic.ts";
import { sniff } from "../../readers/sniff.ts";
import { blackPng, cornerMarked, encoded, vips } from "../fixtures/photos.ts";

const marked = cornerMarked(120, 80);

async function decode(bytes: Uint8Array, page = 1, maxSide = 1000): Promise<Raster> {
  const { picture, warning } = await openPhoto(vips, bytes, sniff(bytes).mediaType).decode(page, maxSide);
  assert.equal(warning, undefined);
  return picture;
}

/** The colour of each quarter in reading order: Red, Blue, White, or ? for anything else. */
function quarters({ data, width, height }: Raster): string {
  return [[1, 1], [3, 1], [1, 3], [3, 3]].map(([x = 0, y = 0]) => {
    const at = (Math.floor(y * height / 4) * width + Math.floor(x * width / 4)) * 4;
    const lit = Array.from(data.subarray(at, at + 4), (level) => Number(level > 128)).join("");
    return { "1001": "R", "0011": "B", "1111": "W" }[lit] ?? "?";
  }).join("");
}

function tagged(tags: Record<string, string | number>): Uint8Array {
  return encoded(marked, ".jpg", (image) => {
    const copy = image.copy();
    for (const [name, value] of Object.entries(tags)) {
      if (typeof value === "number") copy.setInt(name, value);
      else copy.setString(name, value);
    }
    return copy;
  });
}

describe("decoding photos", () => {
  for (const suffix of [".jpg", ".jpg[interlace]", ".png", ".webp", ".avif[effort=0]", ".tif", ".gif"]) {
    it(`decodes ${suffix}`, async () => {
      const picture = await decode(encoded(marked, suffix));
      assert.deepEqual([picture.width, picture.height, quarters(picture)], [120, 80, "RBBB"]);
    });
  }

  it("turns each of the eight EXIF orientations upright", async () => {
    for (const [index, expected] of ["RBBB", "BRBB", "BBBR", "BBRB", "RBBB", "BRBB", "BBBR", "BBRB"].entries()) {
      const bytes = tagged({ orientation: index + 1 });
      const size = index < 4 ? { width: 120, height: 80 } : { width: 80, height: 120 };
      const picture = await decode(bytes);
      assert.deepEqual(openPhoto(vips, bytes, "image/jpeg").pages, [size]);
      assert.deepEqual([picture.width, quarters(picture)], [size.width, expected], `orientation ${index + 1}`);
    }
  });

  it("converts CMYK and 16-bit colour", async () => {
    assert.equal(quarters(await decode(encoded(marked, ".jpg", (image) => image.colourspace("cmyk")))), "RBBB");
    assert.equal(quarters(await decode(encoded(marked, ".png", (image) => image.colourspace("rgb16")))), "RBBB");
  });

  it("lays what is transparent on white", async () => {
    for (const space of ["srgb", "b-w", "rgb16"]) {
      const bytes = encoded(marked, ".png", (image) => image.colourspace(space).bandjoin(0));
      assert.equal(quarters(await decode(bytes)), "WWWW", space);
    }
  });

  it("gives each page of a TIFF", async () => {
    const bytes = encoded(marked, ".tif[page-height=40]");
    assert.equal(openPhoto(vips, bytes, "image/tiff").pages.length, 2);
    assert.deepEqual([quarters(await decode(bytes, 1)), quarters(await decode(bytes, 2))], ["RBRB", "BBBB"]);
  });

  it("refuses too many pixels from the header alone", () => {
    const start = blackPng(20_000, 10_000).subarray(0, 200);
    assert.throws(() => openPhoto(vips, start, "image/png"), { code: "too_many_pixels", message: /150 megapixels/ });
  });

  it("keeps what it can of a photo that is cut short, with a warning", async () => {
    const noise = { data: randomBytes(400 * 300 * 4), width: 400, height: 300 };
    for (const suffix of [".jpg", ".png"]) {
      const whole = encoded(noise, suffix);
      const photo = openPhoto(vips, whole.subarray(0, whole.length >> 1), sniff(whole).mediaType);
      assert.match((await photo.decode(1, 400)).warning ?? "", /cut short/, suffix);
    }
  });

  it("tells when a HEIF container is cut short", () => {
    const whole = encoded(marked, ".avif[effort=0]");
    assert.deepEqual([isCutShort(whole), isCutShort(whole.subarray(0, -5))], [false, true]);
  });

  it("calls a photo without a whole header damaged", async () => {
    assert.throws(() => openPhoto(vips, encoded(marked, ".jpg").subarray(0, 30), "image/jpeg"), {
      code: "damaged_file",
    });
    await assert.rejects(openHeic(vips, Buffer.from("\0\0\0\x18ftypheic\0\0\0\0mif1heic")), { code: "damaged_file" });
  });
});

describe("a photo's metadata", () => {
  it("gives place, time and device", () => {
    const bytes = tagged({
      "exif-ifd0-Make": "Lumen",
      "exif-ifd0-Model": "Field 3",
      "exif-ifd2-DateTimeOriginal": "2026:03:14 09:26:53",
      "exif-ifd2-OffsetTimeOriginal": "-03:00",
      "exif-ifd3-GPSLatitudeRef": "S",
      "exif-ifd3-GPSLatitude": "34/1 36/1 0/1",
      "exif-ifd3-GPSLongitudeRef": "W",
      "exif-ifd3-GPSLongitude": "58/1 22/1 30/1",
    });
    assert.deepEqual(readCapture(bytes), {
      takenAt: "2026-03-14T09:26:53-03:00",
      latitude: -34.6,
      longitude: -58.375,
      device: "Lumen Field 3",
    });
  });

  it("ignores the zeros of an unset clock and a missing fix", () => {
    const bytes = tagged({
      "exif-ifd2-DateTimeOriginal": "0000:00:00 00:00:00",
      "exif-ifd3-GPSLatitude": "0/1 0/1 0/1",
      "exif-ifd3-GPSLongitude": "0/1 0/1 0/1",
    });
    assert.equal(readCapture(bytes), undefined);
  });
});
