import type { TextRun } from "../../domain/evidence/reading.ts";
import { isoDate } from "../../domain/facts/find/dates.ts";
import { enclose } from "../page-facts.ts";
import { type PdfPage, readString } from "./document.ts";
import { isOnPage, scratchBoxReader } from "./geometry.ts";

// From fpdf_annot.h and fpdf_formfill.h.
const FREE_TEXT = 3;
const WIDGET = 20;
const HIDDEN_OR_NO_VIEW = 2 | 32;
const COMBO_LIST_OR_TEXT = [4, 5, 6];

const PIECE = /[\W_]{0,2}(day|month|year|first|middle|last)(?:_?name)?\W?$/i;

function joinPieces(fieldName: string, pieces: TextRun[]): TextRun[] {
  const piece = (name: string): string | undefined =>
    pieces.find((run) => PIECE.exec(run.fieldName ?? "")?.[1]?.toLowerCase() === name)?.text;
  const text = piece("first") && piece("last")
    ? [piece("first"), piece("middle"), piece("last")].filter(Boolean).join(" ")
    : isoDate(Number(piece("year")), Number(piece("month")), Number(piece("day")));
  const [first] = pieces;
  return text && first && pieces.length <= 3
    ? [{ ...first, text, fieldName: fieldName || "name", box: enclose(pieces.map(({ box }) => box)) }]
    : pieces;
}

/** Forms often split a name or a date over boxes named `insured[first]` or `lossDay`. Each set becomes one value. */
function joinSplitFields(runs: TextRun[]): TextRun[] {
  const sets = Map.groupBy(
    runs,
    ({ fieldName = "" }) => PIECE.test(fieldName) ? fieldName.replace(PIECE, "") : undefined,
  );
  return [...sets].flatMap(([stem, pieces]) => stem === undefined ? pieces : joinPieces(stem, pieces));
}

/** What was typed into a page's form fields, or onto it with a typewriter tool. The text layer has neither. */
export function formFieldRuns(page: PdfPage): TextRun[] {
  const { pdfium, form, handle, scratch } = page;
  const readBox = scratchBoxReader(page);
  const runs: TextRun[] = [];
  for (let index = 0, count = pdfium.FPDFPage_GetAnnotCount(handle); index < count; index++) {
    const annotation = pdfium.FPDFPage_GetAnnot(handle, index);
    const subtype = pdfium.FPDFAnnot_GetSubtype(annotation);
    const isField = subtype === WIDGET &&
      COMBO_LIST_OR_TEXT.includes(pdfium.FPDFAnnot_GetFormFieldType(form, annotation));
    const shown = (pdfium.FPDFAnnot_GetFlags(annotation) & HIDDEN_OR_NO_VIEW) === 0;
    if ((isField || subtype === FREE_TEXT) && shown && pdfium.FPDFAnnot_GetRect(annotation, scratch)) {
      const box = readBox();
      const value = readString(
        pdfium,
        (buffer, length) =>
          isField
            ? pdfium.FPDFAnnot_GetFormFieldValue(form, annotation, buffer, length)
            : pdfium.FPDFAnnot_GetStringValue(annotation, "Contents", buffer, length),
      );
      const name = readString(
        pdfium,
        (buffer, length) => pdfium.FPDFAnnot_GetFormFieldName(form, annotation, buffer, length),
      );
      // A full name is a path, such as `form[0].page1[0].PolicyNumber[0]`.
      const fieldName = name.replace(/\[\d+\]/g, "").split(/\.(?=\w{3})/).at(-1) ?? "";
      const text = value.replace(/\r\n?/g, "\n").trim();
      if (text && isOnPage(box, page)) runs.push({ text, page: page.number, box, confidence: 1, fieldName });
    }
    pdfium.FPDFPage_CloseAnnot(annotation);
  }
  return joinSplitFields(runs);
}
