import { STAMP } from "./conversation.ts";
import type { Span } from "./lead.ts";
import { firstMatches, pattern } from "./pattern.ts";

/** One message of a thread: the file's own, or one forwarded or quoted in it. */
export interface Message extends Span {
  /** Where its header lines end and its body begins. */
  bodyStart: number;
  from?: Span;
  date?: Span;
  subject?: Span;
  /** The message before it passes it on, as opposed to answering it. */
  forwarded: boolean;
}

const FROM = /from|von|de|van|da/;
const DATE = /date|sent|datum|gesendet|envoyé|enviado(?: el)?|fecha|verzonden/;
const SUBJECT = /subject|betreff|objet|asunto|onderwerp|oggetto/;
const HEADER = pattern("i")`${FROM}|${DATE}|${SUBJECT}|to|cc|bcc|reply-to|an|à|para|aan|importance|attachments`;
/** Two or more header lines. Yahoo runs them together on the line of its "Forwarded Message" rule. */
const HEADER_BLOCK = pattern("gim")`(?:^[\x20\t]{0,24}${HEADER}\x20{0,3}:[^\n]{0,2000}(?:\n|$)){2,10}|
  (?<=message ?-{3,12}\x20{1,3})from:[^\n]{0,2000}|^[\x20\t]{0,24}subject:[^\n]{0,500}`;
const ATTRIBUTION = /^[ \t]{0,24}On (?=.{0,40}\d)([^\n]{6,200}(?:\n[^\n]{0,100})?)\bwrote: {0,9}$/dgm;
const FORWARD_MARK = /forwarded message|weitergeleitete nachricht|message transféré|mensaje reenviado|doorgestuurd/i;
const FORWARD_SUBJECT = /^\s*(?:\[[^\]]{0,30}\]\s*)?(?:fwd?|wg|tr|rv|enc)\s?:/i;

const OPENING_STAMP = pattern("d")`^${STAMP}`;

function headerValue(block: RegExpExecArray, name: RegExp): Span | undefined {
  const search = pattern("dim")`(?:^|(?<=[>\d]))[\x20\t]{0,24}${name}\x20{0,3}:[\x20\t]{0,24}
    ([^\n]{1,500}?)(?=\x20{0,9}$|(?<=[>\d])(?:To|Cc|Sent|Subject):)`;
  const [start, end] = search.exec(block[0])?.indices?.[1] ?? [];
  return start === undefined || end === undefined ? undefined : { start: block.index + start, end: block.index + end };
}

type Head = Omit<Message, "end" | "forwarded">;

function headsOf(text: string): Head[] {
  const blocks = firstMatches(text, HEADER_BLOCK, 50).map((block): Head => ({
    start: block.index,
    bodyStart: block.index + block[0].length,
    from: headerValue(block, FROM),
    date: headerValue(block, DATE),
    subject: headerValue(block, SUBJECT),
  }));
  const attributions = firstMatches(text, ATTRIBUTION, 50).map((line): Head => {
    const [start = 0, end = 0] = line.indices?.[1] ?? [];
    const clock = /^.{0,60}\d:\d\d(?::\d\d)?(?: ?[AP]M)?,? /i.exec(line[1] ?? "")?.[0].length ?? 0;
    return {
      start: line.index,
      bodyStart: line.index + line[0].length,
      date: { start, end },
      from: { start: start + clock, end },
    };
  });
  const isMail = ({ from, subject }: Head): boolean =>
    subject !== undefined || (from !== undefined && !/^\d/.test(text.charAt(from.start)));
  return [...blocks.filter(isMail), ...attributions].sort((a, b) => a.start - b.start);
}

/** Splits a text into its messages. A text without mail headers is one message. */
export function messagesOf(text: string): Message[] {
  const heads = headsOf(text);
  if (!heads[0] || /\S/.test(text.slice(0, heads[0].start))) {
    const stamp = OPENING_STAMP.exec(text);
    const [start = 0, end = 0] = stamp?.indices?.[1] ?? [];
    heads.unshift({ start: 0, bodyStart: stamp?.[0].length ?? 0, ...(stamp && { date: { start, end } }) });
  }
  return heads.map((head, index) => {
    const before = heads[index - 1];
    const subject = before?.subject ? text.slice(before.subject.start, before.subject.end) : undefined;
    const marked = FORWARD_MARK.test(text.slice(Math.max(0, head.start - 80), head.start));
    // Header lines under a letterhead or a short note are the message itself; under a reply, they are history.
    const underNote = subject === undefined && head.subject !== undefined && head.start < 300;
    const forwarded = before !== undefined && (marked || underNote || FORWARD_SUBJECT.test(subject ?? ""));
    return { ...head, end: heads[index + 1]?.start ?? text.length, forwarded };
  });
}

/** The message whose writer speaks for the file: the innermost of a chain of forwards. */
export function originalMessage(messages: Message[]): Message {
  const firstQuoted = messages.findIndex(({ forwarded }, index) => index > 0 && !forwarded);
  return messages.at(firstQuoted < 0 ? -1 : firstQuoted - 1) ?? { start: 0, bodyStart: 0, end: 0, forwarded: false };
}
