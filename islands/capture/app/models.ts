import { type Signal, signal } from "@preact/signals";
import { downloadPack, hasPack } from "../../../device/pack.ts";

export type ModelState = { is: "missing" | "ready" } | { is: "downloading"; share: number } | {
  is: "failed";
  why: string;
};

export interface Models {
  state: Signal<ModelState>;
  /** Downloads whatever of the models is not on the device. After a failure only `insist` tries again at once. */
  ensure(insist?: boolean): Promise<void>;
}

const RETRY_MS = 60_000;

export async function watchModels(): Promise<Models> {
  const state = signal<ModelState>({ is: await hasPack() ? "ready" : "missing" });
  let failedAt = -Infinity;
  return {
    state,
    async ensure(insist): Promise<void> {
      if (await hasPack() && state.value.is === "ready") return;
      if (state.value.is === "downloading" || (!insist && performance.now() - failedAt < RETRY_MS)) return;
      state.value = { is: "downloading", share: 0 };
      try {
        await downloadPack((share) => (state.value = { is: "downloading", share }));
        state.value = { is: "ready" };
      } catch (error) {
        failedAt = performance.now();
        state.value = {
          is: "failed",
          why: error instanceof RangeError
            ? error.message
            : "The download stopped. Check the signal and the free space.",
        };
      }
    },
  };
}
