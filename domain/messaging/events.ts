import { counted, inSentence } from "../format.ts";
import type { Sentences } from "../ledger/sentences.ts";
import { CONNECTION_KINDS, type ConnectionKind, MESSAGE_CHANNELS, type MessageChannel } from "./terms.ts";

interface OnMessage {
  messageId: string;
  channel: MessageChannel;
  name: string;
}

export interface MessagingPayloads {
  "message.written": OnMessage & { subject: string };
  "message.received": OnMessage;
  "messages.resent": { count: number };
  "message.withdrawn": { messageId: string; status: "sent" | "cancelled" };
  "connection.changed": {
    connectionId: string;
    kind: ConnectionKind;
    name: string;
    change: "added" | "changed" | "rotated" | "removed" | "gone";
  };
}

const CHANGES = {
  added: "Added",
  changed: "Changed",
  rotated: "Replaced the secret of",
  removed: "Removed",
  gone: "Turned off, as its receiver asked,",
};
const by = (channel: MessageChannel): string =>
  channel === "whatsapp" ? "WhatsApp" : inSentence(MESSAGE_CHANNELS[channel]);

export const MESSAGING_SENTENCES: Sentences<MessagingPayloads> = {
  "message.written": ({ name, channel, subject }) => `Wrote to ${name} by ${by(channel)}: ${subject}`,
  "message.received": ({ channel }) => `Wrote in by ${by(channel)}`,
  "messages.resent": ({ count }) => `Sent ${counted(count, "message")} again`,
  "message.withdrawn": ({ status }) => (status === "sent" ? "Marked a message as sent by hand" : "Cancelled a message"),
  "connection.changed": ({ kind, name, change }) =>
    `${CHANGES[change]} the connection “${name}”: ${CONNECTION_KINDS[kind]}`,
};
