import { decompressRTF } from "@kenjiuno/decompressrtf";
import msgreader, { type FieldsData } from "@kenjiuno/msgreader";
import type { Attachment } from "../../domain/evidence/reading.ts";
import { decodeHtml, htmlToText } from "../text/html.ts";
import { rtfToText } from "../text/rtf.ts";
import type { Letter } from "./letter.ts";

// The package is CommonJS compiled from a module, so its class is the default export's own `default`.
const MsgReader = msgreader.default;
type Reader = InstanceType<typeof MsgReader>;

function open(bytes: Uint8Array, ansiEncoding: string): { reader: Reader; fields: FieldsData } {
  const reader = new MsgReader(new Uint8Array(bytes).buffer);
  reader.parserConfig = { ansiEncoding };
  const fields = reader.getFileData();
  if (fields.error) throw new Error(fields.error);
  return { reader, fields };
}

function bodyOf({ body, bodyHtml, html, compressedRtf }: FieldsData): string {
  if (body?.trim()) return body;
  const page = bodyHtml ?? (html && decodeHtml(html));
  if (page) return htmlToText(page);
  return compressedRtf ? rtfToText(Uint8Array.from(decompressRTF([...compressedRtf]))) : "";
}

/** Parses an Outlook message (.msg). An embedded message comes out as a .msg file of its own. */
export function parseOutlook(bytes: Uint8Array): Letter {
  const western = open(bytes, "cp1252");
  // Strings saved without Unicode are in the code page that the message names, known only once it is parsed.
  const codePage = western.fields.messageCodepage ?? 1252;
  const { reader, fields } = codePage !== 1252 && codePage >= 874 && codePage <= 1258 && codePage !== 1200
    ? open(bytes, `cp${codePage}`)
    : western;
  const headers = fields.headers?.replace(/\r?\n[ \t]/g, " ") ?? "";
  const header = (name: string): string | undefined => new RegExp(`^${name}:(.*)`, "im").exec(headers)?.[1]?.trim();

  const attachments: Attachment[] = [];
  const warnings: string[] = [];
  (fields.attachments ?? []).forEach((attachment, index) => {
    const name = attachment.fileName ?? attachment.fileNameShort ?? `attachment-${index + 1}`;
    try {
      const { fileName, content } = reader.getAttachment(attachment);
      attachments.push({ name: fileName || name, inline: attachment.attachmentHidden === true, bytes: content });
    } catch {
      warnings.push(`The attachment "${name}" is only a link, or is damaged. Ask the sender for the file itself.`);
    }
  });
  // Inside Exchange the sender's address is a directory name, and the real one is kept elsewhere.
  const address = [fields.senderSmtpAddress, fields.senderEmail, fields.sentRepresentingSmtpAddress].find((each) =>
    each?.includes("@")
  );
  return {
    from: fields.senderName || address ? { name: fields.senderName, address } : undefined,
    date: header("date") ?? fields.clientSubmitTime ?? fields.messageDeliveryTime,
    subject: fields.subject,
    messageId: fields.messageId ?? header("message-id"),
    references: `${header("in-reply-to") ?? ""} ${header("references") ?? ""}`,
    body: bodyOf(fields),
    attachments,
    warnings,
  };
}
