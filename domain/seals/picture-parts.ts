/** JPEG segments and PNG chunks, as far as metadata needs them. Pixels are never decoded. */

export interface Part {
  /** A JPEG marker in hexadecimal, such as `e1`, or a PNG chunk type. */
  type: string;
  start: number;
  end: number;
  body: Uint8Array;
}

export interface Container {
  format: "jpeg" | "png";
  /** For a JPEG, the segments before the first scan. */
  parts: Part[];
  pack(type: string, body: Uint8Array): Uint8Array;
}

export function joined(...pieces: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

/** One character for each byte, so that positions in the text are positions in the bytes. */
export const letters = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
export const bytesOf = (text: string): Uint8Array => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
const bigEndian = (value: number, size: number): Uint8Array =>
  Uint8Array.from({ length: size }, (_, at) => value >>> 8 * (size - 1 - at));

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc >>> 1 ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

function jpeg(file: Uint8Array, view: DataView): Container {
  const parts: Part[] = [];
  for (let at = 2; at + 4 <= file.length && file[at] === 0xff && file[at + 1] !== 0xda && file[at + 1] !== 0xff;) {
    const end = at + 2 + view.getUint16(at + 2);
    if (end > file.length || end < at + 4) break;
    parts.push({ type: view.getUint8(at + 1).toString(16), start: at, end, body: file.subarray(at + 4, end) });
    at = end;
  }
  return {
    format: "jpeg",
    parts,
    pack: (type, body) => joined(Uint8Array.of(0xff, parseInt(type, 16)), bigEndian(body.length + 2, 2), body),
  };
}

function png(file: Uint8Array, view: DataView): Container {
  const parts: Part[] = [];
  for (let at = 8; at + 12 <= file.length && parts.at(-1)?.type !== "IEND";) {
    const end = at + 12 + view.getUint32(at);
    if (end > file.length) break;
    parts.push({ type: letters(file.subarray(at + 4, at + 8)), start: at, end, body: file.subarray(at + 8, end - 4) });
    at = end;
  }
  const pack: Container["pack"] = (type, body) => {
    const checked = joined(bytesOf(type), body);
    return joined(bigEndian(body.length, 4), checked, bigEndian(crc32(checked), 4));
  };
  return { format: "png", parts, pack };
}

export function containerOf(file: Uint8Array): Container | undefined {
  const [view, start] = [new DataView(file.buffer, file.byteOffset, file.length), letters(file.subarray(0, 8))];
  const found = start.startsWith("\xff\xd8\xff")
    ? jpeg(file, view)
    : start === "\x89PNG\r\n\x1a\n"
    ? png(file, view)
    : undefined;
  return found?.parts.length ? found : undefined;
}

export function startsWith({ body }: Part, text: string): boolean {
  return letters(body.subarray(0, text.length)) === text;
}
