import { bytesOf, type Container, containerOf, joined, type Part, startsWith } from "./picture-parts.ts";

const ORIENTATION_TAG = 0x0112;
const PNG_KEPT = ["IHDR", "PLTE", "IDAT", "IEND", "tRNS", "gAMA", "cHRM", "sRGB", "iCCP", "cICP", "sBIT", "pHYs"];

function orientationIn(tiff: Uint8Array): number | undefined {
  try {
    const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
    const little = view.getUint8(0) === 0x49;
    const directory = view.getUint32(4, little);
    const entries = Array.from({ length: view.getUint16(directory, little) }, (_, at) => directory + 2 + 12 * at);
    const entry = entries.find((at) => view.getUint16(at, little) === ORIENTATION_TAG);
    return entry && view.getUint16(entry + 8, little);
  } catch {
    return undefined;
  }
}

/** EXIF that says which way is up, and nothing else. */
function uprightOnly(container: Container, part: Part, prefix: string): Uint8Array[] {
  const orientation = orientationIn(part.body.subarray(prefix.length));
  const tiff = `MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0${String.fromCharCode(orientation ?? 1)}\0\0\0\0\0\0`;
  return orientation && orientation > 1 && orientation <= 8 ? [container.pack(part.type, bytesOf(prefix + tiff))] : [];
}

/** Where a JPEG's first picture ends. Phones append more after it, such as a video with a position of its own. */
function endOfPicture(file: Uint8Array, from: number): number | undefined {
  for (let at = file.indexOf(0xff, from); at >= 0; at = file.indexOf(0xff, at)) {
    const marker = file[at + 1] ?? 0;
    if (marker === 0xd9) return at + 2;
    // Metadata among the scans is rare, and would slip through.
    if (marker >= 0xe1 && marker <= 0xfe) return undefined;
    const hasLength = marker >= 0xc0 && marker < 0xff && (marker < 0xd0 || marker > 0xd7);
    at += hasLength ? 2 + ((file[at + 2] ?? 0) << 8 | (file[at + 3] ?? 0)) : 1;
  }
  return file.length;
}

/** The same compressed pixels, with only what is needed to show them rightly. Nothing, for any other format. */
export function withoutMetadata(file: Uint8Array): Uint8Array<ArrayBuffer> | undefined {
  const container = containerOf(file);
  if (!container) return undefined;
  const whole = ({ start, end }: Part): Uint8Array[] => [file.subarray(start, end)];
  if (container.format === "png") {
    const kept = container.parts.flatMap((part) =>
      part.type === "eXIf" ? uprightOnly(container, part, "") : PNG_KEPT.includes(part.type) ? whole(part) : []
    );
    return joined(file.subarray(0, 8), ...kept);
  }
  const kept = container.parts.flatMap((part) => {
    if (part.type === "e1" && startsWith(part, "Exif\0\0")) return uprightOnly(container, part, "Exif\0\0");
    const drawsPicture = part.type < "e0" ||
      ["JFIF\0", "ICC_PROFILE\0", "Adobe"].some((name) => startsWith(part, name));
    return drawsPicture && part.type !== "fe" ? whole(part) : [];
  });
  const scans = container.parts.at(-1)?.end ?? 2;
  const end = endOfPicture(file, scans);
  return end === undefined ? undefined : joined(file.subarray(0, 2), ...kept, file.subarray(scans, end));
}
