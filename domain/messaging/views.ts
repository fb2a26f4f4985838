import { z } from "zod";
import { CONTACT_CHANNELS } from "../claims/terms.ts";
import { keyOf, line, Paging, prose } from "../parse.ts";
import { MESSAGE_CHANNELS, MESSAGE_STATUSES, PURPOSES } from "./terms.ts";

const Attempt = z.object({ at: z.string(), ok: z.boolean(), outcome: z.string() });
export type Attempt = z.infer<typeof Attempt>;

export const MessageView = z.object({
  id: z.string().describe("For a webhook, its `webhook-id` on every attempt."),
  claimId: z.string().nullable(),
  claimNumber: z.string().nullable(),
  purpose: keyOf(PURPOSES),
  channel: keyOf(MESSAGE_CHANNELS),
  name: z.string().describe("Who it is to, or from."),
  address: z.string().nullable(),
  subject: z.string(),
  body: z.string(),
  link: z.string().nullable().describe("Given while the message has not gone, so that it can be sent by hand."),
  status: keyOf(MESSAGE_STATUSES),
  attempts: z.array(Attempt).describe("The last 20, oldest first."),
  createdAt: z.string(),
}).meta({ id: "Message" });
export type MessageView = z.infer<typeof MessageView>;

export const MessageFilter = z.object({
  status: keyOf(MESSAGE_STATUSES).optional(),
  channel: keyOf(MESSAGE_CHANNELS).optional(),
  connectionId: z.string().optional(),
});
export type MessageFilter = z.infer<typeof MessageFilter>;

export const MessageQuery = Paging.extend({ ...MessageFilter.shape, q: z.string().max(200).optional() });
export type MessageQuery = z.infer<typeof MessageQuery>;

export const NewMessage = z.object({
  partyId: z.string(),
  channel: keyOf(CONTACT_CHANNELS),
  subject: line(150).default("About your claim"),
  body: prose(10_000),
  evidenceIds: z.array(z.string()).max(10).default([]).describe("Files of the claim to attach to an email."),
  redact: z.boolean().default(false).describe("Redact whatever would have the message blocked."),
}).meta({ id: "NewMessage" });
export type NewMessage = z.infer<typeof NewMessage>;

export const Notification = z.object({
  id: z.string(),
  text: z.string(),
  claimNumber: z.string().nullable(),
  path: z.string(),
  read: z.boolean(),
  createdAt: z.string(),
}).meta({ id: "Notification" });
export type Notification = z.infer<typeof Notification>;

export const HookReport = z.strictObject({
  message: z.string().optional().describe("Any text about the loss."),
  claimId: z.string().optional().describe("The id or number of a claim to add to."),
  files: z.array(z.strictObject({ name: z.string().max(255), content: z.base64() })).max(50).default([]),
}).meta({ id: "HookReport" });
