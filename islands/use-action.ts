import { type ReadonlySignal, type Signal, useSignal } from "@preact/signals";
import { type ApiError, asApiError } from "./api.ts";

export interface Action {
  busy: ReadonlySignal<boolean>;
  error: Signal<ApiError | undefined>;
  /** Does the work unless some is under way, and keeps its error for the screen. */
  run(work: () => Promise<unknown>): Promise<void>;
}

export function useAction(): Action {
  const busy = useSignal(false);
  const error = useSignal<ApiError | undefined>(undefined);
  return {
    busy,
    error,
    async run(work): Promise<void> {
      if (busy.value) return;
      [busy.value, error.value] = [true, undefined];
      try {
        await work();
      } catch (thrown) {
        error.value = asApiError(thrown);
      } finally {
        busy.value = false;
      }
    },
  };
}
