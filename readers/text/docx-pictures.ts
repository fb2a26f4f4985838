import { unzipSync } from "fflate";
import { LIMITS } from "../../domain/evidence/limits.ts";
import type { Attachment } from "../../domain/evidence/reading.ts";

/** Drawings in EMF, WMF and SVG are clip art and charts, which no reader takes. */
const PICTURE = /^word\/(media\/([^/]{1,200}\.(?:jpe?g|png|gif|tiff?|webp|hei[cf]|avif)))$/i;
const BODY_LINKS = "word/_rels/document.xml.rels";
const MOST_LINK_BYTES = 4 * 1024 * 1024;

const SOME_LEFT_OUT = "This Word document holds more pictures than can be taken from it. Upload the others separately.";

/** The pictures in a Word document's body, as files of their own. A letterhead's logo is linked from elsewhere. */
export function docxPictures(bytes: Uint8Array): { attachments: Attachment[]; warnings: string[] } {
  const linked = unzipSync(bytes, {
    filter: ({ name, originalSize }) => name === BODY_LINKS && originalSize < MOST_LINK_BYTES,
  });
  const targets = new Set(new TextDecoder().decode(linked[BODY_LINKS]).match(/media\/[^"'/]{1,200}/g));
  let [count, unpacked, leftOut] = [0, 0, false];
  const files = unzipSync(bytes, {
    filter({ name, size, originalSize }): boolean {
      if (!targets.has(PICTURE.exec(name)?.[1] ?? "")) return false;
      unpacked += Math.max(size, originalSize);
      leftOut ||= ++count > LIMITS.filesPerRequest || unpacked > LIMITS.fileBytes;
      return !leftOut;
    },
  });
  const attachments = Object.entries(files)
    .map(([path, content]) => ({ name: PICTURE.exec(path)?.[2] ?? path, inline: false, bytes: content }));
  return { attachments, warnings: leftOut ? [SOME_LEFT_OUT] : [] };
}
