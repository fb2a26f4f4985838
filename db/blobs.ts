import { createHash } from "node:crypto";
import { dirname, join } from "node:path";

export interface StoredBlob {
  sha256: string;
  size: number;
}

/** Bytes on their way in. Nothing else can see them until they are kept. */
export interface StagedBlob {
  write(chunk: Uint8Array): Promise<void>;
  finish(): Promise<StoredBlob>;
  /** Moves the finished bytes to their place. Once this resolves they survive a power cut. */
  keep(shelf: string): Promise<void>;
  /** Safe to call at any point, and after `keep`. */
  discard(): Promise<void>;
}

/** Immutable bytes, stored by SHA-256 on shelves: one for each tenant, and one for each upload under way. */
export interface BlobStore {
  stage(): Promise<StagedBlob>;
  put(shelf: string, bytes: Uint8Array): Promise<StoredBlob>;
  read(shelf: string, sha256: string): Promise<Uint8Array<ArrayBuffer>>;
  stream(shelf: string, sha256: string): Promise<ReadableStream<Uint8Array<ArrayBuffer>>>;
  /** Removes bytes that were last kept before `time`. Tells whether they are gone. */
  remove(shelf: string, sha256: string, time: Date): Promise<boolean>;
  removeShelf(shelf: string): Promise<void>;
  /** Removes what uploads that were cut off before `time` left behind. */
  sweep(time: Date): Promise<void>;
}

/** A rename is durable only once its folder is. Windows cannot open a folder, and journals the rename itself. */
async function syncFolder(path: string): Promise<void> {
  if (Deno.build.os === "windows") return;
  const folder = await Deno.open(path);
  await folder.sync().finally(() => folder.close());
}

function ignoreMissing(error: unknown): undefined {
  if (!(error instanceof Deno.errors.NotFound)) throw error;
}

/** A blob store in a folder. */
export async function openBlobFolder(root: string): Promise<BlobStore> {
  const staging = join(root, "staging");
  await Deno.mkdir(staging, { recursive: true });
  const pathOf = (shelf: string, sha256: string): string => join(root, shelf, sha256.slice(0, 2), sha256);

  async function stage(): Promise<StagedBlob> {
    const path = join(staging, crypto.randomUUID());
    let file: Deno.FsFile | undefined = await Deno.open(path, { write: true, createNew: true });
    const hash = createHash("sha256");
    const blob: StoredBlob = { sha256: "", size: 0 };
    const close = (): void => {
      file?.close();
      file = undefined;
    };
    return {
      async write(chunk): Promise<void> {
        hash.update(chunk);
        blob.size += chunk.length;
        for (let done = 0; file && done < chunk.length;) done += await file.write(chunk.subarray(done));
      },
      async finish(): Promise<StoredBlob> {
        await file?.sync();
        close();
        blob.sha256 = hash.digest("hex");
        return blob;
      },
      async keep(shelf): Promise<void> {
        const target = pathOf(shelf, blob.sha256);
        await Deno.mkdir(dirname(target), { recursive: true });
        await Deno.utime(path, new Date(), new Date());
        await Deno.rename(path, target);
        await Promise.all([dirname(target), join(root, shelf), join(root, shelf, "..")].map(syncFolder));
      },
      async discard(): Promise<void> {
        close();
        await Deno.remove(path).catch(ignoreMissing);
      },
    };
  }

  return {
    stage,
    async put(shelf, bytes): Promise<StoredBlob> {
      const staged = await stage();
      try {
        await staged.write(bytes);
        const blob = await staged.finish();
        await staged.keep(shelf);
        return blob;
      } finally {
        await staged.discard();
      }
    },
    read: (shelf, sha256) => Deno.readFile(pathOf(shelf, sha256)),
    stream: async (shelf, sha256) => (await Deno.open(pathOf(shelf, sha256))).readable,
    async remove(shelf, sha256, time): Promise<boolean> {
      const kept = (await Deno.stat(pathOf(shelf, sha256)).catch(ignoreMissing))?.mtime;
      if (kept && kept >= time) return false;
      await Deno.remove(pathOf(shelf, sha256)).catch(ignoreMissing);
      return true;
    },
    removeShelf: (shelf) => Deno.remove(join(root, shelf), { recursive: true }).catch(ignoreMissing),
    async sweep(time): Promise<void> {
      for await (const { name } of Deno.readDir(staging)) {
        const changed = (await Deno.stat(join(staging, name)).catch(ignoreMissing))?.mtime;
        if (changed && changed < time) await Deno.remove(join(staging, name)).catch(ignoreMissing);
      }
    },
  };
}
