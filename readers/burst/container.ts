import { strFromU8, strToU8, unzipSync, type Zippable, zipSync } from "fflate";
import { z } from "zod";
import { BURST_LIMITS, BURST_MEDIA_TYPE } from "../../domain/evidence/burst.ts";
import { ReadError } from "../../domain/evidence/reading.ts";
import { sniff } from "../sniff.ts";

export interface BurstFrame {
  /** The frame's file, as the camera gave it. */
  bytes: Uint8Array;
  /** When it was taken, in milliseconds on any one clock. */
  takenAtMs: number;
}

const MANIFEST = "burst.json";
const MANIFEST_BYTES = 64 * 1024;
const STORED = 0;

const Manifest = z.object({
  version: z.literal(1),
  frames: z.array(z.object({ name: z.string(), takenAtMs: z.number() })).min(1),
});

function assertWithinLimits(sizes: number[]): void {
  if (sizes.length === 0) throw new ReadError("empty_file", "The burst has no frames. Take it again.");
  if (sizes.length > BURST_LIMITS.frames) {
    const message = `The burst has more than the limit of ${BURST_LIMITS.frames} frames. Send fewer.`;
    throw new ReadError("too_many_pages", message);
  }
  if (sizes.some((size) => size > BURST_LIMITS.frameBytes)) {
    const limit = BURST_LIMITS.frameBytes / 2 ** 20;
    throw new ReadError("file_too_large", `A frame of the burst is larger than ${limit} MB. Send smaller frames.`);
  }
}

function nameOf({ bytes }: BurstFrame, index: number): string {
  const extension = /^image\/(\w+)$/.exec(sniff(bytes).mediaType)?.[1] ?? "bin";
  return `frame-${String(index + 1).padStart(2, "0")}.${extension}`;
}

/** One file that holds the frames unchanged. The same frames always give the same bytes. */
export function packBurst(frames: BurstFrame[]): Uint8Array<ArrayBuffer> {
  assertWithinLimits(frames.map(({ bytes }) => bytes.length));
  if (!frames.every(({ takenAtMs }) => Number.isFinite(takenAtMs))) throw new RangeError("A frame has no time.");
  const listed = frames.map((frame, index) => ({ name: nameOf(frame, index), takenAtMs: frame.takenAtMs }));
  // As in EPUB, the first entry names the format, so that its first bytes tell it from any other ZIP.
  const entries: Zippable = {
    mimetype: strToU8(BURST_MEDIA_TYPE),
    [MANIFEST]: strToU8(JSON.stringify({ version: 1, frames: listed } satisfies z.infer<typeof Manifest>)),
    ...Object.fromEntries(frames.map((frame, index) => [nameOf(frame, index), frame.bytes])),
  };
  // ZIP keeps local time, so a local date gives equal bytes in every time zone.
  return zipSync(entries, { level: STORED, mtime: new Date(2000, 0, 1, 12) });
}

/** Only stored entries are taken, and no more bytes than the file has, so a small file cannot unpack to a large one. */
function extract(file: Uint8Array, names: string[], mostBytes: number): Uint8Array[] {
  let total = 0;
  const entries = unzipSync(file, {
    filter: ({ name, compression, size }) =>
      names.includes(name) && compression === STORED && (total += size) <= Math.min(mostBytes, file.length),
  });
  return names.map((name) => {
    const bytes = entries[name];
    if (!(bytes instanceof Uint8Array)) throw new RangeError(`${name} is missing, compressed or too large.`);
    return bytes;
  });
}

/** The frames of a burst file. Throws `ReadError` if it is damaged or past a limit. */
export function unpackBurst(file: Uint8Array): BurstFrame[] {
  try {
    const [manifest = new Uint8Array()] = extract(file, [MANIFEST], MANIFEST_BYTES);
    const { frames } = Manifest.parse(JSON.parse(strFromU8(manifest)));
    const contents = extract(file, frames.map(({ name }) => name), Infinity);
    assertWithinLimits(contents.map(({ length }) => length));
    return contents.map((bytes, index) => ({ bytes, takenAtMs: frames[index]?.takenAtMs ?? 0 }));
  } catch (cause) {
    if (cause instanceof ReadError) throw cause;
    throw new ReadError("damaged_file", "The burst is damaged or was cut short. Send it again.", { cause });
  }
}
