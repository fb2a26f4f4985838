import { Buffer, isUtf8 } from "node:buffer";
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

/** Legacy text seldom forms valid sequences by chance, so a stray byte among several is damage to UTF-8. */
function passesForUtf8(decoded: string): boolean {
  const sample = decoded.slice(Math.max(0, decoded.search(/\P{ASCII}/u))).slice(0, 64 * 1024);
  const invalid = sample.split("\ufffd").length - 1;
  return (sample.match(/\P{ASCII}/gu)?.length ?? 0) - invalid >= invalid * 2;
}

function decodeUnmarked(bytes: Uint8Array, declared: string | undefined): string {
  const text = new TextDecoder().decode(bytes);
  if (isUtf8(bytes) || passesForUtf8(text)) {
    return text.includes("\x1b$B") ? new TextDecoder("iso-2022-jp").decode(bytes) : text;
  }
  const usable = declared && !/^utf/i.test(declared) && iconv.encodingExists(declared);
  return decodeAs(bytes, usable ? declared : legacyEncodingOf(bytes));
}

/** Whether plain text is in a code page, which nothing in the file names and which can only be guessed. */
export function needsGuessing(bytes: Uint8Array): boolean {
  return !unicodeEncodingOf(bytes) && !isUtf8(bytes) && !passesForUtf8(new TextDecoder().decode(bytes));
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
