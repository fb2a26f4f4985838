import type { Attachment, MailHeaders } from "../../domain/evidence/reading.ts";

/** A message as either mail format gives it. */
export interface Letter {
  from?: MailHeaders["from"];
  /** The Date header as written, which keeps the sender's own day and offset. */
  date?: string;
  subject?: string;
  messageId?: string;
  /** The In-Reply-To and References headers, as written. */
  references: string;
  body: string;
  attachments: Attachment[];
  warnings: string[];
}

const ZONES = new Map(Object.entries({ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 }));

/** A Date header in ISO 8601, with the sender's offset (RFC 5322, sections 3.3 and 4.3). */
export function sentAt(date: string | undefined): string | undefined {
  const written = date?.slice(0, 100).replace(/\(.*/, "").replace(" at ", " ").trim() ?? "";
  const [, sign, hours, minutes, name] = /\s(?:([+-])(\d\d):?(\d\d)|(?![AP]M)([A-Z]{1,3}))$/.exec(written) ?? [];
  // Without a zone the clock time is kept as it stands, so that the result does not depend on where it is read.
  const instant = Date.parse(sign || name || /^\d{4}-/.test(written) ? written : `${written} GMT`);
  if (Number.isNaN(instant) || !/\d/.test(written)) return undefined;
  const offset = sign ? Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) : (ZONES.get(name ?? "") ?? 0) * 60;
  const clock = new Date(instant + offset * 60_000).toISOString().slice(0, 19);
  const zone = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
  return offset === 0 ? `${clock}Z` : `${clock}${offset < 0 ? "-" : "+"}${zone}`;
}

/** The message ids in a header, without their angle brackets. */
export function messageIds(header: string): string[] {
  return [...new Set(header.match(/[^\s<>,]{1,998}/g) ?? [])].slice(0, 200);
}
