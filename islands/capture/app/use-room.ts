import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { FieldProfile } from "../../../domain/capture/items.ts";
import { formatBytes } from "../../../domain/format.ts";
import type { Field } from "./field.ts";

export interface Room {
  unsent: number;
  unsentBytes: number;
  /** What the browser will still let the app store, if it says. */
  freeBytes?: number;
  warning?: string;
}

/** About thirty photos. */
const LOW_BYTES = 100 * 1024 ** 2;

/** How full the outbox and the device are. Nothing is ever dropped to make room, so the adjuster is warned early. */
export function useRoom(field: Field, { capture }: FieldProfile): Room {
  const free = useSignal<number | undefined>(undefined);
  const waiting = field.records.value.filter(({ state }) => state !== "synced");
  useEffect(() => {
    navigator.storage?.estimate?.().then((
      { quota, usage = 0 },
    ) => (free.value = quota === undefined ? undefined : Math.max(0, quota - usage)));
  }, [waiting.length]);
  const [freeBytes, unsent] = [free.value, waiting.length];
  const low = freeBytes !== undefined && freeBytes < LOW_BYTES &&
    `Only ${formatBytes(freeBytes)} is left on this device. Sync soon, or free some space.`;
  const many = unsent >= capture.warnAtItems && `${unsent} items are only on this device. Find a signal soon.`;
  const unsentBytes = waiting.reduce(
    (sum, { item: { content } }) => sum + (content.kind === "file" ? content.size : 0),
    0,
  );
  return { unsent, unsentBytes, freeBytes, warning: low || many || undefined };
}
