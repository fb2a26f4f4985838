import type { ReadOptions } from "../../domain/evidence/reading.ts";
import type { SourceFile } from "../../readers/engines.ts";
import { loadVehicleCatalog, type VehicleCatalog } from "../../readers/vehicle/catalog.ts";
import type { ComputePool } from "../../workers/compute-protocol.ts";
import type { Loader } from "./load.ts";
import { type ExtractedFile, type ReadFile, shapeFailure, shapeReading } from "./shape.ts";

/** A file's reading, then those of the files inside it at every depth. */
async function readWithAttachments(
  file: SourceFile,
  pool: ComputePool,
  options: ReadOptions,
): Promise<[ReadFile, ...ReadFile[]]> {
  const reading = await pool.read(file, options);
  const inner: ReadOptions = {
    ...options,
    mailDepth: (options.mailDepth ?? 0) + 1,
    // "Yesterday" in an undated attachment counts from the day on which it was sent.
    referenceDate: reading.mail?.sentAt?.slice(0, 10) ?? options.referenceDate,
  };
  const attached = (reading.attachments ?? []).map(({ name, bytes }) =>
    readWithAttachments({ name, bytes }, pool, inner)
  );
  return [{ name: file.name, reading }, ...(await Promise.all(attached)).flat()];
}

/** One result for each path, in order. Later files are read meanwhile, but only a few are held in memory. */
export async function* extractFiles(
  paths: string[],
  load: Loader,
  pool: ComputePool,
  options: ReadOptions,
): AsyncGenerator<ExtractedFile> {
  let catalog: Promise<VehicleCatalog> | undefined;

  async function extractFile(path: string): Promise<ExtractedFile> {
    const file = await load(path);
    if ("code" in file) return shapeFailure(path, file);
    const [own, ...attached] = await readWithAttachments(file, pool, options);
    const result = shapeReading(path, own.reading, attached);
    const vin = result.facts.find(({ field }) => field === "vin");
    const vehicle = vin ? (await (catalog ??= loadVehicleCatalog())).decode(String(vin.value)) : {};
    return Object.keys(vehicle).length > 0 ? { ...result, vehicle } : result;
  }

  const underWay: Promise<ExtractedFile>[] = [];
  for (const path of paths) {
    underWay.push(extractFile(path));
    if (underWay.length > 2 * pool.size) yield* underWay.splice(0, 1);
  }
  yield* underWay;
}
