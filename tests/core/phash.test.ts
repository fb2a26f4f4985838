import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { openPhoto } from "../../readers/photo/decode.ts";
import { hashDistance, perceptualHash, SAME_PICTURE_DISTANCE } from "../../wasm/phash.ts";
import { encoded, vips } from "../fixtures/photos.ts";
import { print, shoot } from "../fixtures/scenes.ts";

const picture = (seed: number, gain = 1) => shoot(print({ size: 45, edge: 6, seed }), 600, 450, { noise: 4, gain });

describe("the perceptual hash", () => {
  it("survives shrinking, hard compression and a change of brightness", async () => {
    for (const seed of [1, 2, 3]) {
      const hash = perceptualHash(picture(seed));
      const copy = await openPhoto(vips, encoded(picture(seed), ".jpg[Q=25]"), "image/jpeg").decode(1, 173);
      assert.match(hash, /^[0-9a-f]{16}$/);
      assert.ok(hashDistance(hash, perceptualHash(copy.picture)) <= 4);
      assert.ok(hashDistance(hash, perceptualHash(picture(seed, 0.6))) <= 4);
    }
  });

  it("keeps different pictures far apart", () => {
    const hashes = [1, 2, 3, 4, 5, 6].map((seed) => perceptualHash(picture(seed)));
    const distances = hashes.flatMap((hash, at) => hashes.slice(at + 1).map((other) => hashDistance(hash, other)));
    assert.ok(Math.min(...distances) > 1.5 * SAME_PICTURE_DISTANCE);
  });

  it("is all zeros for a blank picture of any size", () => {
    assert.equal(perceptualHash(shoot(() => 90, 1, 1)), "0000000000000000");
    assert.equal(perceptualHash(shoot(() => 200, 333, 77)), "0000000000000000");
  });

  it("counts the bits that differ", () => {
    assert.equal(hashDistance("00000000000000ff", "8000000000000f0f"), 9);
  });
});
