import { BURST_MEDIA_TYPE } from "../domain/evidence/burst.ts";
import type { EvidenceKind } from "../domain/evidence/reading.ts";
import { unicodeEncodingOf } from "./text/unicode.ts";

export interface FileType {
  kind: EvidenceKind;
  mediaType: string;
}

export const DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";
export const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
export const OUTLOOK_MESSAGE = "application/vnd.ms-outlook";
/** An Office container whose directory lies beyond the bytes that were sniffed, or is of no known kind. */
export const COMPOUND_FILE = "application/x-ole-storage";
export const ENCRYPTED_OFFICE = "application/x-ooxml-encrypted";

const HEAD_BYTES = 64 * 1024;
/** Where a ZIP has the name of its first entry, which that entry's content follows. */
const ZIP_FIRST_NAME = 30;
const type = (kind: EvidenceKind, mediaType: string): FileType => ({ kind, mediaType });
const UNKNOWN = type("unknown", "application/octet-stream");

/** Matched against the first bytes written as hexadecimal. */
const BINARY_SIGNATURES: [RegExp, FileType][] = [
  [/^ffd8ff/, type("photo", "image/jpeg")],
  [/^89504e470d0a1a0a/, type("photo", "image/png")],
  [/^(?:49492[ab]00|4d4d002[ab])/, type("photo", "image/tiff")],
  [/^424d.{8}00000000/, type("unknown", "image/bmp")],
  [/^(?:4944330[234]|fff[23ab])/, type("audio", "audio/mpeg")],
  [/^fff[19]/, type("audio", "audio/aac")],
  [/^1a45dfa3/, type("unknown", "video/webm")],
  [/^1f8b08/, type("unknown", "application/gzip")],
  [/^377abcaf271c/, type("unknown", "application/x-7z-compressed")],
  [/^526172211a07/, type("unknown", "application/vnd.rar")],
  [/^789f3e22/, type("unknown", "application/vnd.ms-tnef")],
];
/** Matched against the first bytes as Latin letters. */
const LETTER_SIGNATURES: [RegExp, FileType][] = [
  [/^GIF8[79]a/, type("photo", "image/gif")],
  [/^RIFF.{4}WEBP/s, type("photo", "image/webp")],
  [/^RIFF.{4}WAVE/s, type("audio", "audio/wav")],
  [/^RIFF.{4}AVI /s, type("unknown", "video/x-msvideo")],
  [/^.{4}ftyp(?:.{4}){0,8}avi[fs]/s, type("photo", "image/avif")],
  [/^.{4}ftyp(?:hei[cxms]|hev[cx]|m[is]f1)/s, type("photo", "image/heic")],
  [/^.{4}ftypM4[AB] /s, type("audio", "audio/mp4")],
  [/^.{4}ftypqt/s, type("unknown", "video/quicktime")],
  [/^.{4}ftyp/s, type("unknown", "video/mp4")],
  [/^OggS/, type("audio", "audio/ogg")],
  [/^fLaC/, type("audio", "audio/flac")],
  [/^#!AMR/, type("audio", "audio/amr")],
  // Readers take a PDF with rubbish before its header, but a message that quotes one is still a message.
  [/^(?:[^:]{0,1000}[\r\n]|[^:\s]{0,8}\s{0,20})?%PDF-\d/, type("pdf", "application/pdf")],
  [/^\{\\rtf/, type("text", "application/rtf")],
];

function zipType(head: string): FileType {
  if (head.startsWith(`mimetype${BURST_MEDIA_TYPE}`, ZIP_FIRST_NAME)) return type("photo", BURST_MEDIA_TYPE);
  if (/word\/(?:document|_rels|styles|settings|media|theme)/.test(head)) return type("text", DOCX);
  return /xl\/(?:workbook|worksheets|_rels|styles)/.test(head)
    ? type("table", XLSX)
    : type("unknown", "application/zip");
}

/** Tells Office's compound files apart by the names of their streams, which may lie anywhere in the file. */
export function compoundType(bytes: Uint8Array): FileType {
  const names = new TextDecoder("utf-16le").decode(bytes);
  if (names.includes("__substg1.0_")) return type("email", OUTLOOK_MESSAGE);
  if (names.includes("EncryptedPackage")) return type("unknown", ENCRYPTED_OFFICE);
  if (names.includes("WordDocument")) return type("unknown", "application/msword");
  return names.includes("Workbook") ? type("table", "application/vnd.ms-excel") : type("unknown", COMPOUND_FILE);
}

/** A form also begins with "Name: value" lines, so mail must show headers that only mail has. */
function isMail(text: string): boolean {
  const [block = ""] = text.trimStart().replace(/^From \S.*\r?\n/, "").split(/\r?\n\r?\n/, 1);
  const lines = block.split(/\r?\n/).filter((line) => /^\S/.test(line));
  const names = lines.map((line) => /^([\w.-]{1,80}):/.exec(line)?.[1]?.toLowerCase());
  const has = (...wanted: string[]): number => wanted.filter((name) => names.includes(name)).length;
  if (!names[0]) return false;
  if (has("mime-version", "message-id", "received", "return-path", "content-type") > 0) {
    return has("from", "to", "subject", "date", "received") > 0;
  }
  const onlyHeaders = names.every((name) =>
    name && /^(?:from|to|cc|bcc|subject|date|reply-to|in-reply-to|references|x-.*)$/.test(name)
  );
  return onlyHeaders && has("from", "subject", "date", "to") >= 3 && /^from:.*@/im.test(block) &&
    block.length < text.trim().length;
}

function textType(bytes: Uint8Array, letters: string): FileType {
  const encoding = unicodeEncodingOf(bytes);
  if (encoding?.startsWith("utf-32")) return type("text", "text/plain");
  const text = encoding ? new TextDecoder(encoding).decode(bytes) : letters;
  if (!encoding?.startsWith("utf-16") && isMail(text)) return type("email", "message/rfc822");
  // Tab, line breaks, form feed, DOS's end mark and ISO 2022's escape are the only controls that text has.
  const controls = text.slice(0, text.search(/(?<!\0)\0*$/)).match(/[^\P{Cc}\t-\r\u0080-\u009f]/gu)?.filter((char) =>
    char !== "\x1a" && char !== "\x1b"
  );
  if ((controls?.length ?? 0) > text.length / 100 || text.startsWith("\0")) return UNKNOWN;
  const isHtml =
    /^\s{0,999}(?:<\?xml[^>]{0,99}>\s{0,99})?<(?:!doctype html|!--|html|head|body|meta|div|table|p|h[1-3])\b/i.test(
      text,
    );
  return type("text", isHtml ? "text/html" : "text/plain");
}

/** What a file is, from its first 64 KB and never from its name. */
export function sniff(bytes: Uint8Array): FileType {
  const head = bytes.subarray(0, HEAD_BYTES);
  if (head.length === 0) return UNKNOWN;
  const hex = Array.from(head.subarray(0, 16), (byte) => byte.toString(16).padStart(2, "0")).join("");
  const letters = new TextDecoder("latin1").decode(head);
  if (hex.startsWith("504b0304") || hex.startsWith("504b0506")) return zipType(letters);
  if (hex.startsWith("d0cf11e0a1b11ae1")) return compoundType(head);
  const known = BINARY_SIGNATURES.find(([signature]) => signature.test(hex)) ??
    LETTER_SIGNATURES.find(([signature]) => signature.test(letters));
  return known?.[1] ?? textType(head, letters);
}
