import type { OnProgress, Reading, ReadOptions } from "../domain/evidence/reading.ts";
import type { SourceFile } from "../readers/engines.ts";

export interface PreviewRequest {
  file: SourceFile;
  /** From 1. A photo has one page. */
  page: number;
  /** The longer side in pixels. A photo is never enlarged. */
  maxSide: number;
  format: "avif" | "jpeg";
}

/** Runs readers away from the server, so that one that hangs or crashes takes nothing else down. */
export interface ComputePool {
  /** How many files it works on at once. */
  readonly size: number;
  /** A file that cannot be read, or that hangs or crashes its reader, gives a reading with `error`. */
  read(file: SourceFile, options: ReadOptions, onProgress?: OnProgress): Promise<Reading>;
  /** An upright picture of one page. Throws `ReadError` if the file cannot be drawn. */
  preview(request: PreviewRequest): Promise<Uint8Array>;
  /** Ends the workers. Work still under way rejects, and is not blamed on its file. */
  close(): Promise<void>;
}
