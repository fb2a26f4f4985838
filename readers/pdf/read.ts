import { LIMITS } from "../../domain/evidence/limits.ts";
import { type PageSize, ReadError, type TextRun } from "../../domain/evidence/reading.ts";
import type { Box } from "../../domain/facts/fact.ts";
import type { Engines, Findings, ReadContext } from "../engines.ts";
import { factsFromRuns } from "../page-facts.ts";
import { TEXT_WAS_CUT } from "../text/findings.ts";
import { type PdfPage, withPage, withPdf } from "./document.ts";
import { formFieldRuns } from "./form-fields.ts";
import { drawPage } from "./render.ts";
import { textLayerRuns } from "./text-layer.ts";

/** About 180 dots to the inch on a letter page, which small print needs. */
const SCAN_SIDE = 2000;
/** A scan may still have a few real words: a fax header, a page number, a stamp. */
const FEW_CHARACTERS = 120;
const TEXT_OBJECT = 1;
const IMAGE_OBJECT = 3;
const FORM_OBJECT = 5;

const lengthOf = (runs: TextRun[]): number => runs.reduce((sum, { text }) => sum + text.length, 0);

function needsOcr({ pdfium, handle }: PdfPage, runs: TextRun[]): boolean {
  const text = runs.map((run) => run.text).join("");
  // A font with no map to Unicode gives a text layer of rubbish.
  if ((text.match(/[\p{Co}\ufffd]/gu)?.length ?? 0) > text.length / 3) return true;
  if (text.length >= FEW_CHARACTERS) return false;
  const count = Math.min(pdfium.FPDFPage_CountObjects(handle), 500);
  const kinds = Array.from(
    { length: count },
    (_, index) => pdfium.FPDFPageObj_GetType(pdfium.FPDFPage_GetObject(handle, index)),
  );
  const lettersAreOutlines = text === "" && kinds.filter((kind) => kind !== TEXT_OBJECT).length > 20;
  return kinds.includes(IMAGE_OBJECT) || kinds.includes(FORM_OBJECT) || lettersAreOutlines;
}

async function scannedRuns(page: PdfPage, engines: Engines): Promise<TextRun[]> {
  const picture = drawPage(page, SCAN_SIDE);
  const scale = page.width / picture.width;
  return (await engines.recognize(picture)).map(({ box: [x, y, width, height], ...run }) => ({
    ...run,
    page: page.number,
    box: [x * scale, y * scale, width * scale, height * scale],
  }));
}

function covers([x, y, width, height]: Box, other: Box): boolean {
  const [middleX, middleY] = [other[0] + other[2] / 2, other[1] + other[3] / 2];
  return middleX > x && middleX < x + width && middleY > y && middleY < y + height;
}

async function runsOf(page: PdfPage, engines: Engines): Promise<TextRun[]> {
  const printed = textLayerRuns(page);
  const typed = formFieldRuns(page);
  if (!needsOcr(page, printed)) return [...printed, ...typed];
  // The picture shows the form fields too, and their own values are the surer.
  const scanned = (await scannedRuns(page, engines)).filter((run) => !typed.some(({ box }) => covers(box, run.box)));
  const addsText = lengthOf(scanned) > lengthOf(printed) * 1.3 || lengthOf(printed) >= FEW_CHARACTERS;
  return [...(addsText ? scanned : printed), ...typed];
}

/** Reads a PDF page by page: its text layer and form fields, and by OCR where a page is a scan. */
export function readPdf(bytes: Uint8Array, { options, engines, onProgress }: ReadContext): Promise<Findings> {
  return withPdf(bytes, async (pdf) => {
    const { pageCount } = pdf;
    if (pageCount > LIMITS.pages) {
      throw new ReadError(
        "too_many_pages",
        `This PDF has ${pageCount} pages, and the limit is ${LIMITS.pages}. Split it and send the parts.`,
      );
    }
    const pages: PageSize[] = [];
    const runs: TextRun[][] = [];
    const warnings: string[] = [];
    let length = 0;
    for (let number = 1; number <= pageCount; number++) {
      try {
        await withPage(pdf, number, async (page) => {
          pages[number - 1] = { width: page.width, height: page.height };
          const found = length < LIMITS.textLength ? await runsOf(page, engines) : [];
          runs.push(found);
          length += lengthOf(found) + found.length;
        });
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        pages[number - 1] ??= pages.at(-1) ?? { width: 612, height: 792 };
        warnings.push(error.message);
      }
      onProgress(number, pageCount);
    }
    if (runs.length === 0) {
      throw new ReadError("damaged_file", "This PDF has no page that can be read. Ask the sender for a new copy.");
    }
    if (length >= LIMITS.textLength) warnings.push(TEXT_WAS_CUT);
    return { ...factsFromRuns(runs.flat(), options), pages, ...(warnings.length > 0 && { warnings }) };
  });
}
