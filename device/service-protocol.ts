import type { Pixels } from "../wasm/pixels.ts";

export const SYNC_TAG = "outbox";

/** What a page may ask of the service worker. `SKIP_WAITING` is Workbox's own. */
export type ServiceRequest =
  | { type: "SKIP_WAITING" }
  | { type: "drain"; atOnce: boolean }
  | { type: "core"; frames: Pixels[]; vins: string[] };
