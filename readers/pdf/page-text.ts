import type { TextRun } from "../../domain/evidence/reading.ts";
import type { Box } from "../../domain/facts/fact.ts";
import type { Engines, ReadContext } from "../engines.ts";
import { applyChoices } from "./choices.ts";
import type { PdfPage } from "./document.ts";
import { filledIn } from "./form-fields.ts";
import { scratchBoxReader } from "./geometry.ts";
import { type Turn, turnBox, uprightTurn } from "./orientation.ts";
import { drawPage } from "./render.ts";
import { textLayerRuns } from "./text-layer.ts";

/** The words of a page, with their boxes on the page as `turn` sets it upright. */
export interface PageText {
  runs: TextRun[];
  turn: Turn;
}

/** About 180 dots to the inch on a letter page, which small print needs. */
const SCAN_SIDE = 2000;
/** A scan may still have a few real words: a fax header, a page number, a stamp. */
const FEW_CHARACTERS = 120;
/** A picture on less of the page than this is a logo or a signature. */
const LARGE_PICTURE = 0.15;
const TEXT_OBJECT = 1;
const IMAGE_OBJECT = 3;
const FORM_OBJECT = 5;

/** How many characters some runs hold. */
export function lengthOf(runs: TextRun[]): number {
  return runs.reduce((sum, { text }) => sum + text.length, 0);
}

function covers([x, y, width, height]: Box, other: Box): boolean {
  const [middleX, middleY] = [other[0] + other[2] / 2, other[1] + other[3] / 2];
  return middleX > x && middleX < x + width && middleY > y && middleY < y + height;
}

/** A font with no map to Unicode gives a text layer of rubbish. */
function isRubbish(runs: TextRun[]): boolean {
  const text = runs.map((run) => run.text).join("");
  return (text.match(/[\p{Co}\ufffd]/gu)?.length ?? 0) > text.length / 3;
}

function needsOcr(page: PdfPage, printed: TextRun[]): boolean {
  const { pdfium, handle, scratch } = page;
  const count = Math.min(pdfium.FPDFPage_CountObjects(handle), 2000);
  const objects = Array.from({ length: count }, (_, index) => pdfium.FPDFPage_GetObject(handle, index));
  const kinds = objects.map((object) => pdfium.FPDFPageObj_GetType(object));
  if (lengthOf(printed) < FEW_CHARACTERS) {
    const lettersAreOutlines = printed.length === 0 && kinds.filter((kind) => kind !== TEXT_OBJECT).length > 20;
    return kinds.includes(IMAGE_OBJECT) || kinds.includes(FORM_OBJECT) || lettersAreOutlines;
  }
  const readBox = scratchBoxReader(page);
  return objects.some((object, index) => {
    if (kinds[index] !== IMAGE_OBJECT) return false;
    if (!pdfium.FPDFPageObj_GetBounds(object, scratch, scratch + 4, scratch + 8, scratch + 12)) return false;
    const picture = readBox();
    const [x, y, width, height] = picture;
    // Text all over a picture makes it a background, or a scan that was read already. Text at its edges is a stamp.
    const inner: Box = [x, y + height * 0.1, width, height * 0.8];
    return width * height > LARGE_PICTURE * page.width * page.height &&
      lengthOf(printed.filter(({ box }) => covers(inner, box))) < FEW_CHARACTERS;
  });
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

/** All the words of a page: its text layer, what was filled in, and by OCR what is only pictured. */
export async function readPageText(page: PdfPage, { engines, options }: ReadContext): Promise<PageText> {
  const layer = textLayerRuns(page);
  const printed = isRubbish(layer) ? [] : layer;
  const { typed, choices } = filledIn(page);
  if (printed === layer && !needsOcr(page, printed)) {
    return { runs: [...applyChoices(printed, choices), ...typed], turn: 0 };
  }

  // The picture shows the text layer and the form fields too, and their own words are the surer.
  const repeats = ({ box, text }: TextRun): boolean =>
    typed.some((field) => covers(field.box, box)) ||
    lengthOf(printed.filter((word) => covers(box, word.box))) > text.length / 2;
  const scanned = (await scannedRuns(page, engines)).filter((run) => !repeats(run));
  const unread = printed.filter((word) => !scanned.some(({ box }) => covers(box, word.box)));
  const runs = [...applyChoices([...unread, ...scanned], choices), ...typed];
  const turn = lengthOf(scanned) > lengthOf(unread) + lengthOf(typed) ? uprightTurn(scanned, page, options) : 0;
  return { runs: runs.map((run) => ({ ...run, box: turnBox(run.box, turn, page) })), turn };
}
