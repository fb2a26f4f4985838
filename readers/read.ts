import { ReadError, type Reading } from "../domain/evidence/reading.ts";
import type { Findings, ReadContext, SourceFile } from "./engines.ts";
import { explainFailure, refuseBySize, refuseByType } from "./refusals.ts";
import { COMPOUND_FILE, compoundType, type FileType, sniff } from "./sniff.ts";

type Reader = () => Findings | Promise<Findings>;

/** Readers load on first use, so that a worker given only photos never compiles PDFium. */
async function loadReader(file: SourceFile, type: FileType, context: ReadContext): Promise<Reader> {
  const { bytes } = file;
  switch (type.kind) {
    case "photo":
      return () => context.engines.readPhoto(file, type.mediaType, context.options, context.onProgress);
    case "pdf": {
      const [{ readPdf }, { loadPdfium }] = await Promise.all([import("./pdf/read.ts"), import("./pdf/document.ts")]);
      await loadPdfium();
      return () => readPdf(bytes, context);
    }
    case "email": {
      const { readEmail } = await import("./email/read.ts");
      return () => readEmail(bytes, type.mediaType, context.options);
    }
    case "text": {
      const { readText } = await import("./text/read.ts");
      return () => readText(bytes, type.mediaType, context.options);
    }
    default:
      return () => Promise.reject(refuseByType(type));
  }
}

function failed(type: FileType, { code, message }: ReadError, ms: number): Reading {
  return { ...type, text: "", candidates: [], ms, error: { code, message } };
}

/** Reads a file of any kind. One that cannot be read gives a reading whose `error` says why and what to do. */
export async function readFile(file: SourceFile, context: ReadContext): Promise<Reading> {
  const sniffed = sniff(file.bytes);
  const refusal = refuseBySize(file.bytes.length);
  if (refusal) return failed(sniffed, refusal, 0);
  const type = sniffed.mediaType === COMPOUND_FILE ? compoundType(file.bytes) : sniffed;
  const read = await loadReader(file, type, context);
  const started = performance.now();
  const elapsed = (): number => Math.round(performance.now() - started);
  try {
    return { ...type, ...await read(), ms: elapsed() };
  } catch (error) {
    return failed(type, error instanceof ReadError ? error : explainFailure(type, error), elapsed());
  }
}
