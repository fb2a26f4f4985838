import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { init, type WrappedPdfiumModule } from "@embedpdf/pdfium";
import { type PageSize, ReadError } from "../../domain/evidence/reading.ts";

export type Pdfium = WrappedPdfiumModule;

/** An open PDF. The numbers are handles into PDFium's memory. */
export interface Pdf {
  pdfium: Pdfium;
  document: number;
  form: number;
  pageCount: number;
  /** A few bytes for PDFium to write results into. */
  scratch: number;
}

/** An open page, with its size in points after its crop box and rotation. */
export interface PdfPage extends Pdf, PageSize {
  handle: number;
  number: number;
}

/** From fpdfview.h: a password is needed, or the file uses a security handler that PDFium lacks. */
const LOCKED = [4, 5];

let loading: Promise<Pdfium> | undefined;

/** PDFium, compiled on first use. It keeps nothing between documents, so one instance serves a thread. */
export function loadPdfium(): Promise<Pdfium> {
  loading ??= (async () => {
    const wasm = await readFile(createRequire(import.meta.url).resolve("@embedpdf/pdfium/pdfium.wasm"));
    const pdfium = await init({ wasmBinary: new Uint8Array(wasm).buffer });
    pdfium.PDFiumExt_Init();
    return pdfium;
  })();
  return loading;
}

function refusal(pdfium: Pdfium): ReadError {
  return LOCKED.includes(pdfium.FPDF_GetLastError())
    ? new ReadError("encrypted_file", "This PDF needs a password to open. Ask the sender for a copy without one.")
    : new ReadError("damaged_file", "This PDF is damaged or was cut short. Ask the sender to save and send it again.");
}

/** Opens a PDF for the length of `use`. One that only restricts printing or copying opens without a password. */
export async function withPdf<T>(bytes: Uint8Array, use: (pdf: Pdf) => T | Promise<T>): Promise<T> {
  const pdfium = await loadPdfium();
  const { malloc, free } = pdfium.pdfium.wasmExports;
  const [data, scratch] = [malloc(bytes.length), malloc(64)];
  pdfium.pdfium.HEAPU8.set(bytes, data);
  const document = pdfium.FPDF_LoadMemDocument(data, bytes.length, "");
  const formInfo = document && pdfium.PDFiumExt_OpenFormFillInfo();
  const form = document && pdfium.PDFiumExt_InitFormFillEnvironment(document, formInfo);
  try {
    if (!document) throw refusal(pdfium);
    return await use({ pdfium, document, form, scratch, pageCount: pdfium.FPDF_GetPageCount(document) });
  } catch (error) {
    // A trap leaves PDFium's memory in an unknown state, so the next file gets a new instance.
    if (error instanceof WebAssembly.RuntimeError) loading = undefined;
    throw error;
  } finally {
    if (document) {
      pdfium.PDFiumExt_ExitFormFillEnvironment(form);
      pdfium.PDFiumExt_CloseFormFillInfo(formInfo);
      pdfium.FPDF_CloseDocument(document);
    }
    free(scratch);
    free(data);
  }
}

/** Opens a page, counted from 1, for the length of `use`. */
export async function withPage<T>(pdf: Pdf, number: number, use: (page: PdfPage) => T | Promise<T>): Promise<T> {
  const { pdfium, form } = pdf;
  const handle = pdfium.FPDF_LoadPage(pdf.document, number - 1);
  if (!handle) {
    throw new ReadError("damaged_file", `Page ${number} of this PDF is missing or damaged. Ask for a new copy.`);
  }
  pdfium.FORM_OnAfterLoadPage(handle, form);
  try {
    return await use({
      ...pdf,
      handle,
      number,
      width: pdfium.FPDF_GetPageWidthF(handle),
      height: pdfium.FPDF_GetPageHeightF(handle),
    });
  } finally {
    pdfium.FORM_OnBeforeClosePage(handle, form);
    pdfium.FPDF_ClosePage(handle);
  }
}

/** Calls one of PDFium's getters that fill a buffer with UTF-16, first to learn the length. */
export function readString({ pdfium }: Pdfium, get: (buffer: number, length: number) => number): string {
  const length = get(0, 0);
  if (length <= 2) return "";
  const buffer = pdfium.wasmExports.malloc(length);
  get(buffer, length);
  const text = new TextDecoder("utf-16le").decode(pdfium.HEAPU8.subarray(buffer, buffer + length - 2));
  pdfium.wasmExports.free(buffer);
  return text;
}
