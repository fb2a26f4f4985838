import type { TextRun } from "../../domain/evidence/reading.ts";
import type { Box } from "../../domain/facts/fact.ts";
import { enclose } from "../page-facts.ts";
import type { PdfPage } from "./document.ts";
import { isOnPage, scratchBoxReader } from "./geometry.ts";

/** PDFium reports a hyphen at the end of a line as one of these. */
const LINE_END_HYPHENS = [0x02, 0xfffe];

function adjoins([x, y, width, height]: Box, next: Box): boolean {
  const gap = next[0] - (x + width);
  return Math.abs(next[1] + next[3] / 2 - (y + height / 2)) < height * 0.4 && gap < height * 0.3 &&
    gap > -width - height * 0.3;
}

/** The words of a page's text layer, with their boxes. */
export function textLayerRuns(page: PdfPage): TextRun[] {
  const { pdfium, scratch } = page;
  const readBox = scratchBoxReader(page);
  const layer = pdfium.FPDFText_LoadPage(page.handle);
  const runs: TextRun[] = [];
  let word: TextRun | undefined;
  let previous: Box | undefined;
  try {
    for (let index = 0, count = pdfium.FPDFText_CountChars(layer); index < count; index++) {
      const code = pdfium.FPDFText_GetUnicode(layer, index);
      const char = LINE_END_HYPHENS.includes(code) ? "-" : String.fromCodePoint(Math.min(code, 0x10ffff));
      if (/[\s\p{Cc}]/u.test(char) || !pdfium.FPDFText_GetLooseCharBox(layer, index, scratch)) {
        word = undefined;
        continue;
      }
      const box = readBox();
      // Text that overruns the right edge is still what the writer said; text cropped away elsewhere is not.
      if (!isOnPage([Math.min(box[0], page.width - 1), box[1], box[2], box[3]], page)) continue;
      if (word && previous && adjoins(previous, box)) {
        word.text += char;
        word.box = enclose([word.box, box]);
      } else {
        word = { text: char, page: page.number, box, confidence: 1 };
        runs.push(word);
      }
      previous = box;
    }
  } finally {
    pdfium.FPDFText_ClosePage(layer);
  }
  // Ligatures come as one character, which no label would match.
  return runs.map((run) => ({
    ...run,
    text: run.text.replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize("NFKC")),
  }));
}
