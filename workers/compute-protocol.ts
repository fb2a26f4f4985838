import type { OnProgress, ReadErrorCode, Reading, ReadOptions } from "../domain/evidence/reading.ts";
import type { Box } from "../domain/facts/fact.ts";
import type { SourceFile } from "../readers/engines.ts";
import type { Marks } from "../readers/photo/watermark.ts";

export interface PreviewRequest {
  file: SourceFile;
  /** From 1. A photo has one page. */
  page: number;
  /** The longer side in pixels. A photo is never enlarged. */
  maxSide: number;
  format: "avif" | "jpeg";
  marks?: Marks;
}

export type PageOf = Pick<PreviewRequest, "file" | "page">;

/** Runs readers away from the server, so that one that hangs or crashes takes nothing else down. */
export interface ComputePool {
  /** How many files it works on at once. */
  readonly size: number;
  /** A file that cannot be read, or that hangs or crashes its reader, gives a reading with `error`. */
  read(file: SourceFile, options: ReadOptions, onProgress?: OnProgress): Promise<Reading>;
  /** An upright picture of one page. Throws `ReadError` if the file cannot be drawn. */
  preview(request: PreviewRequest): Promise<Uint8Array>;
  /** The faces on one page, as shares of it. */
  faces(request: PageOf): Promise<Box[]>;
  /** A sheet as gzipped lines of JSON, each a `SheetRow`. Throws `ReadError` if the file is no sheet. */
  table(file: SourceFile): Promise<Uint8Array>;
  /** Ends the workers. Work still under way rejects, and is not blamed on its file. */
  close(): Promise<void>;
}

/** What the pool asks of a worker process, which takes one job at a time. */
export type ComputeJob =
  | { type: "read"; file: SourceFile; options: ReadOptions }
  | { type: "table"; file: SourceFile }
  | { type: "faces"; request: PageOf }
  | { type: "preview"; request: PreviewRequest };

export type ComputeOutcome =
  | { type: "reading"; reading: Reading }
  | { type: "boxes"; boxes: Box[] }
  | { type: "bytes"; bytes: Uint8Array }
  | { type: "failure"; code: ReadErrorCode; message: string };

/** `active` renews the time limit within a page. `spent` marks a worker that should not be given another job. */
export type ComputeReply =
  | { type: "active" }
  | { type: "progress"; done: number; total: number }
  | { type: "done"; outcome: ComputeOutcome; spent: boolean };

/** The exit code of a worker that ended itself at its memory limit. */
export const OUT_OF_MEMORY_EXIT = 75;
