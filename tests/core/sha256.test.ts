import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import fc from "fast-check";
import { createSha256, sha256Hex } from "../../wasm/sha256.ts";
import { randomFrom } from "../fixtures/scenes.ts";

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);
const noble = (bytes: Uint8Array): string => bytesToHex(sha256(bytes));
const random = randomFrom(1);
const NOISE = Uint8Array.from({ length: 300_000 }, () => 256 * random());

describe("SHA-256", () => {
  it("gives NIST's digests", () => {
    const vectors: [string, string][] = [
      ["", "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"],
      ["abc", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"],
      [
        "abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq",
        "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1",
      ],
      ["a".repeat(1_000_000), "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0"],
    ];
    for (const [message, digest] of vectors) assert.equal(sha256Hex(ascii(message)), digest);
  });

  it("agrees with @noble/hashes at each length round a block's end", () => {
    for (const length of [...Array(200).keys(), 65_599, 65_600, 65_601, 299_997]) {
      const bytes = NOISE.subarray(3, 3 + length);
      assert.equal(sha256Hex(bytes), noble(bytes), `${length} bytes`);
    }
  });

  it("gives the digest so far however the stream is cut", () => {
    fc.assert(
      fc.property(fc.array(fc.nat(200), { maxLength: 12 }), (sizes) => {
        const hash = createSha256();
        let done = 0;
        for (const size of sizes) {
          hash.update(NOISE.subarray(done, done += size));
          assert.equal(hash.hex(), noble(NOISE.subarray(0, done)));
        }
      }),
      { seed: 256 },
    );
  });

  it("keeps open hashes apart", () => {
    const [first, second] = [createSha256(), createSha256()];
    for (let at = 0; at < 1000; at += 100) {
      first.update(NOISE.subarray(at, at + 100));
      second.update(NOISE.subarray(1000 + at, 1100 + at));
    }
    assert.deepEqual([first.hex(), second.hex()], [noble(NOISE.subarray(0, 1000)), noble(NOISE.subarray(1000, 2000))]);
  });
});
