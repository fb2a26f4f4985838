import { join } from "node:path";
import { parseArgs } from "node:util";
import Peer from "@gutenye/ocr-node";
import type { Target } from "../domain/evidence/reading.ts";
import { sniff } from "../readers/sniff.ts";
import { PHOTO_OPTIONS } from "../tests/fixtures/photos.ts";
import { createEngines } from "../workers/compute-engines.ts";
import { type Figure, median } from "./benchmark.ts";
import { type CodePhoto, drawCodePhotos } from "./code-photos.ts";

const TARGETS: Target[] = ["vin", "plate", "serial"];

/** Gives all that it read from a photo, as one text. */
type Reader = (photo: CodePhoto) => Promise<string>;

function photosIn(folder: string, target?: Target): CodePhoto[] {
  const names = [...Deno.readDirSync(folder)].map(({ name }) => name).filter((
    name,
  ) => /\.(jpe?g|png|webp)$/i.test(name));
  if (names.length === 0) {
    throw new Error(`${folder} holds no JPEG, PNG or WebP photos.`);
  }
  return names.sort().map((name) => ({ path: join(folder, name), target }));
}

async function startPeer(threads: number): Promise<Reader> {
  const peer = await Peer.create({
    onnxOptions: { intraOpNumThreads: threads },
  });
  return async ({ path }) =>
    (await peer.detect(path)).map(({ text }: { text: string }) => text).join(
      " ",
    );
}

/** Each reader's median time, and how many of the known codes it gave. They take turns, photo by photo. */
async function compare(
  readers: Reader[],
  photos: CodePhoto[],
): Promise<{ ms: number; found: number }[]> {
  for (const photo of photos.slice(0, 2)) {
    for (const read of readers) await read(photo);
  }
  const runs = readers.map((read) => ({
    read,
    times: Array<number>(),
    found: 0,
  }));
  for (const photo of photos) {
    for (const run of runs) {
      const started = performance.now();
      const text = await run.read(photo);
      run.times.push(performance.now() - started);
      if (photo.code && text.replaceAll(" ", "").includes(photo.code)) {
        run.found++;
      }
    }
  }
  return runs.map(({ times, found }) => ({ ms: median(times), found }));
}

/** From a photo's file to its facts on one WebAssembly thread, against a native OCR library's time to its text. */
export default async function benchmark(args: string[]): Promise<Figure[]> {
  const { values } = parseArgs({
    args,
    options: { folder: { type: "string" }, target: { type: "string" } },
  });
  const scratch = await Deno.makeTempDir();
  const engines = createEngines(() => {});
  const ours = (aimed: boolean): Reader => async ({ path, target }) => {
    const bytes = await Deno.readFile(path);
    const options = { ...PHOTO_OPTIONS, target: aimed ? target : undefined };
    const { candidates } = await engines.readPhoto(
      { name: path, bytes },
      sniff(bytes).mediaType,
      options,
    );
    return candidates.slice(0, 1).map(({ value }) => value).join();
  };
  try {
    const target = TARGETS.find((each) => each === values.target);
    const photos = values.folder ? photosIn(values.folder, target) : await drawCodePhotos(scratch);
    const isAimed = photos.some((photo) => photo.target);
    const readers = [
      ...isAimed ? [{ name: "ours with a target", read: ours(true), isPeer: false }] : [],
      { name: "ours with no target", read: ours(false), isPeer: false },
    ];
    for (const threads of new Set([1, navigator.hardwareConcurrency])) {
      const name = `@gutenye/ocr-node, ${threads} native thread${threads > 1 ? "s" : ""}`;
      readers.push({ name, read: await startPeer(threads), isPeer: true });
    }
    const results = await compare(readers.map(({ read }) => read), photos);
    const rows = readers.map((reader, at) => ({
      ...reader,
      ms: NaN,
      found: 0,
      ...results[at],
    }));
    const peerMs = Math.min(
      ...rows.filter(({ isPeer }) => isPeer).map(({ ms }) => ms),
    );
    return [
      { label: "photos", value: photos.length, unit: "" },
      ...rows.map(({ name, ms }) => ({
        label: `median, ${name}`,
        value: ms,
        unit: "ms",
      })),
      ...values.folder ? [] : rows.map(({ name, found }) => ({
        label: `codes read, ${name}`,
        value: found,
        unit: "",
      })),
      ...rows.filter(({ isPeer }) => !isPeer)
        .map(({ name, ms }) => ({
          label: `${name}, over the faster peer`,
          value: ms / peerMs,
          unit: "times",
          atMost: 1.5,
        })),
    ];
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}
