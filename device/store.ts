import { type DBSchema, type IDBPDatabase, openDB } from "idb";

/** AES-GCM. Stored as ArrayBuffers, because Safari loses Blobs now and then. */
export interface Sealed {
  nonce: Uint8Array<ArrayBuffer>;
  data: ArrayBuffer;
}

interface Tables extends DBSchema {
  keys: { key: string; value: CryptoKey };
  /** Small documents: the profile, preferences, held claims and drafts. */
  documents: { key: string; value: Sealed };
  /** Outbox records, keyed by their order. Each one's file lies apart, so that a change of state does not rewrite it. */
  records: { key: number; value: Sealed };
  files: { key: number; value: Sealed };
}

/** All that a device keeps, encrypted under a key that scripts can use but cannot read out. */
export interface Store {
  db: IDBPDatabase<Tables>;
  seal(bytes: BufferSource): Promise<Sealed>;
  unseal(sealed: Sealed): Promise<Uint8Array<ArrayBuffer>>;
  sealJson(value: unknown): Promise<Sealed>;
  unsealJson<T>(sealed: Sealed): Promise<T>;
  get<T>(name: string): Promise<T | undefined>;
  /** Every document whose name starts with `prefix`, by the rest of its name. */
  under<T>(prefix: string): Promise<Map<string, T>>;
  /** Writes documents together. `undefined` deletes one. */
  set(documents: Record<string, unknown>): Promise<void>;
}

export const isFull = (error: unknown): boolean => error instanceof Error && error.name === "QuotaExceededError";

/** For a write that sending can do without: a full device must still be able to send, since that is what empties it. */
export function unlessFull(error: unknown): undefined {
  if (!isFull(error)) throw error;
}

async function keyIn(db: Store["db"]): Promise<CryptoKey> {
  const fresh = await crypto.subtle.generateKey({ name: "AES-GCM", length: 256 }, false, ["encrypt", "decrypt"]);
  // One transaction, so that a page and the service worker that start together end up with the same key.
  const { store, done } = db.transaction("keys", "readwrite", { durability: "strict" });
  const existing = await store.get("store");
  if (!existing) await store.add(fresh, "store");
  await done;
  return existing ?? fresh;
}

export async function openStore(): Promise<Store> {
  const db = await openDB<Tables>("claimflow", 1, {
    upgrade(db): void {
      for (const name of ["keys", "documents", "files"] as const) db.createObjectStore(name);
      db.createObjectStore("records", { autoIncrement: true });
    },
    // A later release is waiting to add to the database, and cannot while this connection is open.
    blocking: () => db.close(),
  });
  const key = await keyIn(db);

  const store: Store = {
    db,
    async seal(bytes): Promise<Sealed> {
      const nonce = crypto.getRandomValues(new Uint8Array(12));
      return { nonce, data: await crypto.subtle.encrypt({ name: "AES-GCM", iv: nonce }, key, bytes) };
    },
    unseal: async ({ nonce, data }) =>
      new Uint8Array(await crypto.subtle.decrypt({ name: "AES-GCM", iv: nonce }, key, data)),
    sealJson: (value) => store.seal(new TextEncoder().encode(JSON.stringify(value))),
    unsealJson: async (sealed) => JSON.parse(new TextDecoder().decode(await store.unseal(sealed))),
    async get<T>(name: string): Promise<T | undefined> {
      const sealed = await db.get("documents", name);
      return sealed && await store.unsealJson<T>(sealed).catch(() => undefined);
    },
    async under<T>(prefix: string): Promise<Map<string, T>> {
      const names = await db.getAllKeys("documents", IDBKeyRange.bound(prefix, `${prefix}\uffff`));
      const values = await Promise.all(names.map((name) => store.get<T>(name)));
      return new Map(
        names.flatMap((name, at) => (values[at] === undefined ? [] : [[name.slice(prefix.length), values[at]]])),
      );
    },
    async set(documents): Promise<void> {
      const entries = Object.entries(documents);
      const sealed = await Promise.all(
        entries.map(([, value]) => (value === undefined ? undefined : store.sealJson(value))),
      );
      const { store: table, done } = db.transaction("documents", "readwrite");
      await Promise.all([
        ...entries.map(([name], at) => (sealed[at] ? table.put(sealed[at], name) : table.delete(name))),
        done,
      ]);
    },
  };
  return store;
}
