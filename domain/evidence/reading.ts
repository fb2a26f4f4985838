import type { Box, BoxAnchor, Candidate, SpanAnchor } from "../facts/fact.ts";
import type { Span } from "../privacy/kinds.ts";
import type { BurstSummary } from "./burst.ts";
import type { Quality } from "./quality.ts";

export type EvidenceKind = "photo" | "pdf" | "email" | "text" | "audio" | "table" | "unknown";

export type ReadErrorCode =
  | "empty_file"
  | "unknown_type"
  | "unsupported_type"
  | "damaged_file"
  | "encrypted_file"
  | "file_too_large"
  | "too_many_pixels"
  | "too_many_pages"
  | "mail_too_deep"
  | "reader_timeout"
  | "reader_crashed";

/** A file's own fault. The message names the cause and says what to do next. */
export class ReadError extends Error {
  constructor(readonly code: ReadErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.name = "ReadError";
  }
}

export type Target = "vin" | "plate" | "serial";

export interface ReadOptions {
  /** The tenant's locale: it orders day and month, and reads national phone numbers, where the file does not say. */
  locale: string;
  /** For amounts that name no currency. */
  currency: string;
  /** The day, `YYYY-MM-DD`, that "yesterday" is counted from when the file has no date of its own. */
  referenceDate: string;
  /** What a photo was taken of, if known. */
  target?: Target;
  /** Measures a photo without reading its text. */
  qualityOnly?: boolean;
  /** How many messages enclose this file. */
  mailDepth?: number;
  /** Asks for `places` and `personal`. */
  withPlaces?: boolean;
}

/** A stretch of text with its place on a page: a word or phrase from a text layer, or a line from OCR. */
export interface TextRun {
  text: string;
  page: number;
  box: Box;
  /** 1 for a text layer; the recogniser's confidence for OCR. */
  confidence: number;
  /** Set on the value of a PDF form field, whose box is the field's. */
  fieldName?: string;
}

/** Where a span of a reading's text lies on a page, and how well it was read. */
export interface TextPlace extends SpanAnchor {
  anchor: BoxAnchor;
  confidence: number;
}

/** In the units of the boxes on it. */
export interface PageSize {
  width: number;
  height: number;
}

export interface MailHeaders {
  from?: { name?: string; address?: string };
  /** ISO 8601, with the sender's offset where the message gives one. */
  sentAt?: string;
  /** Without angle brackets. */
  messageId?: string;
  /** The ids in `In-Reply-To` and `References`. */
  references: string[];
}

/** A file found inside another. It becomes evidence of its own, and is read on its own. */
export interface Attachment {
  name: string;
  inline: boolean;
  bytes: Uint8Array;
}

/** All that one file says. */
export interface Reading {
  kind: EvidenceKind;
  /** Sniffed from the content. */
  mediaType: string;
  text: string;
  candidates: Candidate[];
  /** Lets a value that is found in the text later be given a box. */
  places?: TextPlace[];
  /** The personal data in the text. */
  personal?: Span[];
  /** A photo has one page, of its upright size; a PDF has one for each of its own. */
  pages?: PageSize[];
  /** From a photo's metadata. `takenAt` is the camera's local time, with an offset if it recorded one. */
  capture?: { takenAt?: string; latitude?: number; longitude?: number; device?: string };
  /** Of a photo's first page, or of a burst's fused picture. */
  quality?: Quality;
  /** Of the same picture. Copies that were resized or recompressed have the same hash, or one close to it. */
  perceptualHash?: string;
  burst?: BurstSummary;
  subject?: string;
  mail?: MailHeaders;
  /** Direct children only: an attached message's own attachments appear when it is read. */
  attachments?: Attachment[];
  /** What was left out of an otherwise good reading, as sentences for the adjuster. */
  warnings?: string[];
  /** Reading time, without model loading. */
  ms: number;
  error?: { code: ReadErrorCode; message: string };
}

/** Pages done out of the total, told while a long file is read. */
export type OnProgress = (done: number, total: number) => void;
