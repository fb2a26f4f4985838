import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { disagree, poolReadings } from "../../readers/burst/vote.ts";
import type { PictureFacts } from "../../readers/photo/page.ts";

const NOTHING: PictureFacts = { text: "", candidates: [] };

function reading(value: string, confidence: number): PictureFacts {
  return { text: value, candidates: [{ field: "licensePlate", value, confidence, model: "test" }] };
}

describe("pooling the readings of a burst", () => {
  it("is no surer of an agreed code than its surest reading, and no less for one that saw nothing", () => {
    const readings = [reading("7KLM204", 0.7), NOTHING, reading("7KLM204", 0.92)];
    assert.equal(disagree(readings), false);
    assert.deepEqual(poolReadings(readings), reading("7KLM204", 0.92));
  });

  it("lets two readings outvote a surer one, and doubts both values", () => {
    const readings = [reading("7KLN204", 0.93), reading("7KLM204", 0.6), reading("7KLM204", 0.6)];
    const { candidates } = poolReadings(readings);
    assert.equal(disagree(readings), true);
    assert.deepEqual(
      candidates.map(({ value, confidence, doubt }) => [value, confidence.toFixed(2), Boolean(doubt)]),
      [["7KLM204", "0.40", true], ["7KLN204", "0.31", true]],
    );
  });
});
