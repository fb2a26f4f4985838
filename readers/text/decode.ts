import { Buffer } from "node:buffer";
import chardet from "chardet";
import iconv from "iconv-lite";
import { unicodeEncodingOf } from "./unicode.ts";

function legacyEncodingOf(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, 64 * 1024);
  const high = sample.filter((byte) => byte > 0x7f).length;
  const [guess] = chardet.analyse(sample).filter(({ name }) => !name.startsWith("UTF") && iconv.encodingExists(name));
  // A few accents are too little for statistics, and Western Windows wrote most such files.
  if (!guess || high < 12 || guess.name === "ISO-8859-1") return "windows-1252";
  return guess.name === "ISO-8859-2" && sample.some((byte) => byte >= 0x80 && byte < 0xa0)
    ? "windows-1250"
    : guess.name;
}

function decodeUnmarked(bytes: Uint8Array, declared: string | undefined): string {
  const text = new TextDecoder().decode(bytes);
  const sample = text.slice(Math.max(0, text.search(/\P{ASCII}/u))).slice(0, 64 * 1024);
  const invalid = sample.split("\ufffd").length - 1;
  const valid = (sample.match(/\P{ASCII}/gu)?.length ?? 0) - invalid;
  // Legacy text seldom forms valid sequences by chance, so a stray byte among many is damage to UTF-8.
  if (valid >= invalid * 2) return text.includes("\x1b$B") ? new TextDecoder("iso-2022-jp").decode(bytes) : text;
  const usable = declared && !/^utf/i.test(declared) && iconv.encodingExists(declared);
  return decodeAs(bytes, usable ? declared : legacyEncodingOf(bytes));
}

/** Decodes bytes in a named encoding; an unknown name is taken for Windows-1252. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return iconv.decode(buffer, iconv.encodingExists(encoding) ? encoding : "windows-1252");
}

/** Decodes text by its byte-order mark, else as UTF-8 if it is valid, else as declared, else by statistics. */
export function decodeText(bytes: Uint8Array, declared?: string): string {
  const encoding = unicodeEncodingOf(bytes);
  return encoding ? decodeAs(bytes, encoding) : decodeUnmarked(bytes, declared);
}
