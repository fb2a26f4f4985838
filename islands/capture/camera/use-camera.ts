import { type Signal, useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { type Camera, openCamera } from "../../../device/camera.ts";

/** One stream for as long as the screen is in view, since iOS asks for permission again with each new one. */
export function useCamera(): { camera: Signal<Camera | undefined>; trouble: Signal<string | undefined> } {
  const camera = useSignal<Camera | undefined>(undefined);
  const trouble = useSignal<string | undefined>(undefined);
  useEffect(() => {
    const gone = new AbortController();
    async function ensureOpen(): Promise<void> {
      // A phone ends the stream of an app that goes to the background.
      if (document.hidden || camera.value?.stream.active) return;
      try {
        const opened = await openCamera();
        if (gone.signal.aborted || camera.value?.stream.active) opened.close();
        else [camera.value, trouble.value] = [opened, undefined];
      } catch (error) {
        [camera.value, trouble.value] = [undefined, error instanceof Error ? error.message : undefined];
      }
    }
    ensureOpen();
    document.addEventListener("visibilitychange", ensureOpen, { signal: gone.signal });
    return () => {
      gone.abort();
      camera.value?.close();
    };
  }, []);
  return { camera, trouble };
}
