import { Buffer } from "node:buffer";

export interface Letter {
  from: string;
  subject: string;
  sent: Date;
  body: string;
  id: string;
  inReplyTo?: string;
  attachments?: Record<string, Uint8Array>;
}

const base64Lines = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64").replace(/.{76}/g, "$&\r\n");

/** An email as a mail program saves it. Headers must be ASCII. */
export function writeEmail({ from, subject, sent, body, id, inReplyTo, attachments = {} }: Letter): Uint8Array {
  const parts = [
    ["Content-Type: text/plain; charset=utf-8", "Content-Transfer-Encoding: 8bit", "", body.replaceAll("\n", "\r\n")],
    ...Object.entries(attachments).map(([name, bytes]) => [
      "Content-Type: application/octet-stream",
      `Content-Disposition: attachment; filename="${name}"`,
      "Content-Transfer-Encoding: base64",
      "",
      base64Lines(bytes),
    ]),
  ];
  const boundary = `part-${crypto.randomUUID()}`;
  const lines = [
    `From: ${from}`,
    "To: claims@insurer.example",
    `Subject: ${subject}`,
    `Date: ${sent.toUTCString().replace("GMT", "+0000")}`,
    `Message-ID: <${id}>`,
    ...(inReplyTo ? [`In-Reply-To: <${inReplyTo}>`] : []),
    "MIME-Version: 1.0",
    `Content-Type: multipart/mixed; boundary="${boundary}"`,
    "",
    ...parts.flatMap((part) => [`--${boundary}`, ...part]),
    `--${boundary}--`,
    "",
  ];
  return new TextEncoder().encode(lines.join("\r\n"));
}
