/** The service worker: it starts the field app with no signal, and drains the outbox while no page is open. */
import "../device/polyfills.ts";
import { cleanupOutdatedCaches, precacheAndRoute } from "workbox-precaching";
import { runCore } from "../device/core-check.ts";
import { drain, type Drained } from "../device/drain.ts";
import { createOutbox } from "../device/outbox.ts";
import { type ServiceRequest, SYNC_TAG } from "../device/service-protocol.ts";
import { openStore } from "../device/store.ts";

interface Extendable {
  waitUntil(work: Promise<unknown>): void;
}

/** The parts of a service worker's scope that are used here; the DOM's own types clash with the rest of them. */
declare const self: {
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
  addEventListener(type: "activate", listener: (event: Extendable) => void): void;
  addEventListener(type: "sync", listener: (event: Extendable & { tag: string }) => void): void;
  addEventListener(type: "message", listener: (event: Extendable & MessageEvent<ServiceRequest>) => void): void;
};
/** Filled in by the build. */
declare const PRECACHE: { url: string; revision: string | null }[];

precacheAndRoute(PRECACHE, { ignoreURLParametersMatching: [/./] });
cleanupOutdatedCaches();

async function drainOutbox(atOnce: boolean): Promise<Drained> {
  const store = await openStore();
  return await drain(store, createOutbox(store), atOnce).finally(() => store.db.close());
}

function answer(request: ServiceRequest): unknown {
  switch (request.type) {
    case "SKIP_WAITING":
      return self.skipWaiting();
    case "drain":
      return drainOutbox(request.atOnce).catch((): Drained => ({ sent: 0, waiting: true }));
    case "core":
      return runCore(request.frames, request.vins);
  }
}

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("message", (event) => {
  event.waitUntil(Promise.resolve(answer(event.data)).then((reply) => event.ports[0]?.postMessage(reply)));
});

self.addEventListener("sync", (event) => {
  if (event.tag !== SYNC_TAG) return;
  // Failing is how the browser is asked to wake us again later.
  event.waitUntil(
    drainOutbox(true).then(({ waiting }) => waiting && Promise.reject(new Error("Items are still waiting."))),
  );
});
