import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { LIMITS } from "../../domain/evidence/limits.ts";
import { sniff } from "../../readers/sniff.ts";
import { makeDocx, paragraph, readBytes } from "../fixtures/documents.ts";
import { makeCompoundFile } from "../fixtures/mail.ts";

const raw = (letters: string): Uint8Array => Uint8Array.from(letters, (char) => char.charCodeAt(0));

describe("sniffing", () => {
  const cases = {
    "\xff\xd8\xff\xe0": "image/jpeg",
    "RIFF\x01\0\0\0WEBPVP8 ": "image/webp",
    "\0\0\0\x18ftypheic\0\0\0\0mif1": "image/heic",
    "\0\0\0\x18ftypmif1\0\0\0\0avif": "image/avif",
    "\r\n%PDF-1.7": "application/pdf",
    "Received: by mx\r\nSubject: hi\r\n\r\n%PDF-1.7": "message/rfc822",
    "Date: 3 May 2026\nPolicy: HX-40417\nSubject: my car\n\nHello": "text/plain",
    "BMW 320i, rear door dented": "text/plain",
  };
  for (const [start, mediaType] of Object.entries(cases)) {
    it(`takes ${JSON.stringify(start)} for ${mediaType}`, () => assert.equal(sniff(raw(start)).mediaType, mediaType));
  }
});

describe("a file that cannot be read", () => {
  const stream = strToU8("content");
  const cases: [string, () => Uint8Array, string, RegExp][] = [
    ["an empty file", () => raw(""), "empty_file", /empty/],
    ["blank lines", () => raw(" \n\n"), "empty_file", /no text/],
    ["a program", () => raw("\x7fELF\x02\x01\x01\0\0\0\0\0\x03\0"), "unknown_type", /photo, PDF/],
    ["a voice note", () => raw("OggS\0\x02"), "unsupported_type", /recording/],
    ["a video", () => raw("\0\0\0\x18ftypisom"), "unsupported_type", /video/],
    ["a spreadsheet", () => zipSync({ "xl/workbook.xml": stream }), "unsupported_type", /spreadsheet/],
    ["an archive", () => zipSync({ "door.jpg": stream }), "unsupported_type", /Unpack/],
    ["an old Word file", () => makeCompoundFile({ WordDocument: stream }), "unsupported_type", /\.docx/],
    ["a locked Office file", () => makeCompoundFile({ EncryptedPackage: stream }), "encrypted_file", /password/],
    ["half a Word file", () => makeDocx(paragraph("text")).subarray(0, 150), "damaged_file", /cut short/],
    ["a file past the size limit", () => new Uint8Array(LIMITS.fileBytes + 1), "file_too_large", /MB/],
  ];
  for (const [name, make, code, advice] of cases) {
    it(`names the cause for ${name}`, async () => {
      const { error } = await readBytes(make());
      assert.equal(error?.code, code);
      assert.match(error?.message ?? "", advice);
    });
  }

  it("is not blamed for its reader's own failure", async () => {
    const readPhoto = (): Promise<never> => Promise.reject(new Error("out of memory"));
    const { error } = await readBytes(raw("\xff\xd8\xff\xe0"), { engines: { readPhoto } });
    assert.equal(error?.code, "reader_crashed");
  });

  it("gives text or an error, and never throws, whatever follows a signature", async () => {
    const starts = fc.constantFrom(
      "",
      "%PDF-1.4\n",
      "PK\x03\x04word/document",
      "{\\rtf1",
      "<html>",
      "MIME-Version: 1.0\nTo: a\n",
      "\xff\xfe",
    );
    await fc.assert(
      fc.asyncProperty(starts, fc.uint8Array({ maxLength: 200 }), async (start, rest) => {
        const { text, error, kind } = await readBytes(Uint8Array.of(...raw(start), ...rest));
        assert.ok(text !== "" || error !== undefined || kind === "email");
      }),
      { seed: 7, numRuns: 150 },
    );
  });
});
