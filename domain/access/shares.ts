import { z } from "zod";
import { FIELDS } from "../facts/fields.ts";
import { Email, keyOf, line } from "../parse.ts";

export const SHARE_STATES = { active: "Open", expired: "Expired", revoked: "Revoked" } as const;

export const NewShareLink = z.object({
  recipient: line(100),
  email: Email.describe("Where the one-time code is sent."),
  purpose: line(200),
  template: z.string().describe("The key of a share template in the access rules."),
  evidenceIds: z.array(z.string()).max(100).default([]).describe("Photos and PDFs of the claim."),
  hours: z.number().int().min(1).optional().describe("Left out, the longest that the template allows."),
  mostVisits: z.number().int().min(1).max(1000).nullable().default(null),
}).meta({ id: "NewShareLink" });
export type NewShareLink = z.infer<typeof NewShareLink>;

export const ShareLink = NewShareLink.omit({ hours: true }).extend({
  id: z.string(),
  template: z.string().describe("Its name."),
  fields: z.array(keyOf(FIELDS)),
  state: keyOf(SHARE_STATES),
  expiresAt: z.string(),
  url: z.string().optional().describe("Shown only when it is made."),
}).meta({ id: "ShareLink" });
export type ShareLink = z.infer<typeof ShareLink>;

export const ShareVisit = z.object({ at: z.string(), summary: z.string(), client: z.string() }).meta({
  id: "ShareVisit",
});
export type ShareVisit = z.infer<typeof ShareVisit>;

export const SharedClaim = z.object({
  ...{ company: z.string(), number: z.string(), recipient: z.string(), purpose: z.string(), expiresAt: z.string() },
  facts: z.array(z.object({ field: keyOf(FIELDS), label: z.string(), text: z.string() })),
  files: z.array(z.object({ id: z.string(), name: z.string(), pages: z.number() })),
}).meta({ id: "SharedClaim" });
export type SharedClaim = z.infer<typeof SharedClaim>;
