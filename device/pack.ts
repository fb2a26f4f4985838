/** The reading models and their runtimes: downloaded once, checked by hash, and kept apart from the app's own files. */
import manifest from "../dist/pack/manifest.json" with { type: "json" };
import { createSha256 } from "../wasm/sha256.ts";

type PackFile = { sha256: string; size: number };

const CACHE = "claimflow-pack";
const FILES: PackFile[] = Object.values(manifest.files);
const urlOf = ({ sha256 }: PackFile): string => `/pack/${sha256}`;

export const PACK_BYTES: number = FILES.reduce((sum, { size }) => sum + size, 0);
/** What `coreFingerprint` gave when this release was built. */
export const EXPECTED_CORE: string = manifest.core;

async function missingFrom(cache: Cache): Promise<PackFile[]> {
  const present = await Promise.all(FILES.map((file) => cache.match(urlOf(file))));
  return FILES.filter((_, at) => !present[at]);
}

export async function hasPack(): Promise<boolean> {
  return (await missingFrom(await caches.open(CACHE))).length === 0;
}

async function fetchChecked(file: PackFile, onBytes: (count: number) => void): Promise<Blob> {
  const reader = (await fetch(urlOf(file), { cache: "no-store" })).body?.getReader();
  const [hash, chunks] = [createSha256(), Array<Uint8Array<ArrayBuffer>>()];
  for (let chunk; (chunk = (await reader?.read())?.value);) {
    hash.update(chunk);
    chunks.push(chunk);
    onBytes(chunk.length);
  }
  if (hash.hex() !== file.sha256) throw new RangeError("A model did not match its checksum, and was not kept.");
  return new Blob(chunks);
}

/** Downloads what is missing, telling the share done. An older release's files go only once this one's are all here. */
export function downloadPack(onProgress: (share: number) => void): Promise<void> {
  return navigator.locks.request("pack", async () => {
    const cache = await caches.open(CACHE);
    const missing = await missingFrom(cache);
    let held = PACK_BYTES - missing.reduce((sum, { size }) => sum + size, 0);
    for (const file of missing) {
      await cache.put(
        urlOf(file),
        new Response(await fetchChecked(file, (count) => onProgress((held += count) / PACK_BYTES))),
      );
    }
    for (const request of await cache.keys()) {
      if (!FILES.some((file) => request.url.endsWith(urlOf(file)))) await cache.delete(request);
    }
  });
}

/** One file of the pack. One that has rotted on disk is deleted, so that the next download replaces it. */
export async function readPackFile(name: keyof typeof manifest.files): Promise<ArrayBuffer> {
  const [file, cache] = [manifest.files[name], await caches.open(CACHE)];
  const bytes = await (await cache.match(urlOf(file)))?.arrayBuffer() ?? new ArrayBuffer(0);
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  if (Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") === file.sha256) return bytes;
  await cache.delete(urlOf(file));
  throw new Error("The reading models are not on this device.");
}
