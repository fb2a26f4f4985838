import type { TextRun } from "../../domain/evidence/reading.ts";
import { isoDate } from "../../domain/facts/find/dates.ts";
import { enclose } from "../page-facts.ts";
import type { Choice } from "./choices.ts";
import { type PdfPage, readString } from "./document.ts";
import { isOnPage, scratchBoxReader } from "./geometry.ts";

// From fpdf_annot.h and fpdf_formfill.h.
const FREE_TEXT = 3;
const WIDGET = 20;
const HIDDEN_OR_NO_VIEW = 2 | 32;
const CHECK_BOX_OR_RADIO = [2, 3];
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

/** What was entered on a page, which its text layer does not hold. */
export interface Filled {
  /** Typed into a form field, or onto the page with a typewriter tool. */
  typed: TextRun[];
  choices: Choice[];
}

function fieldNameOf({ pdfium, form }: PdfPage, annotation: number): string {
  const name = readString(
    pdfium,
    (buffer, length) => pdfium.FPDFAnnot_GetFormFieldName(form, annotation, buffer, length),
  );
  // A full name is a path, such as `form[0].page1[0].PolicyNumber[0]`.
  return name.replace(/\[\d+\]/g, "").split(/\.(?=\w{3})/).at(-1) ?? "";
}

/** Reads a page's form fields and typewriter notes. */
export function filledIn(page: PdfPage): Filled {
  const { pdfium, form, handle, scratch } = page;
  const readBox = scratchBoxReader(page);
  const typed: TextRun[] = [];
  const choices: Choice[] = [];
  for (let index = 0, count = pdfium.FPDFPage_GetAnnotCount(handle); index < count; index++) {
    const annotation = pdfium.FPDFPage_GetAnnot(handle, index);
    const subtype = pdfium.FPDFAnnot_GetSubtype(annotation);
    const kind = subtype === WIDGET ? pdfium.FPDFAnnot_GetFormFieldType(form, annotation) : 0;
    const shown = (pdfium.FPDFAnnot_GetFlags(annotation) & HIDDEN_OR_NO_VIEW) === 0;
    const box = shown && pdfium.FPDFAnnot_GetRect(annotation, scratch) ? readBox() : undefined;
    if (box && isOnPage(box, page)) {
      const place = { page: page.number, box, fieldName: fieldNameOf(page, annotation) };
      if (CHECK_BOX_OR_RADIO.includes(kind)) {
        const exported = readString(
          pdfium,
          (buffer, length) => pdfium.FPDFAnnot_GetFormFieldExportValue(form, annotation, buffer, length),
        );
        choices.push({ ...place, exported, ticked: pdfium.FPDFAnnot_IsChecked(form, annotation) });
      } else if (COMBO_LIST_OR_TEXT.includes(kind) || subtype === FREE_TEXT) {
        const text = readString(
          pdfium,
          (buffer, length) =>
            subtype === WIDGET
              ? pdfium.FPDFAnnot_GetFormFieldValue(form, annotation, buffer, length)
              : pdfium.FPDFAnnot_GetStringValue(annotation, "Contents", buffer, length),
        ).replace(/\r\n?/g, "\n").trim();
        if (text) typed.push({ ...place, text, confidence: 1 });
      }
    }
    pdfium.FPDFPage_CloseAnnot(annotation);
  }
  return { typed: joinSplitFields(typed), choices };
}
