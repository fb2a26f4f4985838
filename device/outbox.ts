import type { OutboxRecord, Queued } from "../domain/capture/outbox.ts";
import type { Sealed, Store } from "./store.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/** What waits to be sent. Pages and the service worker share it, and each hears of the others' changes. */
export interface Outbox {
  /** Resolves once the record and its file are on disk. */
  add(record: OutboxRecord, file?: Bytes): Promise<number>;
  get(position: number): Promise<Queued | undefined>;
  /** Every record in order, and how many are kept that this release cannot read. */
  list(): Promise<{ records: Queued[]; unreadable: number }>;
  file(position: number): Promise<Bytes | undefined>;
  /** Changes a record if `edit` gives a change. A `file` replaces its file in the same write, and null deletes it. */
  update(
    position: number,
    edit: (record: Queued) => Partial<OutboxRecord> | false,
    file?: Bytes | null,
  ): Promise<Queued | undefined>;
  /** Deletes a record and its file, if `when` holds of it. */
  remove(position: number, when: (record: Queued) => boolean): Promise<void>;
  onChange(listener: (position: number) => void): void;
}

const CHANNEL = "claimflow-outbox";

export function createOutbox(store: Store): Outbox {
  // A channel does not hear itself, so there is one to speak on and another to listen with.
  const changes = new BroadcastChannel(CHANNEL);
  const writing = () => store.db.transaction(["records", "files"], "readwrite", { durability: "strict" });
  // Encryption cannot happen inside a transaction, so a lock makes reading and rewriting a record one step.
  const locked = <T>(position: number, work: () => Promise<T>): Promise<T> =>
    navigator.locks.request(`record ${position}`, work);

  async function open(position: number, sealed?: Sealed): Promise<Queued | undefined> {
    const record = sealed && await store.unsealJson<OutboxRecord>(sealed).catch(() => undefined);
    return record?.format === 1 ? { ...record, position } : undefined;
  }
  const get: Outbox["get"] = async (position) => await open(position, await store.db.get("records", position));

  return {
    get,
    async add(record, file): Promise<number> {
      const [sealed, sealedFile] = await Promise.all([store.sealJson(record), file && store.seal(file)]);
      const both = writing();
      const [position] = await Promise.all([
        both.objectStore("records").add(sealed).then(async (
          key,
        ) => (sealedFile ? await both.objectStore("files").add(sealedFile, key) : key)),
        both.done,
      ]);
      changes.postMessage(position);
      return position;
    },
    async list(): Promise<{ records: Queued[]; unreadable: number }> {
      const { store: table } = store.db.transaction("records");
      const [positions, sealed] = await Promise.all([table.getAllKeys(), table.getAll()]);
      const records = (await Promise.all(positions.map((position, at) => open(position, sealed[at])))).filter((one) =>
        one !== undefined
      );
      return { records, unreadable: positions.length - records.length };
    },
    async file(position): Promise<Bytes | undefined> {
      const sealed = await store.db.get("files", position);
      return sealed && await store.unseal(sealed).catch(() => undefined);
    },
    update: (position, edit, file) =>
      locked(position, async () => {
        const record = await get(position);
        const change = record && edit(record);
        if (!change) return undefined;
        const next = {
          ...record,
          ...change,
          since: change.state && change.state !== record.state ? Date.now() : record.since,
        };
        const [sealed, sealedFile] = await Promise.all([store.sealJson(next), file && store.seal(file)]);
        const both = writing();
        await Promise.all([
          both.objectStore("records").put(sealed, position),
          sealedFile
            ? both.objectStore("files").put(sealedFile, position)
            : file === null && both.objectStore("files").delete(position),
          both.done,
        ]);
        changes.postMessage(position);
        return next;
      }),
    remove: (position, when) =>
      locked(position, async () => {
        const record = await get(position);
        if (!record || !when(record)) return;
        const both = writing();
        await Promise.all([
          both.objectStore("records").delete(position),
          both.objectStore("files").delete(position),
          both.done,
        ]);
        changes.postMessage(position);
      }),
    onChange: (listener) => new BroadcastChannel(CHANNEL).addEventListener("message", ({ data }) => listener(data)),
  };
}
