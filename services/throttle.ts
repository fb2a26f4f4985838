import { counted } from "../domain/format.ts";
import { Problem } from "../domain/problems.ts";

export interface Throttle {
  /** Counts an attempt, or throws if there have been too many. */
  count(key: string): void;
  forget(key: string): void;
}

/** Limits attempts under each key to `most` in a window. It counts within this process. */
export function createThrottle({ most, windowMs, now }: { most: number; windowMs: number; now(): Date }): Throttle {
  const windows = new Map<string, { attempts: number; endsAt: number }>();
  return {
    count(key): void {
      const time = now().getTime();
      // Windows are equally long and a Map keeps its order, so the ended ones are all at the front.
      for (const [old, { endsAt }] of windows) {
        if (endsAt > time) break;
        windows.delete(old);
      }
      const current = windows.get(key) ?? { attempts: 0, endsAt: time + windowMs };
      windows.set(key, current);
      if (++current.attempts <= most) return;
      const wait = counted(Math.ceil((current.endsAt - time) / 60_000), "minute");
      const refusal = new Problem("too_many_requests", `There have been too many attempts. Try again in ${wait}.`);
      throw Object.assign(refusal, { retryAfterSeconds: Math.ceil((current.endsAt - time) / 1000) });
    },
    forget: (key) => void windows.delete(key),
  };
}
