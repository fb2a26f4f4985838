import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { dueAt, headsOfLine, retryDelay } from "../../domain/capture/outbox.ts";
import { readiness, tiltOf, watchFrame } from "../../domain/capture/shutter.ts";

describe("the outbox's order", () => {
  const record = (id, claim, state) => ({ id, owner: "me", state, since: 0, item: { claim: { id: claim } } });

  it("gives each claim's oldest unsent item, and steps past a refused one", () => {
    const records = [
      record(1, "a", "synced"),
      record(2, "b", "refused"),
      record(3, "a", "ready"),
      record(4, "b", "queued"),
      record(5, "a", "queued"),
    ];
    assert.deepEqual(headsOfLine(records).map(({ id }) => id), [3, 4]);
  });

  it("doubles the wait with a spread of a quarter, up to 15 minutes", () => {
    assert.deepEqual([retryDelay(1, 0), retryDelay(1, 1), retryDelay(4, 0.5), retryDelay(40, 1)], [
      750,
      1250,
      8000,
      900_000,
    ]);
  });

  it("sends a photo that was held for a retake after two minutes, and is not stalled by a clock set back", () => {
    assert.equal(dueAt(record(1, "a", "ready"), 5), 120_000);
    assert.equal(dueAt({ ...record(1, "a", "queued"), retry: { at: 86_400_000 } }, 5), 5);
  });
});

describe("the shutter", () => {
  const after = (frames, restUntil = 0) =>
    frames.reduce((state, [now, problem]) => watchFrame(state, problem, now), { restUntil });

  it("is ready after 600 ms of good frames, and starts over at a bad one", () => {
    assert.equal(readiness(after([[1000], [1300]]), 1300), 0.5);
    assert.equal(readiness(after([[1000], [1600]]), 1600), 1);
    assert.equal(readiness(after([[1000], [1500, "motion"], [1600]]), 1600), 0);
    assert.equal(readiness(after([[1000], [2000]], 3000), 2000), 0);
  });

  it("shows one prompt long enough to read, and none once the picture is good", () => {
    assert.equal(after([[0, "glare"], [300, "blur"]]).prompt.problem, "glare");
    assert.equal(after([[0, "glare"], [800, "blur"]]).prompt.problem, "blur");
    assert.equal(after([[0, "glare"], [100]]).prompt, undefined);
  });

  it("measures roll in portrait and landscape, and lean when flat", () => {
    const tilts = [{ x: 0, y: 9.8, z: 0 }, { x: 1, y: 9.8, z: 1 }, { x: 9.8, y: 1, z: 0 }, { x: 0, y: 1, z: 9.8 }].map(
      tiltOf,
    );
    assert.deepEqual(tilts.map(Math.round), [0, 6, -6, 6]); // atan(1 / 9.8) is 5.8 degrees
  });
});
