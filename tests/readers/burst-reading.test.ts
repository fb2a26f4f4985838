import assert from "node:assert/strict";
import { join } from "node:path";
import { after, describe, it } from "node:test";
import type { ExtractedFile } from "../../cli/extract/shape.ts";
import { BURST_MEDIA_TYPE } from "../../domain/evidence/burst.ts";
import { shippedPath } from "../../paths.ts";
import { packBurst } from "../../readers/burst/container.ts";
import { openPhoto } from "../../readers/photo/decode.ts";
import type { SourceFile } from "../../readers/engines.ts";
import { hashDistance, perceptualHash } from "../../wasm/phash.ts";
import { createComputePool } from "../../workers/compute-pool.ts";
import { encoded, PHOTO_OPTIONS, vinLabel, vips } from "../fixtures/photos.ts";
import { errorBetween, type Scene, shoot, type Shot } from "../fixtures/scenes.ts";

const VIN = "1M8GDM9AXKP042788";
const label = await vinLabel(VIN);
const scene: Scene = (x, y) => label.data[4 * (Math.floor(y) * label.width + Math.floor(x))] ?? 217;
const shots = Array.from(
  { length: 8 },
  (_, at): Shot => ({ shift: [at - 4, at % 3], rotation: at / 8 - 0.5, gain: 0.4 }),
);
const frames = shots.map((shot, seed) => encoded(shoot(scene, 640, 360, { ...shot, noise: 24, seed }), ".jpg[Q=90]"));
const fileOf = (contents: Uint8Array[]): SourceFile => ({
  name: "burst",
  bytes: packBurst(contents.map((bytes, takenAtMs) => ({ bytes, takenAtMs }))),
});

describe("reading a burst file", () => {
  const pool = createComputePool({ size: 1 });
  after(() => pool.close());

  it("reads a VIN from dim, noisy frames, and previews the picture that its box lies in", async () => {
    const file = fileOf(frames);
    const reading = await pool.read(file, { ...PHOTO_OPTIONS, target: "vin" });
    assert.deepEqual([reading.kind, reading.mediaType], ["photo", BURST_MEDIA_TYPE]);
    assert.deepEqual(reading.pages, [{ width: 640, height: 360 }]);
    const [{ value, anchor } = {}] = reading.candidates;
    assert.equal(value, VIN);
    assert.ok(anchor && "box" in anchor);
    const [x, y, , height] = anchor.box;
    assert.ok(Math.abs(x - 110) < 15 && y < 180 && y + height > 195, `the box is ${anchor.box}`);

    const preview = await pool.preview({ file, page: 1, maxSide: 1000, format: "jpeg" });
    const { picture } = await openPhoto(vips, preview, "image/jpeg").decode(1, 1000);
    assert.ok(errorBetween(picture, shoot(scene, 640, 360, shots[reading.burst?.reference ?? 0]), 12) < 11);
    assert.ok(hashDistance(reading.perceptualHash ?? "", perceptualHash(picture)) <= 4);
  });

  it("leaves out a damaged frame with a warning, and fails only if none is whole", async () => {
    const options = { ...PHOTO_OPTIONS, qualityOnly: true };
    const cut = frames.slice(0, 1).map((bytes) => bytes.subarray(0, 3000));
    const { burst, warnings } = await pool.read(fileOf([...cut, ...frames.slice(1, 3)]), options);
    assert.deepEqual(burst?.frames, [{ used: false, reason: "damaged" }, { used: true }, { used: true }]);
    assert.notEqual(burst.reference, 0);
    assert.deepEqual(warnings, ["Frame 1 is damaged, and was left out."]);
    const nested = fileOf([fileOf(frames).bytes, ...cut]);
    assert.equal((await pool.read(nested, options)).error?.code, "damaged_file");
  });
});

describe("claimflow extract --quality-only", () => {
  const folder = Deno.makeTempDirSync();
  after(() => Deno.removeSync(folder, { recursive: true }));

  function save(name: string, bytes: Uint8Array): string {
    Deno.writeFileSync(join(folder, name), bytes);
    return join(folder, name);
  }

  async function extract(...paths: string[]): Promise<ExtractedFile[]> {
    const args = ["run", "-A", shippedPath("cli/main.ts"), "extract", "--json", "--quality-only", ...paths];
    const { stdout } = await new Deno.Command(Deno.execPath(), { args }).output();
    return new TextDecoder().decode(stdout).trim().split("\n").map((line) => JSON.parse(line));
  }

  it("measures photos without reading them", async () => {
    const soft = encoded(label, ".jpg", (image) => image.gaussblur(4));
    const lines = await extract(save("sharp.jpg", encoded(label, ".jpg")), save("soft.jpg", soft));
    assert.deepEqual(
      lines.map(({ text, quality }) => [text, quality?.pass, quality?.problem]),
      [["", true, undefined], ["", false, "blur"]],
    );
  });

  it("takes folders as bursts with --burst, and passes over what is not a photo", async () => {
    for (const name of ["burst", "empty"]) Deno.mkdirSync(join(folder, name));
    frames.slice(0, 3).forEach((bytes, at) => save(`burst/${at}.jpg`, bytes));
    const notes = save("burst/notes.txt", new TextEncoder().encode("Driver's door"));
    const [fused, ...refused] = await extract("--burst", join(folder, "burst"), join(folder, "empty"), notes);
    assert.deepEqual([fused?.width, fused?.burst?.frames.length, fused?.warnings], [640, 3, undefined]);
    assert.deepEqual(refused.map(({ error }) => error?.code), ["empty_file", "not_a_folder"]);
  });
});
