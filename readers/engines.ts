import type { Raster } from "../domain/evidence/raster.ts";
import type { OnProgress, Reading, ReadOptions, TextRun } from "../domain/evidence/reading.ts";

export type { Raster };

export interface SourceFile {
  name: string;
  bytes: Uint8Array;
}

/** What a reader of one kind of file finds. The dispatcher adds kind, media type and time. */
export type Findings = Omit<Reading, "kind" | "mediaType" | "ms" | "error">;

/** The heavy machinery, loaded on first use. Readers are given it, so that they run on any runtime that supplies it. */
export interface Engines {
  /** The lines of text in a picture, with boxes in its pixels and `page` set to 1. */
  recognize(picture: Raster): Promise<TextRun[]>;
  /** Reads a photo of any supported format. */
  readPhoto(file: SourceFile, mediaType: string, options: ReadOptions, onProgress?: OnProgress): Promise<Findings>;
}

export interface ReadContext {
  options: ReadOptions;
  engines: Engines;
  onProgress: OnProgress;
}
