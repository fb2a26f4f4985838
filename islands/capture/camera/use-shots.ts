import { type Signal, useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { buzz, followingFrames, type Frame } from "../../../device/camera.ts";
import type { Capture } from "../../../device/capture.ts";
import { jpegOf } from "../../../device/pictures.ts";
import { type GuideKey, GUIDES } from "../../../domain/capture/guides.ts";
import type { Queued } from "../../../domain/capture/outbox.ts";
import type { Shot } from "../../../domain/capture/shot.ts";
import { isHeld, release } from "../app/records.ts";
import type { ClaimProps } from "../app/screen.ts";

type Circumstances = Omit<Shot, "rulesVersion">;

export interface Shots {
  /** The shot that is being read or looked at. */
  current?: Queued;
  step: Signal<"aiming" | "reading" | "fusing" | "done">;
  /** Whether photos taken with this guide are read here, now. */
  reads(guide: GuideKey): boolean;
  shoot(video: HTMLVideoElement, shot: Circumstances): Promise<void>;
  pick(files: File[], guide: GuideKey): Promise<void>;
  /** Queues the current shot. `settled` says that a person has given its value. */
  keep(settled?: boolean): Promise<void>;
  discard(): Promise<void>;
}

/** The auto shutter fires at any sharp scene. Until this many have shown no code, they are dropped and it looks on. */
const QUIET_MISSES = 2;

const isBlank = ({ item: { content } }: Queued): boolean => content.kind === "file" && content.readings.length === 0;

/** Takes photos for a claim. A code is read at once, from one frame if that is enough and from a burst if it is not. */
export function useShots({ field, profile, claim }: ClaimProps): Shots {
  const position = useSignal<number | undefined>(undefined);
  const step: Shots["step"] = useSignal("aiming");
  const misses = useRef(0);
  const open = useRef(true);
  const reads: Shots["reads"] = (guide) =>
    Boolean(GUIDES[guide].reads) && profile.capture.readOnDevice && field.models.state.value.is === "ready";

  async function finish(act: (position: number) => Promise<unknown>): Promise<void> {
    const held = position.value;
    [position.value, step.value] = [undefined, "aiming"];
    if (held !== undefined) await field.save(profile, claim, () => act(held));
  }
  const discard: Shots["discard"] = () => finish((held) => field.outbox.remove(held, isHeld));
  const keep: Shots["keep"] = (settled) =>
    finish(async (held) => {
      if (settled) await field.outbox.update(held, () => ({ unsure: false }));
      await release(field.outbox, held);
    });
  useEffect(() => () => {
    open.current = false;
    keep();
  }, []);

  async function take(
    capture: Capture,
    photo: Blob,
    name: string,
    shot: Circumstances,
    later: Promise<Frame[]>,
  ): Promise<void> {
    const held = await capture.addFile(photo, name, shot, open.current);
    if (!open.current) return await release(field.outbox, held);
    position.value = held;
    const isQuietMiss = (record: Queued): boolean =>
      shot.trigger === "auto" && isBlank(record) && misses.current < QUIET_MISSES;
    const record = await capture.read(held, photo, async (unsure) => {
      const frames = isQuietMiss(unsure) ? [] : await later;
      if (frames.length > 0 && position.value === held) step.value = "fusing";
      return frames;
    });
    if (position.value !== held) return;
    if (!record) return await keep();
    if (isQuietMiss(record)) {
      misses.current++;
      return await discard();
    }
    [misses.current, step.value] = [0, "done"];
    buzz(record.unsure ? 120 : 30);
  }

  async function run(guide: GuideKey, work: (capture: Capture) => Promise<unknown>): Promise<void> {
    if (step.value !== "aiming") return;
    if (reads(guide)) step.value = "reading";
    if (!await field.save(profile, claim, work, reads(guide) ? undefined : "Photo queued")) await keep();
  }

  return {
    ...{ step, reads, keep, discard },
    current: field.records.value.find((record) => record.position === position.value),
    shoot: (video, shot) =>
      run(shot.guide, async (capture) => {
        const bitmap = await createImageBitmap(video);
        buzz(60);
        // Taken now, while the phone still points at the code, and used only if the first frame is not enough.
        const later = reads(shot.guide) ? followingFrames(video, profile.capture.burstFrames - 1) : Promise.resolve([]);
        const name = `${shot.guide.replace("_", "-")}-${
          new Date().toLocaleTimeString("en-GB").replaceAll(":", "")
        }.jpg`;
        try {
          const photo = await jpegOf(bitmap);
          await (reads(shot.guide)
            ? take(capture, photo, name, shot, later)
            : capture.addFile(photo, name, shot, false));
        } finally {
          for (const frame of await later) frame.bitmap.close();
        }
      }),
    pick: ([first, ...rest], guide) =>
      run(guide, async (capture) => {
        if (!first || !reads(guide)) return await capture.addPicked(first ? [first, ...rest] : [], guide);
        const shot = { guide, trigger: "picked" } as const;
        const outcomes = await Promise.allSettled([
          capture.addPicked(rest, guide),
          take(capture, first, first.name, shot, Promise.resolve([])),
        ]);
        for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
      }),
  };
}
