import { BURST_MEDIA_TYPE } from "../domain/evidence/burst.ts";
import { ReadError } from "../domain/evidence/reading.ts";
import type { Box } from "../domain/facts/fact.ts";
import { asShares } from "../domain/privacy/covers.ts";
import { readLines } from "../models/ocr/lines.ts";
import type { Engines, Raster } from "../readers/engines.ts";
import { rescaleBox } from "../readers/photo/anchors.ts";
import { readCapture } from "../readers/photo/capture.ts";
import { openPhoto } from "../readers/photo/decode.ts";
import { encodeJpeg, loadAvifEncoder } from "../readers/photo/encode.ts";
import { detectText, rowBoxOf, runsOf } from "../readers/photo/page.ts";
import type { Photo } from "../readers/photo/photo.ts";
import { readPhoto } from "../readers/photo/read-photo.ts";
import type { PictureTools } from "../readers/photo/scene.ts";
import { fitWithin, loadVips } from "../readers/photo/vips.ts";
import { sniff } from "../readers/sniff.ts";
import type { PageOf, PreviewRequest } from "./compute-protocol.ts";

export interface ServerEngines extends Engines {
  preview(request: PreviewRequest): Promise<Uint8Array>;
  faces(request: PageOf): Promise<Box[]>;
  /** The time spent so far on loading models and codecs, which is no file's reading time. */
  loadingMs(): number;
}

/** A scanned page is known to hold small print, so the detector starts close. */
const PAGE_SIDE = 1024;
const FACES_SIDE = 1200;

/** A broken installation must not be reported as a damaged file. */
function refuseAsUnstarted(cause: unknown): never {
  console.error(cause);
  const message = "The photo reader could not start. The file is not at fault: ask an administrator to check the log.";
  throw new ReadError("reader_crashed", message, { cause });
}

/** The server's engines, each loaded when first needed. `onActivity` tells that a long page is still being read. */
export function createEngines(onActivity: () => void): ServerEngines {
  let loadingMs = 0;
  function lazily<T>(load: () => Promise<T>): () => Promise<T> {
    let loaded: Promise<T> | undefined;
    return () => {
      const started = performance.now();
      return loaded ??= load().catch(refuseAsUnstarted).finally(() => loadingMs += performance.now() - started);
    };
  }
  const vips = lazily(loadVips);
  const heic = lazily(() => import("../readers/photo/heic.ts"));
  const bursts = lazily(() => import("../readers/burst/file.ts"));
  const avifEncoder = lazily(loadAvifEncoder);
  const faceFinder = lazily(async () => (await import("../readers/photo/load-tools.ts")).loadFaceFinder());
  const tools = lazily(async () => (await import("../readers/photo/load-tools.ts")).loadPictureTools(onActivity));

  async function open(bytes: Uint8Array, mediaType: string): Promise<Photo> {
    if (/^image\/hei[cf]/.test(mediaType)) return (await heic()).openHeic(await vips(), bytes);
    return openPhoto(await vips(), bytes, mediaType);
  }

  async function draw({ file, page, maxSide }: PageOf & { maxSide: number }): Promise<Raster> {
    const { kind, mediaType } = sniff(file.bytes);
    if (kind === "pdf") return (await import("../readers/pdf/render.ts")).renderPdfPage(file.bytes, page, maxSide);
    if (kind !== "photo") throw new ReadError("unsupported_type", "Only photos and PDFs have previews.");
    if (mediaType === BURST_MEDIA_TYPE) {
      if (page !== 1) throw new ReadError("damaged_file", `The file has no page ${page}.`);
      return fitWithin(await vips(), await (await bursts()).fuseBurstFile(file.bytes, open), maxSide);
    }
    const photo = await open(file.bytes, mediaType);
    if (!photo.pages[page - 1]) throw new ReadError("damaged_file", `The file has no page ${page}.`);
    return (await photo.decode(page, maxSide)).picture;
  }

  return {
    loadingMs: () => loadingMs,
    async recognize(picture) {
      const ocr = (await tools()).ocr.careful;
      const { strips } = await detectText(ocr, picture, PAGE_SIDE, { asPage: true });
      const lines = await readLines(ocr, picture, strips);
      return runsOf(lines, (strip) => rescaleBox(rowBoxOf(strip), picture, picture));
    },
    async readPhoto(file, mediaType, options, onProgress) {
      const wanted = async (): Promise<PictureTools | undefined> => options.qualityOnly ? undefined : await tools();
      if (mediaType === BURST_MEDIA_TYPE) {
        return (await bursts()).readBurstFile(file.bytes, open, await wanted(), options);
      }
      const findings = await readPhoto(await open(file.bytes, mediaType), await wanted(), options, onProgress);
      const capture = readCapture(file.bytes);
      return capture ? { ...findings, capture } : findings;
    },
    async faces(request) {
      const picture = await draw({ ...request, maxSide: FACES_SIDE });
      return (await (await faceFinder())(picture)).map((box) => asShares(box, picture));
    },
    async preview(request) {
      const picture = await draw(request);
      if (request.marks) await (await import("../readers/photo/watermark.ts")).burnIn(picture, request.marks);
      return request.format === "avif" ? (await avifEncoder())(picture) : encodeJpeg(await vips(), picture);
    },
  };
}
