import assert from "node:assert/strict";
import { describe, it } from "node:test";
import type { Raster } from "../../domain/evidence/raster.ts";
import type { Target } from "../../domain/evidence/reading.ts";
import type { Field } from "../../domain/facts/fields.ts";
import type { Strip } from "../../models/ocr/strip.ts";
import { loadPictureTools } from "../../readers/photo/load-tools.ts";
import { cropPlate } from "../../readers/photo/plate/band.ts";
import { readPicture } from "../../readers/photo/read-picture.ts";
import type { PictureTools } from "../../readers/photo/scene.ts";
import { readAlongTraces } from "../../readers/photo/vin/traces.ts";
import { lettered, PHOTO_OPTIONS, vinLabel } from "../fixtures/photos.ts";
import { randomFrom, shoot } from "../fixtures/scenes.ts";

const VIN = "2T1BURHE6FC304157";
const tools = await loadPictureTools(() => {});

async function valueIn(picture: Raster, field: Field, target?: Target, using = tools): Promise<unknown> {
  const { candidates } = await readPicture(picture, using, { ...PHOTO_OPTIONS, target });
  return candidates.find((each) => each.field === field)?.value;
}

const greyAt = ({ data, width }: Raster, x: number, y: number): number =>
  data[4 * (Math.floor(y) * width + Math.floor(x))] ?? 217;

describe("codes in hard photos", () => {
  it("reads a clear VIN without the careful networks", async () => {
    const refuse = (): never => assert.fail("A careful network was run.");
    const quickOnly: PictureTools = { ...tools, ocr: { ...tools.ocr, careful: { detect: refuse, recognize: refuse } } };
    assert.equal(await valueIn(await vinLabel(VIN), "vin", "vin", quickOnly), VIN);
  });

  it("reads a VIN that stands on a barcode, from a trace that runs between the two", async () => {
    const text = await lettered(480, 240, [{ text: VIN, x: 50, y: 120, size: 36 }]);
    const bars = Array.from({ length: 240 }, randomFrom(3)).map((chance) => chance < 0.5 ? 20 : 230);
    const isBar = (x: number, y: number): boolean => y > 123 && y < 150 && x > 40 && x < 440;
    const picture = shoot((x, y) => isBar(x, y) ? bars[x >> 1] ?? 0 : 255 - greyAt(text, x, y), 480, 240);
    const scene = { ...tools, picture, expected: true, latestYear: 2028 };
    const [line] = await readAlongTraces(scene, [{ centre: [238, 116], length: 400, height: 4, angle: 0 }]);
    assert.equal(line?.text.replaceAll("O", "0"), VIN);
    assert.equal(await valueIn(picture, "vin", "vin"), VIN);
  });

  it("reads a stamped B whose stem hardly catches the light", async () => {
    const stamped = "WBAB3B81X3B038831";
    const die = await lettered(480, 160, [{ text: stamped, x: 40, y: 95, size: 38 }]);
    const relief = (x: number, y: number): number => 110 + 0.3 * (greyAt(die, x, y) - greyAt(die, x + 1, y + 2));
    assert.equal(await valueIn(shoot(relief, 480, 160, { noise: 6 }), "vin", "vin"), stamped);
  });

  it("reads a small plate in two groups, and not the badge or the date stamp", async () => {
    const street = await lettered(1280, 720, [
      { text: "2026-03-14 07:31:26", x: 10, y: 24, size: 20 },
      { text: "GT 250", x: 420, y: 330, size: 16 },
      { text: "6K2", x: 600, y: 420, size: 24 },
      { text: "5917", x: 662, y: 420, size: 24 },
    ]);
    assert.equal(await valueIn(street, "licensePlate", "plate"), "6K25917");
    assert.equal(await valueIn(street, "licensePlate"), "6K25917");
  });

  it("crops a plate's blue band away, but not blue characters", () => {
    const strip: Strip = { centre: [100, 20], length: 200, height: 40, angle: 0 };
    const startOf = (isBlue: (x: number) => boolean): number => {
      const pixels = Array.from(
        { length: 200 * 40 },
        (_, at) => isBlue(at % 200) ? [20, 50, 170, 255] : [230, 230, 230, 255],
      );
      return 200 - cropPlate({ data: Uint8Array.from(pixels.flat()), width: 200, height: 40 }, strip, 0).length;
    };
    assert.ok(Math.abs(startOf((x) => x < 20) - 20) <= 2);
    assert.equal(startOf((x) => x % 25 < 6), 0);
  });

  it("finds the serial number on a rating plate in three languages, with no target", async () => {
    const rows = [["Modell", "WKD 7420 X"], ["Fabr.-Nr. / N° de série / Matricola", "58213947"], [
      "220-240V 50Hz",
      "2300W",
    ]];
    const cells = rows.flatMap((row, at) =>
      row.map((text, column) => ({ text, x: 20 + column * 380, y: 60 + at * 55, size: 22 }))
    );
    assert.equal(await valueIn(await lettered(580, 220, cells), "serialNumber"), "58213947");
  });
});
