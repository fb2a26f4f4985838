import { z } from "zod";
import { Email, keyOf, line } from "../parse.ts";
import { RoleKey } from "../rulesets/roles.ts";
import { HOOK_EVENTS } from "./hook-events.ts";
import { CONNECTION_KINDS, type ConnectionKind } from "./terms.ts";

const Address = z.url({ protocol: /^https?$/, error: "Give an address that starts with https://." }).max(2000)
  .refine((text) => !URL.parse(text)?.username && !URL.parse(text)?.password, "Leave the user name and password out.");
const Phone = z.string().trim().regex(/^\+[1-9]\d{6,14}$/, "Give it with its country code, such as +16145550142.");
const PORT = "Give a port number.";
const Posted = z.strictObject({ url: Address });

/** What an admin gives for each kind of connection. */
const SHAPES = z.object({
  smtp: z.strictObject({
    host: z.string("Give a host name.").trim().regex(/^[\w.:-]{1,253}$/, "Give a host name, such as smtp.example.com."),
    port: z.coerce.number(PORT).int(PORT).min(1, PORT).max(65_535, PORT),
    security: z.enum(["starttls", "tls", "none"]).default("starttls"),
    user: line().optional(),
    password: line(500).optional(),
    from: Email,
  }),
  twilio: z.strictObject({
    accountSid: z.string("Give the account's SID.").trim().regex(
      /^AC[0-9a-f]{32}$/i,
      "It is AC and 32 more characters.",
    ),
    authToken: line(),
    smsFrom: Phone.optional(),
    whatsappFrom: Phone.optional(),
  }).refine((given) => given.smsFrom || given.whatsappFrom, {
    path: ["smsFrom"],
    error: "Give a number to send from.",
  }),
  slack: Posted,
  teams: Posted,
  webhook: Posted,
  inbound: z.strictObject({}),
  oidc: z.strictObject({
    issuer: Address,
    clientId: line(500),
    clientSecret: line(500),
    joinAs: RoleKey.optional().describe("Lets in anyone whom the provider vouches for. Else they need an invitation."),
  }),
});
export type Settings = z.infer<typeof SHAPES>;
export const SETTINGS: { [K in ConnectionKind]: z.ZodType<Settings[K]> } = SHAPES.shape;

export const SECRET_SETTINGS = ["password", "authToken", "clientSecret"];

const Events = z.array(keyOf(HOOK_EVENTS)).max(50).describe("For Slack, Teams and outgoing webhooks. Empty means all.");
const Given = z.record(z.string(), z.union([z.string(), z.number()])).describe(
  "`smtp`: host, port, security, user, password, from. `twilio`: accountSid, authToken, smsFrom, whatsappFrom. " +
    "`slack`, `teams`, `webhook`: url. `oidc`: issuer, clientId, clientSecret, joinAs.",
);

export const NewConnection = z.object({
  kind: keyOf(CONNECTION_KINDS),
  name: line(80),
  settings: Given.default({}),
  events: Events.default([]),
}).meta({ id: "NewConnection" });
export type NewConnection = z.infer<typeof NewConnection>;

export const ConnectionChange = z.object({
  name: line(80).optional(),
  settings: Given.optional().describe("Replaces them all, secrets too."),
  events: Events.optional(),
  active: z.boolean().optional(),
});
export type ConnectionChange = z.infer<typeof ConnectionChange>;

export const ConnectionView = NewConnection.extend({
  id: z.string(),
  settings: Given.describe("Without passwords and secrets."),
  active: z.boolean(),
  trouble: z.string().nullable(),
  receivesAt: z.string().nullable().describe("The address to give the other system."),
  secret: z.string().optional().describe("A webhook's signing secret. Shown only when it is made."),
  version: z.number(),
}).meta({ id: "Connection" });
export type ConnectionView = z.infer<typeof ConnectionView>;
