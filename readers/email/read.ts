import { LIMITS } from "../../domain/evidence/limits.ts";
import { ReadError, type ReadOptions } from "../../domain/evidence/reading.ts";
import { oneLine } from "../../domain/facts/find/sentences.ts";
import type { Findings } from "../engines.ts";
import { OUTLOOK_MESSAGE } from "../sniff.ts";
import { findingsOfText } from "../text/findings.ts";
import { type Letter, messageIds, sentAt } from "./letter.ts";
import { parseMime } from "./mime.ts";
import { parseOutlook } from "./outlook.ts";

function headerLines({ from, date, subject }: Letter): string {
  const sender = from?.name && from.address ? `${from.name} <${from.address}>` : from?.address ?? from?.name;
  return Object.entries({ From: sender, Date: date, Subject: subject })
    .flatMap(([name, value]) => value ? [`${name}: ${oneLine(value).slice(0, 500)}\n`] : [])
    .join("");
}

/** Reads an .eml or .msg file. Its text begins with the From, Date and Subject lines, so facts can point at them. */
export async function readEmail(bytes: Uint8Array, mediaType: string, options: ReadOptions): Promise<Findings> {
  if ((options.mailDepth ?? 0) > LIMITS.mailDepth) {
    throw new ReadError(
      "mail_too_deep",
      `This message is attached inside more than ${LIMITS.mailDepth} others. Save it and upload it on its own.`,
    );
  }
  const letter = mediaType === OUTLOOK_MESSAGE ? parseOutlook(bytes) : await parseMime(bytes);
  const findings = findingsOfText(`${headerLines(letter)}\n${letter.body}`, options);
  const warnings = [...letter.warnings, ...findings.warnings ?? []];
  if (letter.attachments.length > LIMITS.filesPerRequest) {
    warnings.push(`Only the first ${LIMITS.filesPerRequest} attachments were taken. Upload the others separately.`);
  }
  return {
    ...findings,
    subject: letter.subject,
    mail: {
      from: letter.from,
      sentAt: sentAt(letter.date),
      messageId: messageIds(letter.messageId ?? "")[0],
      references: messageIds(letter.references),
    },
    attachments: letter.attachments.slice(0, LIMITS.filesPerRequest),
    ...(warnings.length > 0 && { warnings }),
  };
}
