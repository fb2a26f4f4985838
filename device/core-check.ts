import { checkVin } from "../domain/facts/vin.ts";
import { fuseBurst } from "../wasm/fusion.ts";
import { findOutline } from "../wasm/outline.ts";
import { perceptualHash } from "../wasm/phash.ts";
import type { Pixels } from "../wasm/pixels.ts";
import { createQualityMeter } from "../wasm/quality.ts";
import { sha256Hex } from "../wasm/sha256.ts";

/** What the kernels make of some frames and VINs. It must be the same, to the byte, wherever the core runs. */
export function runCore(frames: Pixels[], vins: string[]): object {
  const meter = createQualityMeter();
  const { fused, ...fusion } = fuseBurst(frames);
  return {
    quality: frames.map((frame) => meter.measure(frame)),
    outline: findOutline(fused),
    fusion,
    fused: fused.data,
    sha256: sha256Hex(fused.data),
    perceptualHash: perceptualHash(fused),
    vins: vins.map(checkVin),
  };
}

/** A chequered label on a dark ground, moved by `shift` pixels. Whole numbers only, so it is alike everywhere. */
function testCard(shift: number): Pixels {
  const [width, height] = [320, 200];
  const data = new Uint8Array(width * height * 4).map((_, at) => {
    const [x, y] = [(at >> 2) % width + shift, Math.floor((at >> 2) / width)];
    const onLabel = x > 50 && x < 270 && y > 50 && y < 150;
    return at % 4 === 3 ? 255 : (onLabel ? 130 + ((x >> 3) * 7 + (y >> 3) * 13) % 5 * 22 : 40) + (at * 31) % 7;
  });
  return { data, width, height };
}

export const testInput = (): { frames: Pixels[]; vins: string[] } => ({
  frames: [0, 2, 5].map(testCard),
  vins: ["11111111111111111", "11111111211111111"],
});

/** One hash of the core's answers to `testInput`. The build records it, and a device compares its own. */
export function coreFingerprint(answers: object = runCore(testInput().frames, testInput().vins)): string {
  return sha256Hex(new TextEncoder().encode(JSON.stringify({ ...answers, fused: undefined })));
}
