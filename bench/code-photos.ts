import { join } from "node:path";
import type { Target } from "../domain/evidence/reading.ts";
import { encoded, lettered } from "../tests/fixtures/photos.ts";
import { type Scene, shoot } from "../tests/fixtures/scenes.ts";

/** A photo on disk, with what it was taken of and the code in it where those are known. */
export interface CodePhoto {
  path: string;
  target?: Target;
  code?: string;
}

/** `lines` stand above the code, in smaller type. */
const SUBJECTS: {
  target: Target;
  code: string;
  printed?: string;
  lines: string[];
}[] = [
  { target: "vin", code: "2T1BURHE6FC304157", lines: [] },
  {
    target: "vin",
    code: "WVWZZZAUZHW204816",
    lines: ["1780 kg", "3280 kg", "1 - 960 kg"],
  },
  {
    target: "vin",
    code: "2T1BURHE6FC304157",
    lines: [
      "MFD BY NORTHERN MOTORS 04/15",
      "GVWR 1733 KG",
      "GAWR FRT 939 KG  RR 839 KG",
      "TYPE: PASSENGER CAR",
    ],
  },
  { target: "plate", code: "KTR4829", printed: "KTR 4829", lines: ["Hybrid"] },
  {
    target: "serial",
    code: "K4182736AZ",
    printed: "Serial No. K4182736AZ",
    lines: ["Model WT7315CW", "230V 50Hz"],
  },
];
const SIZES = [[640, 360], [1280, 720], [1920, 1080]] as const;
const [LABEL_WIDTH, LABEL_HEIGHT] = [1200, 560];

/** Writes a JPEG of each subject at each size: a tilted label on a shaded panel, with a sensor's noise. */
export async function drawCodePhotos(folder: string): Promise<CodePhoto[]> {
  const photos: CodePhoto[] = [];
  for (const { target, code, printed = code, lines } of SUBJECTS) {
    const label = await lettered(LABEL_WIDTH, LABEL_HEIGHT, [
      ...lines.map((text, row) => ({
        text,
        x: 90,
        y: 100 + 75 * row,
        size: 48,
      })),
      { text: printed, x: 90, y: 460, size: 84 },
    ]);
    for (const [width, height] of SIZES) {
      const scene: Scene = (x, y) => {
        const [across, down] = [
          Math.round(x * 1920 / width) - 360,
          Math.round(y * 1080 / height) - 260,
        ];
        const isLabel = across >= 0 && across < LABEL_WIDTH && down >= 0 &&
          down < LABEL_HEIGHT;
        return isLabel
          ? label.data[4 * (down * LABEL_WIDTH + across)] ?? 0
          : 70 + 40 * Math.sin(across / 170 + down / 90);
      };
      const seed = photos.length;
      const path = join(folder, `${seed}.jpg`);
      await Deno.writeFile(
        path,
        encoded(
          shoot(scene, width, height, {
            rotation: seed % 7 - 3,
            noise: 4,
            seed,
          }),
          ".jpg",
        ),
      );
      photos.push({ path, target, code });
    }
  }
  return photos;
}
