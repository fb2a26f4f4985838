import type { Store } from "./store.ts";

export interface Preferences {
  paused?: boolean;
  wifiOnly?: boolean;
}

declare global {
  interface Navigator {
    /** Only Chrome on Android says what kind of connection it is. */
    connection?: EventTarget & { type?: string };
  }
}

export const canTellWifi = (): boolean => navigator.connection?.type !== undefined;

export async function loadPreferences(store: Store): Promise<Preferences> {
  return await store.get<Preferences>("preferences") ?? {};
}

/** Why its owner does not want this device to send just now, if they do not. */
export function holdOf({ paused, wifiOnly }: Preferences): "paused" | "mobile_data" | undefined {
  if (paused) return "paused";
  return wifiOnly && navigator.connection?.type === "cellular" ? "mobile_data" : undefined;
}
