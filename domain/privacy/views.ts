import { z } from "zod";
import { CLAIM_STATUSES } from "../claims/terms.ts";
import { ClaimFilter } from "../claims/views.ts";
import { plainWords } from "../facts/agreement.ts";
import { Email, keyOf, line } from "../parse.ts";
import { PrivacyRules, UsePurpose } from "../rulesets/privacy.ts";
import { MARK_KINDS } from "../rulesets/regulations.ts";
import { DATA, PROTECTED } from "./kinds.ts";

export const NewReveal = z.object({
  kinds: z.array(z.enum(PROTECTED)).min(1, "Choose at least one."),
  purpose: z.string().optional().describe("A purpose's key. Left out, the one that you have declared."),
  reason: line(300),
  code: z.string().max(40).optional().describe("From your authenticator, for the kinds that need it."),
}).meta({ id: "NewReveal" });
export type NewReveal = z.infer<typeof NewReveal>;

export const ClaimPrivacy = z.object({
  masked: z.array(z.enum(PROTECTED)).describe("The kinds that the claim holds, and that are masked for you."),
  needCode: z.array(z.enum(PROTECTED)),
  minutes: z.number(),
  purposes: z.array(UsePurpose),
  purpose: z.string().describe("The key of the one that you have declared."),
  outbound: PrivacyRules.shape.outbound,
  keptUntil: z.string().nullable().describe("When retention will erase its personal data."),
}).meta({ id: "ClaimPrivacy" });
export type ClaimPrivacy = z.infer<typeof ClaimPrivacy>;

export const CONSENT_METHODS = {
  portal: "In the portal",
  signed: "On a signed form",
  written: "In a message",
  spoken: "By word of mouth",
} as const;
export const CONSENT_STATES = {
  given: "In force",
  replaced: "Replaced",
  expired: "Expired",
  withdrawn: "Withdrawn",
} as const;

export const NewConsent = z.object({
  purpose: z.string().describe("A purpose's key."),
  given: z.boolean().default(true).describe("False records a refusal, or withdraws what this person gave."),
  partyId: z.string().optional().describe("Whose it is. A claimant's own call needs none."),
  data: z.array(keyOf(DATA)).optional().describe("Left out, all that the purpose uses."),
  days: z.number().int().min(1).optional().describe("Left out, the longest that the rules allow."),
  method: keyOf(CONSENT_METHODS).default("written"),
}).meta({ id: "NewConsent" });
export type NewConsent = z.infer<typeof NewConsent>;

export const Consent = z.object({
  id: z.string(),
  partyId: z.string(),
  name: z.string(),
  purpose: z.string(),
  purposeName: z.string(),
  data: z.array(keyOf(DATA)),
  wording: z.string().describe("What they agreed to."),
  method: keyOf(CONSENT_METHODS),
  state: keyOf(CONSENT_STATES),
  at: z.string(),
  until: z.string().nullable(),
}).meta({ id: "Consent" });
export type Consent = z.infer<typeof Consent>;

const Extent = z.number().min(0).max(1);
export const Cover = z.object({
  page: z.number().int().min(1),
  box: z.tuple([Extent, Extent, Extent, Extent]).describe("Left, top, width and height, as shares of the page."),
});
export type Cover = z.infer<typeof Cover>;

export const Mark = Cover.extend({ type: keyOf(MARK_KINDS) });
export type Mark = z.infer<typeof Mark>;

export const RedactionPlan = z.object({
  kinds: z.array(keyOf(MARK_KINDS)).describe("Blacked out wherever they are found, with all that is masked for you."),
  boxes: z.array(Cover).max(500).default([]).describe("Drawn by hand."),
}).meta({ id: "RedactionPlan" });
export type RedactionPlan = z.infer<typeof RedactionPlan>;

export const Redaction = RedactionPlan.extend({
  marks: z.array(Mark).describe("Where each thing was found on a page."),
  found: z.partialRecord(keyOf(MARK_KINDS), z.number()),
  fixed: z.array(keyOf(MARK_KINDS)).describe("Masked for you, and so always taken out."),
}).meta({ id: "Redaction" });
export type Redaction = z.infer<typeof Redaction>;

export const ErasureSubject = z.object({
  name: line(120).refine(
    (name) => plainWords(name).filter((word) => word.length > 1).length > 1,
    "Give their first and last name.",
  ),
  email: Email.optional(),
  phone: line(40).refine((phone) => phone.replace(/\D/g, "").length >= 7, "Enter a whole phone number.").optional(),
}).meta({ id: "ErasureSubject" });
export type ErasureSubject = z.infer<typeof ErasureSubject>;

const Sure = z.boolean().describe("It names them exactly. Any other is erased only if it is in `include`.");

export const Traces = z.object({
  claims: z.array(z.object({
    ...{ id: z.string(), number: z.string(), status: keyOf(CLAIM_STATUSES) },
    theirs: z.boolean().describe(
      "They are its insured, so all its personal data goes. Otherwise only what names them does.",
    ),
    sure: Sure,
    found: z.string().describe("The words that matched."),
    insured: z.string().nullable(),
    files: z.array(z.string()).describe("The names of those that would go."),
    hold: z.string().nullable(),
  })),
  policies: z.array(z.object({ id: z.string(), number: z.string(), holder: z.string(), sure: Sure })),
}).meta({ id: "Traces" });
export type Traces = z.infer<typeof Traces>;

export const NewErasure = ErasureSubject.extend({
  reason: line(300),
  include: z.array(z.string()).max(1000).default([]).describe("The ids of unsure matches that are theirs."),
  except: z.array(z.string()).max(1000).default([]).describe("The ids of claims and policies that are a namesake's."),
}).meta({ id: "NewErasure" });
export type NewErasure = z.infer<typeof NewErasure>;

export const ERASURE_STATES = {
  queued: "Under way",
  waiting: "Waits for a legal hold",
  done: "Done",
  cancelled: "Cancelled",
} as const;

export const Erasure = z.object({
  id: z.string(),
  name: z.string().nullable().describe("Kept only until it is done."),
  reason: z.string(),
  state: keyOf(ERASURE_STATES),
  waitsFor: z.string().nullable(),
  askedBy: z.string(),
  claims: z.array(z.string()).describe("Their numbers."),
  files: z.number(),
  createdAt: z.string(),
}).meta({ id: "Erasure" });
export type Erasure = z.infer<typeof Erasure>;

export const PackageRequest = z.object({
  recipient: line(100).describe(
    "Pseudonyms and date shifts are the same in every package for one recipient, and differ between recipients.",
  ),
  filter: ClaimFilter.default({}),
  smallGroups: z.enum(["refuse", "generalise", "keep"]).default("refuse").describe(
    "What to do about claims that few others resemble.",
  ),
  texts: z.boolean().default(false).describe("Include what happened, with personal data replaced."),
  photos: z.boolean().default(false).describe("Include photos, redacted and watermarked."),
}).meta({ id: "PackageRequest" });
export type PackageRequest = z.infer<typeof PackageRequest>;

export const PackagePreview = z.object({
  claims: z.number(),
  leftOut: z.number().describe("For lack of consent."),
  inSmallGroups: z.number(),
  warning: z.string().nullable(),
  rows: z.array(z.record(z.string(), z.union([z.string(), z.number(), z.null()]))).describe("The first ten."),
}).meta({ id: "PackagePreview" });
export type PackagePreview = z.infer<typeof PackagePreview>;
