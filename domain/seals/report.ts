import { PDFDocument, type PDFFont, rgb, StandardFonts } from "@cantoo/pdf-lib";
import { encode } from "uqr";
import { inUtc } from "./circumstances.ts";
import type { Proof } from "./formats.ts";
import { CHECK_NAMES, OUTCOMES } from "./words.ts";

export interface ReportSubject {
  name: string;
  checkedAt: Date;
  /** Where to check it again. */
  url?: string;
}

const [LEFT, WIDTH] = [54, 504];
const [INK, FAINT] = [rgb(0.09, 0.13, 0.15), rgb(0.33, 0.38, 0.42)];
const COLOURS = {
  verified: rgb(0.09, 0.4, 0.23),
  warning: rgb(0.5, 0.3, 0),
  failed: rgb(0.68, 0.14, 0.14),
  unsealed: FAINT,
};

/** The standard fonts have Latin letters only; any other shows as a question mark. */
function wrapped(text: string, font: PDFFont, size: number): string[] {
  const known = new Set(font.getCharacterSet());
  const printable = [...text].map((letter) => (known.has(letter.codePointAt(0) ?? 0) ? letter : "?")).join("");
  return (printable.match(/\S{1,70}/g) ?? []).reduce<string[]>((lines, word) => {
    const longer = `${lines.at(-1)} ${word}`;
    return lines.length > 0 && font.widthOfTextAtSize(longer, size) <= WIDTH
      ? lines.with(-1, longer)
      : [...lines, word];
  }, []);
}

/** A verdict on paper. It records a check, and is no proof itself: the file and its seal are. */
export async function reportPdf(
  proof: Proof,
  { name, checkedAt, url }: ReportSubject,
): Promise<Uint8Array<ArrayBuffer>> {
  const pdf = await PDFDocument.create();
  pdf.setTitle("Verification report");
  const [plain, bold] = [
    await pdf.embedFont(StandardFonts.Helvetica),
    await pdf.embedFont(StandardFonts.HelveticaBold),
  ];
  const page = pdf.addPage([612, 792]);
  let y = 750;
  function write(text: string, { font = plain, size = 9.5, color = INK, above = 0 }): void {
    y -= above;
    for (const line of wrapped(text, font, size)) {
      page.drawText(line, { x: LEFT, y: y -= size * 1.35, font, size, color });
    }
  }

  write("Verification report", { color: FAINT, size: 11 });
  write(proof.headline, { font: bold, size: 17, color: COLOURS[proof.status], above: 2 });
  write(`File: ${name}`, { above: 10 });
  write(`SHA-256: ${proof.sha256}`, {});
  if (proof.keyId) write(`Signing key (Ed25519): ${proof.keyId}`, {});
  write(`Checked: ${inUtc(checkedAt.toISOString())}`, {});
  for (const { name, outcome, message } of proof.checks) {
    write(`${CHECK_NAMES[name]}: ${OUTCOMES[outcome].toLowerCase()}`, { font: bold, size: 10.5, above: 10 });
    write(message, {});
  }
  write(`This page records one check and proves nothing alone. Check the file yourself${url ? " at:" : "."}`, {
    color: FAINT,
    above: 16,
  });
  // On one line, however small that makes it, so that it can be copied.
  if (url) {
    page.drawText(url, {
      x: LEFT,
      y: y -= 13,
      font: plain,
      size: Math.min(9.5, WIDTH / plain.widthOfTextAtSize(url, 1)),
      color: FAINT,
    });
  }
  for (const [row, cells] of (url ? encode(url, { border: 0 }).data : []).entries()) {
    cells.forEach((dark, column) =>
      dark && page.drawRectangle({ x: LEFT + column * 2.5, y: y - 16 - row * 2.5, width: 2.5, height: 2.5 })
    );
  }
  return (await pdf.save()).slice();
}
