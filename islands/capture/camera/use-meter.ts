import { type Signal, useSignal } from "@preact/signals";
import { transfer } from "comlink";
import type { RefObject } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { buzz, nextFrame, watchTilt } from "../../../device/camera.ts";
import { type Guide, guideFrame } from "../../../domain/capture/guides.ts";
import { readiness, REST_MS, type Shutter, watchFrame } from "../../../domain/capture/shutter.ts";
import { judgeQuality, type QualityProblem } from "../../../domain/evidence/quality.ts";
import type { ScreenProps } from "../app/screen.ts";

export interface LiveReading {
  score: number;
  pass: boolean;
  prompt?: QualityProblem;
  /** From 0 to 1, at which the auto shutter fires. */
  readiness: number;
  outline?: [number, number][];
}

export interface LiveMeter {
  reading: Signal<LiveReading | undefined>;
  tilt: Signal<number | undefined>;
  /** Holds the auto shutter back for a moment. */
  rest(ms?: number): void;
}

interface Aim {
  guide: Guide;
  /** Metering stops while a shot is being read, to leave the processor to that. */
  paused: boolean;
  onSteady?(): void;
}

/** Measures what is inside the guide, frame after frame, and tells when it has been good for long enough. */
export function useMeter({ field, profile }: ScreenProps, video: RefObject<HTMLVideoElement>, aim: Aim): LiveMeter {
  const reading = useSignal<LiveReading | undefined>(undefined);
  const tilt = useSignal<number | undefined>(undefined);
  const shutter = useRef<Shutter>({ restUntil: 0 });
  const latest = useRef({ ...aim, limits: profile.capture.quality });
  latest.current = { ...aim, limits: profile.capture.quality };
  const rest = (ms = REST_MS): void => void (shutter.current = { restUntil: performance.now() + ms });

  async function measure(source: HTMLVideoElement): Promise<void> {
    const { guide, limits } = latest.current;
    const { videoWidth: width, videoHeight: height } = source;
    const [x, y, across, down] = guideFrame(guide, { width, height });
    const bitmap = await createImageBitmap(source, x * width, y * height, across * width, down * height);
    const { measures, outline } = await field.workers.meter().measure(
      transfer(bitmap, [bitmap]),
      Boolean(guide.reads) || guide.aspect < 1,
    );
    const [{ score, pass, problem }, now] = [judgeQuality(measures, limits), performance.now()];
    shutter.current = watchFrame(shutter.current, problem, now);
    const ready = readiness(shutter.current, now);
    if (ready === 1 && (reading.value?.readiness ?? 0) < 1) buzz(15);
    reading.value = { score, pass, outline, prompt: shutter.current.prompt?.problem, readiness: ready };
    if (ready === 1 && !latest.current.paused) latest.current.onSteady?.();
  }

  useEffect(() => {
    const stop = new AbortController();
    watchTilt((degrees) => (tilt.value = Math.round(degrees * 2) / 2), stop.signal);
    (async () => {
      while (!stop.signal.aborted && video.current) {
        const source = video.current;
        await nextFrame(source);
        // A frame can fail while the camera starts or the phone turns; the next one will do.
        if (!latest.current.paused && source.videoWidth > 0) await measure(source).catch(() => {});
      }
    })();
    return () => stop.abort();
  }, []);

  return { reading, tilt, rest };
}
