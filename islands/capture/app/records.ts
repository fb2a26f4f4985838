import { type Signal, signal } from "@preact/signals";
import type { Outbox } from "../../../device/outbox.ts";
import type { Queued } from "../../../domain/capture/outbox.ts";

/** A sent item stays in the list this long, to show that it went. */
const SHOWN_MS = 86_400_000;

/** The outbox as a signal, kept up to date whichever tab or worker changes it. */
export async function followOutbox(outbox: Outbox): Promise<{ all: Signal<Queued[]>; unreadable: number }> {
  const all = signal<Queued[]>([]);
  const listed = outbox.list();
  let turn: Promise<unknown> = listed.then(({ records }) => (all.value = records));
  const changed = new Set<number>();
  async function catchUp(): Promise<void> {
    const positions = [...changed];
    changed.clear();
    const fresh = (await Promise.all(positions.map(outbox.get))).filter((record) => record !== undefined);
    all.value = [...all.value.filter(({ position }) => !positions.includes(position)), ...fresh].sort((a, b) =>
      a.position - b.position
    );
    // A long outbox changes many times a second as it drains, and drawing each change would slow the draining.
    await new Promise((resolve) => setTimeout(resolve, Math.min(400, 3 * all.value.length)));
  }
  outbox.onChange((position) => {
    if (changed.size === 0) turn = turn.then(catchUp).catch(() => {});
    changed.add(position);
  });

  const { records, unreadable } = await listed;
  for (const { position, state, since } of records) {
    if (state === "synced" && Date.now() - since > SHOWN_MS) await outbox.remove(position, () => true);
    // It is not read again: if reading is what closed the app, it would close it again. The server reads it anyway.
    if (state === "reading" || state === "ready") await release(outbox, position);
  }
  return { all, unreadable };
}

export const isHeld = ({ state }: Queued): boolean => state === "reading" || state === "ready";

/** Lets a photo that was held for a retake go into the queue. */
export async function release(outbox: Outbox, position: number): Promise<void> {
  await outbox.update(position, (record) => isHeld(record) && { state: "queued" });
}
