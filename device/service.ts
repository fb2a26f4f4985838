import { messageSW, Workbox } from "workbox-window";
import { coreFingerprint, testInput } from "./core-check.ts";
import { drain, type Drained } from "./drain.ts";
import type { Outbox } from "./outbox.ts";
import { EXPECTED_CORE } from "./pack.ts";
import { type ServiceRequest, SYNC_TAG } from "./service-protocol.ts";
import type { Store } from "./store.ts";

declare global {
  interface ServiceWorkerRegistration {
    /** Background Sync, which Safari and Firefox lack. */
    sync?: { register(tag: string): Promise<void> };
  }
}

/** A page's side of the service worker. */
export interface Service {
  drain(atOnce: boolean): Promise<Drained>;
  /** Whether the core gives the server's answers on this device. */
  checkCore(): Promise<boolean>;
  lookForUpdate(): void;
  /** Lets the waiting release take over, which reloads the page. */
  applyUpdate(): void;
}

interface Events {
  /** The app's own files are all on the device. */
  onInstalled(): void;
  onUpdateWaiting(): void;
  /** Saves what is unsaved, before a reload. */
  beforeReload(): Promise<void>;
}

/** A browser ends a service worker that works this long, and its answer then never comes. */
const LONGEST_DRAIN_MS = 5 * 60_000;

export function connectService(
  store: Store,
  outbox: Outbox,
  { onInstalled, onUpdateWaiting, beforeReload }: Events,
): Service {
  const workbox = navigator.serviceWorker && new Workbox("/service-worker.js");
  let updating = false;
  workbox?.addEventListener("waiting", onUpdateWaiting);
  workbox?.addEventListener(
    "controlling",
    ({ isUpdate }) => (updating || isUpdate) && beforeReload().then(() => location.reload()),
  );
  const registered = Promise.resolve(workbox?.register({ immediate: true })).catch(() => undefined);
  navigator.serviceWorker?.ready.then(onInstalled);
  const ask = (worker: ServiceWorker, request: ServiceRequest): ReturnType<typeof messageSW> =>
    messageSW(worker, request);

  return {
    async drain(atOnce): Promise<Drained> {
      const { active, sync } = await navigator.serviceWorker?.getRegistration() ?? {};
      if (!active || !sync) return await drain(store, outbox, atOnce);
      const cutOff = new Promise<Drained>((resolve) =>
        setTimeout(resolve, LONGEST_DRAIN_MS, { sent: 0, waiting: true })
      );
      // Registered first, so that the browser carries on if the page is closed a moment later.
      if (atOnce) await sync.register(SYNC_TAG).catch(() => {});
      return await Promise.race([ask(active, { type: "drain", atOnce }), cutOff]);
    },
    async checkCore(): Promise<boolean> {
      const worker = navigator.serviceWorker?.controller;
      return coreFingerprint(worker ? await ask(worker, { type: "core", ...testInput() }) : undefined) ===
        EXPECTED_CORE;
    },
    lookForUpdate: () => void registered.then((registration) => registration?.update()).catch(() => {}),
    applyUpdate(): void {
      updating = true;
      workbox?.messageSkipWaiting();
    },
  };
}
