/** Wakes waiters in this process early. It carries no data: they look in the database, as they do on a timer anyway. */
export interface Pulse {
  send(topic: string): void;
  /** Resolves at the next pulse on the topic, after `ms`, or when aborted, whichever is first. */
  wait(topic: string, ms: number, signal?: AbortSignal): Promise<void>;
}

export const JOBS_TOPIC = "jobs";

export function createPulse(): Pulse {
  const target = new EventTarget();
  return {
    send: (topic) => void target.dispatchEvent(new Event(topic)),
    wait: (topic, ms, signal) =>
      new Promise((resolve) => {
        if (signal?.aborted) return resolve();
        const wake = (): void => {
          clearTimeout(timer);
          target.removeEventListener(topic, wake);
          signal?.removeEventListener("abort", wake);
          resolve();
        };
        const timer = setTimeout(wake, ms);
        target.addEventListener(topic, wake);
        signal?.addEventListener("abort", wake);
      }),
  };
}
