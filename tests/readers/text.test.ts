import assert from "node:assert/strict";
import { describe, it } from "node:test";
import iconv from "iconv-lite";
import { LIMITS } from "../../domain/evidence/limits.ts";
import { makeDocx, paragraph, readBytes, table } from "../fixtures/documents.ts";

describe("reading text", () => {
  const report = "Insured: Zoë O’Hare\nEstimated damage: €1.250,00";
  for (const encoding of ["utf-8", "utf-16le", "utf-16be", "windows-1252"]) {
    for (const addBOM of encoding.startsWith("utf") ? [true, false] : [false]) {
      it(`decodes ${encoding}${addBOM ? " with a byte-order mark" : ""}`, async () => {
        assert.equal((await readBytes(iconv.encode(report.replace("\n", "\r\n"), encoding, { addBOM }))).text, report);
      });
    }
  }

  it("keeps to UTF-8 despite a stray byte", async () => {
    assert.equal((await readBytes(Uint8Array.of(...iconv.encode(report, "utf-8"), 0xff))).text, `${report}\ufffd`);
  });

  it("recognises a Cyrillic code page, and says that it guessed", async () => {
    const russian = "Вчера вечером на стоянке возле дома неизвестный водитель повредил дверь моей машины и уехал.";
    const { text, warnings } = await readBytes(iconv.encode(russian, "windows-1251"));
    assert.equal(text, russian);
    assert.match(warnings?.[0] ?? "", /character set/);
  });

  it("reads a web page as it is seen", async () => {
    const page = "<!DOCTYPE html><style>p{}</style><h1>Loss\n notice</h1><script>x()</script>" +
      "<table><tr><th>Insured</th><td><b>Ann</b> <i>Lowe</i></td><tr><td>Plate<td><td>late</table>A &amp; B<br>C";
    assert.equal((await readBytes(page)).text, "Loss notice\nInsured\tAnn Lowe\nPlate\t\tlate\n\nA & B\nC");
  });

  it("refuses a page that nests without end", async () => {
    assert.match((await readBytes(`<html>${"<b>x".repeat(500_000)}`)).error?.message ?? "", /nested too deeply/);
  });

  it("reads RTF", async () => {
    const rtf = String
      .raw`{\rtf1\ansi\ansicpg1252{\fonttbl{\f0 Arial;}}{\*\generator W;}Insured: {\b Zo\'eb} Hare\par Total\tab \u8364?90}`;
    assert.equal((await readBytes(rtf)).text, "Insured: Zoë Hare\nTotal\t€90");
  });

  it("says so when a text is longer than what is kept", async () => {
    const { text, warnings } = await readBytes("z".repeat(LIMITS.textLength + 1));
    assert.equal(text.length, LIMITS.textLength);
    assert.match(warnings?.[0] ?? "", /Only the first/);
  });
});

describe("reading a Word document", () => {
  it("gives headers, split runs and tables, without deleted text", async () => {
    const deleted = "<w:p><w:del><w:r><w:delText>Policy: OLD-1111</w:delText></w:r></w:del></w:p>";
    const body = paragraph("Poli", "cy: HX-", "40417") +
      table([["Insured", "Ann &amp; Bo Lowe"], ["Plate", "8KTR221"]]) + deleted;
    const { text } = await readBytes(makeDocx(body, paragraph("Loss notice")));
    assert.equal(text, "Loss notice\n\nPolicy: HX-40417\nInsured\tAnn & Bo Lowe\nPlate\t8KTR221");
  });

  it("refuses one that claims to unpack to 128 MB", async () => {
    const bytes = makeDocx(paragraph(Array.from({ length: 50_000 }, (_, index) => index ** 3).join()));
    // In the central directory, an entry's unpacked size lies 22 bytes before its name.
    const name = new TextDecoder("latin1").decode(bytes).lastIndexOf("word/document.xml");
    new DataView(bytes.buffer).setUint32(name - 22, 2 ** 27, true);
    assert.equal((await readBytes(bytes)).error?.code, "file_too_large");
  });
});
