import { type Signal, useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { type Camera, openCamera } from "../../../device/camera.ts";

const TAKEN = "Another app has taken the camera. Close it, or choose photos instead.";

/** One stream for as long as the screen is in view, since iOS asks for permission again with each new one. */
export function useCamera(): { camera: Signal<Camera | undefined>; trouble: Signal<string | undefined> } {
  const camera = useSignal<Camera | undefined>(undefined);
  const trouble = useSignal<string | undefined>(undefined);
  useEffect(() => {
    const gone = new AbortController();
    let current: Camera | undefined;
    /** A call or another app can take the camera. What it shows then is black, and must not become evidence. */
    function use(opened: Camera): void {
      const show = (live: boolean): void =>
        void ([camera.value, trouble.value] = live ? [opened, undefined] : [undefined, TAKEN]);
      const [track] = opened.stream.getVideoTracks();
      current?.close();
      current = opened;
      track?.addEventListener("mute", () => show(false), { signal: gone.signal });
      track?.addEventListener("unmute", () => show(true), { signal: gone.signal });
      track?.addEventListener("ended", () => {
        show(false);
        ensureOpen();
      }, { signal: gone.signal });
      show(true);
    }
    async function ensureOpen(): Promise<void> {
      // A phone ends the stream of an app that goes to the background.
      if (document.hidden || camera.value?.stream.active) return;
      try {
        const opened = await openCamera();
        if (gone.signal.aborted || camera.value?.stream.active) opened.close();
        else use(opened);
      } catch (error) {
        [camera.value, trouble.value] = [undefined, error instanceof Error ? error.message : undefined];
      }
    }
    ensureOpen();
    document.addEventListener("visibilitychange", ensureOpen, { signal: gone.signal });
    return () => {
      gone.abort();
      current?.close();
    };
  }, []);
  return { camera, trouble };
}
