import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { strToU8, unzipSync, zipSync } from "fflate";
import { BURST_LIMITS, BURST_MEDIA_TYPE } from "../../domain/evidence/burst.ts";
import { type BurstFrame, packBurst, unpackBurst } from "../../readers/burst/container.ts";
import { sniff } from "../../readers/sniff.ts";

const frames: BurstFrame[] = [1, 2, 3].map((at) => ({
  bytes: Uint8Array.of(0xff, 0xd8, 0xff, ...Array(500).fill(at)),
  takenAtMs: 1_780_000_000_000 + 33.5 * at,
}));

function forged(names: string[], content: Uint8Array, level: 0 | 9): Uint8Array {
  const manifest = { version: 1, frames: names.map((name) => ({ name, takenAtMs: 0 })) };
  return zipSync({ "burst.json": strToU8(JSON.stringify(manifest)), frame: [content, { level }] }, { level: 0 });
}

describe("the burst file", () => {
  it("gives back its frames and their times unchanged", () => {
    assert.deepEqual(unpackBurst(packBurst(frames)), frames);
  });

  it("is a ZIP that any tool opens, and is known from its first bytes", () => {
    const file = packBurst(frames);
    const names = ["mimetype", "burst.json", "frame-01.jpeg", "frame-02.jpeg", "frame-03.jpeg"];
    assert.deepEqual(Object.keys(unzipSync(file)), names);
    assert.deepEqual(sniff(file.subarray(0, 80)), { kind: "photo", mediaType: BURST_MEDIA_TYPE });
    assert.equal(sniff(zipSync({ mimetype: strToU8("application/epub+zip") }, { level: 0 })).kind, "unknown");
  });

  it("refuses no frames, too many and too large, naming the limit", () => {
    const many = Array.from({ length: BURST_LIMITS.frames + 1 }, () => "frame");
    assert.throws(() => packBurst([]), { code: "empty_file" });
    assert.throws(() => unpackBurst(forged(many, Uint8Array.of(1), 0)), {
      code: "too_many_pages",
      message: /32 frames/,
    });
    const huge = { bytes: new Uint8Array(BURST_LIMITS.frameBytes + 1), takenAtMs: 0 };
    assert.throws(() => packBurst([huge]), { code: "file_too_large", message: /32 MB/ });
  });

  it("is damaged if it is cut short, lacks a frame or would have to be inflated", () => {
    const file = packBurst(frames);
    const faulty = [
      ...[0, 80, 900, file.length - 10].map((length) => file.subarray(0, length)),
      forged(["constructor"], Uint8Array.of(1), 0),
      forged(["frame"], new Uint8Array(1e6), 9),
    ];
    for (const bytes of faulty) assert.throws(() => unpackBurst(bytes), { code: "damaged_file" });
  });
});
