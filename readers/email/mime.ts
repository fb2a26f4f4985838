import PostalMime, { type Attachment as Part, type Email } from "postal-mime";
import type { Attachment } from "../../domain/evidence/reading.ts";
import { decodeAs } from "../text/decode.ts";
import { htmlToText } from "../text/html.ts";
import type { Letter } from "./letter.ts";

const HEAD_BYTES = 16 * 1024;
const UTF_7 = /charset\s{0,3}=\s{0,3}"?(?:unicode-1-1-)?utf-7/i;
const EXTENSIONS = new Map([["message/rfc822", "eml"], ["text/plain", "txt"], ["image/jpeg", "jpg"], [
  "text/calendar",
  "ics",
]]);

function toAttachment({ filename, mimeType, disposition, related, content }: Part, index: number): Attachment {
  const extension = EXTENSIONS.get(mimeType) ?? /\/([a-z]{3,4})$/.exec(mimeType)?.[1] ?? "bin";
  return {
    name: filename || `attachment-${index + 1}.${extension}`,
    inline: disposition === "inline" || (related === true && disposition !== "attachment"),
    bytes: typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content),
  };
}

function bodyOf({ text = "", html }: Email, head: string): string {
  // Web forms send their table as HTML, with a line such as "view this in a browser" for the plain part.
  const rendered = html ? htmlToText(html) : "";
  const body = rendered.length > text.trim().length * 2 || /<td\b/i.test(html ?? "") && rendered.includes("\t")
    ? rendered
    : text || rendered;
  // Web platforms refuse UTF-7, so the parser hands it over undecoded; being ASCII, it arrives intact.
  return UTF_7.test(head) ? decodeAs(new TextEncoder().encode(body), "utf-7") : body;
}

function decodeUtf7Words(header: string): string {
  return header.replace(
    /=\?(?:unicode-1-1-)?utf-7\?([bq])\?([^?]{0,998})\?=(?:\s{1,9}(?==\?))?/gi,
    (_, kind: string, data: string) => {
      const ascii = kind.toLowerCase() === "b"
        ? decodeAs(Uint8Array.fromBase64(data.replace(/[^\w+/]/g, "")), "ascii")
        : data.replaceAll("_", " ").replace(
          /=([0-9a-f]{2})/gi,
          (_, hex: string) => String.fromCharCode(parseInt(hex, 16)),
        );
      return decodeAs(new TextEncoder().encode(ascii), "utf-7");
    },
  );
}

/** Some clients leave raw 8-bit bytes in a header's Q-encoded words, where RFC 2047 wants them escaped. */
function withEscapedWords(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer>[] {
  const letters = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
  const head = letters.split(/\r?\n\r?\n/, 1)[0] ?? "";
  const escaped = head.replace(
    /=\?[\w-]{1,40}\?q\?[^?]{0,998}\?=/gi,
    (word) => word.replace(/[\x80-\xff]/g, (byte) => `=${byte.charCodeAt(0).toString(16).toUpperCase()}`),
  );
  return [Uint8Array.from(escaped, (char) => char.charCodeAt(0)), bytes.subarray(head.length)];
}

/** Parses an Internet message (.eml). Attached messages stay attachments, to be read on their own. */
export async function parseMime(bytes: Uint8Array): Promise<Letter> {
  const start = bytes.findIndex((byte) => byte > 0x20 && byte < 0x7f);
  const email = await PostalMime.parse(new Blob(withEscapedWords(bytes.slice(start))), {
    forceRfc822Attachments: true,
  });
  const header = (name: string): string | undefined => email.headers.find(({ key }) => key === name)?.value;
  const sender = email.from?.group?.[0] ?? email.from;
  const subject = header("subject") ?? "";
  return {
    from: sender && { name: sender.name || undefined, address: sender.address || undefined },
    date: header("date"),
    subject: /utf-7\?/i.test(subject) ? decodeUtf7Words(subject) : email.subject,
    messageId: email.messageId,
    references: `${email.inReplyTo ?? ""} ${email.references ?? ""}`,
    body: bodyOf(email, new TextDecoder("latin1").decode(bytes.subarray(0, HEAD_BYTES))),
    attachments: email.attachments.map(toAttachment),
    warnings: [],
  };
}
