import type { Receipt } from "../domain/capture/items.ts";
import { dueAt, headsOfLine, type Queued, retryDelay } from "../domain/capture/outbox.ts";
import { CLOCK_HEADER } from "../domain/capture/protocol.ts";
import { sha256Hex } from "../wasm/sha256.ts";
import type { Outbox } from "./outbox.ts";
import { holdOf, loadPreferences } from "./preferences.ts";
import { callServer, type Outage, Refusal, refusedWith, Unavailable } from "./server.ts";
import { enrol } from "./signing.ts";
import { type Store, unlessFull } from "./store.ts";
import { upload } from "./tus.ts";

export interface Drained {
  sent: number;
  /** Items that are still to go, refused ones aside. */
  waiting: boolean;
  outage?: Outage;
}

class Held extends Error {}

/** Faults of the connection, not of the item, that the server happens to notice. */
const PASSING = ["wrong_offset", "checksum_mismatch", "upload_needed"];

async function send(store: Store, outbox: Outbox, record: Queued): Promise<Receipt> {
  const { id, owner, item, position } = record;
  const offer = async (uploadId = ""): Promise<Receipt> =>
    JSON.parse(
      (await callServer("PUT", `/sync/items/${id}?uploadId=${uploadId}`, {
        owner,
        json: item,
        headers: { [CLOCK_HEADER]: new Date().toISOString() },
      })).text,
    );
  if (item.statement) await enrol(store, owner);
  try {
    // Offered first, so that a file whose receipt was lost on the way is not uploaded again.
    return await offer(record.upload?.id);
  } catch (error) {
    if (item.content.kind !== "file" || !refusedWith(error, "upload_needed")) throw error;
    const bytes = await outbox.file(position);
    if (!bytes || sha256Hex(bytes) !== item.content.sha256) {
      throw new Refusal("damaged", "The copy on this device is damaged, so it was not sent. Take it again.");
    }
    return await offer(
      await upload(bytes, {
        owner,
        resume: record.upload,
        async onProgress(progress): Promise<void> {
          // Ground gained ends the backoff: a connection that keeps dropping still gets a large file through.
          await outbox.update(
            position,
            ({ upload, retry }) => ({
              upload: progress,
              retry: progress.offset > (upload?.offset ?? 0) ? undefined : retry,
            }),
          ).catch(unlessFull);
          if (holdOf(await loadPreferences(store))) throw new Held();
        },
      }),
    );
  }
}

/** Sends one record, and deletes its file only once the server's receipt shows that it holds those very bytes. */
async function deliver(store: Store, outbox: Outbox, position: number): Promise<void> {
  // From here on it is final: a reading that ends late, or a retake, leaves it alone.
  await outbox.update(position, ({ state }) => state !== "queued" && { state: "queued" }).catch(unlessFull);
  const record = await outbox.get(position);
  if (!record) return;
  try {
    const [receipt, { content }] = [await send(store, outbox, record), record.item];
    if (content.kind === "file" && receipt.sha256 !== content.sha256) {
      throw new Refusal("receipt_mismatch", "The server's copy differs from this one, so this one is kept.");
    }
    await outbox.update(
      position,
      () => ({ state: "synced", receipt, upload: undefined, retry: undefined, trouble: undefined }),
      null,
    ).catch((error) => unlessFull(error) ?? outbox.remove(position, () => true));
  } catch (error) {
    if (error instanceof Refusal && !PASSING.includes(error.code)) {
      return void await outbox.update(
        position,
        () => ({ state: "refused", trouble: { code: error.code, message: error.message } }),
      );
    }
    if (error instanceof Held) throw error;
    await outbox.update(position, ({ retry }) => {
      const attempts = (retry?.attempts ?? 0) + 1;
      return { retry: { attempts, at: Date.now() + retryDelay(attempts, Math.random()) } };
    }).catch(unlessFull);
    throw error;
  }
}

/**
 * Sends what is due, in order for each claim. `atOnce` ignores backoff, for when the connection is known to be back.
 * Only one drain runs at a time, across every tab and the service worker.
 */
export function drain(store: Store, outbox: Outbox, atOnce: boolean): Promise<Drained> {
  return navigator.locks.request("drain", async () => {
    let { records } = await outbox.list();
    const result: Drained = { sent: 0, waiting: false };
    const failed = new Set<number>();
    const isDue = (record: Queued): boolean =>
      !failed.has(record.position) &&
      ((atOnce && record.state === "queued") || dueAt(record, Date.now()) <= Date.now());

    for (let next; (next = headsOfLine(records).find(isDue)) && !holdOf(await loadPreferences(store));) {
      const { position } = next;
      try {
        await deliver(store, outbox, position);
        records = records.filter((record) => record.position !== position);
        result.sent++;
      } catch (error) {
        failed.add(position);
        if (error instanceof Unavailable) result.outage = error.outage;
        // With no connection nothing else will go either. Any other failure may be this one item's or owner's alone.
        if (result.outage === "offline" || result.outage === "portal") break;
      }
    }
    return { ...result, waiting: headsOfLine(records).length > 0 };
  });
}
