import { tiltOf } from "../domain/capture/shutter.ts";

declare global {
  interface MediaTrackCapabilities {
    torch?: boolean;
  }
  interface MediaTrackConstraintSet {
    torch?: boolean;
  }
  interface Navigator {
    getBattery?(): Promise<{ level: number; charging: boolean }>;
  }
}

export interface Camera {
  stream: MediaStream;
  /** Absent where the device has no torch, or the browser no way to reach it. */
  setTorch?(on: boolean): Promise<void>;
  close(): void;
}

export interface Frame {
  bitmap: ImageBitmap;
  afterMs: number;
}

const TROUBLES: Record<string, string> = {
  NotAllowedError: "The camera is blocked for this site. Allow it in the browser's settings, or choose photos instead.",
  NotReadableError: "Another app is using the camera. Close it, or choose photos instead.",
};

/** Opens the rear camera. It fails with a message for the screen. */
export async function openCamera(): Promise<Camera> {
  const video = { facingMode: "environment", width: { ideal: 1920 }, height: { ideal: 1080 } };
  const stream = await Promise.resolve().then(() => navigator.mediaDevices.getUserMedia({ video })).catch(
    ({ name }: Error) => {
      throw new Error(TROUBLES[name] ?? "This device has no camera that the browser can use. Choose photos instead.");
    },
  );
  const [track] = stream.getVideoTracks();
  return {
    stream,
    setTorch: track?.getCapabilities?.().torch
      ? (torch) => track.applyConstraints({ advanced: [{ torch }] })
      : undefined,
    close: () => stream.getTracks().forEach((each) => each.stop()),
  };
}

/** Resolves at the video's next frame, or soon anyway if it has stalled. */
export function nextFrame(video: HTMLVideoElement): Promise<void> {
  return new Promise((resolve) => {
    video.requestVideoFrameCallback?.(() => resolve());
    setTimeout(resolve, "requestVideoFrameCallback" in video ? 250 : 40);
  });
}

/** The frames after a shot. A phone that is nearly flat takes at most three. */
export async function followingFrames(video: HTMLVideoElement, wanted: number): Promise<Frame[]> {
  const [started, battery] = [performance.now(), await navigator.getBattery?.().catch(() => undefined)];
  const count = battery && battery.level < 0.1 && !battery.charging ? Math.min(3, wanted) : wanted;
  const frames: Frame[] = [];
  while (frames.length < count && video.videoWidth > 0) {
    await nextFrame(video);
    const bitmap = await createImageBitmap(video).catch(() => undefined);
    if (!bitmap) break;
    frames.push({ bitmap, afterMs: Math.round(performance.now() - started) });
  }
  return frames;
}

/** Tells the tilt in degrees, on a device that can sense it, until `signal` aborts. */
export function watchTilt(onTilt: (degrees: number) => void, signal: AbortSignal): void {
  let smooth: { x: number; y: number; z: number } | undefined;
  addEventListener("devicemotion", ({ accelerationIncludingGravity: pull }) => {
    if (!pull || pull.x === null || pull.y === null || pull.z === null) return;
    const ease = (to: number, from = to): number => from + (to - from) * 0.2;
    smooth = { x: ease(pull.x, smooth?.x), y: ease(pull.y, smooth?.y), z: ease(pull.z, smooth?.z) };
    onTilt(tiltOf(smooth));
  }, { signal });
}

/** iOS gives motion readings only if they are asked for during a tap. */
export function askForTilt(): void {
  const ask = globalThis.DeviceMotionEvent && Reflect.get(DeviceMotionEvent, "requestPermission");
  if (typeof ask === "function") ask.call(DeviceMotionEvent).catch(() => {});
}

export function buzz(ms: number): void {
  navigator.vibrate?.(ms);
}
