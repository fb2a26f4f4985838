import { z } from "zod";
import { ClaimView } from "../claims/views.ts";
import { keyOf } from "../parse.ts";
import { RoleKey } from "../rulesets/roles.ts";
import { CLAIM_ACTIONS, PERMISSIONS } from "./actions.ts";
import { Named } from "./people.ts";
import { ACCESS, Subject } from "./subjects.ts";

export const Viewpoint = z.object({
  memberId: z.string().optional(),
  role: RoleKey.optional().describe(
    "With no member: someone in this role who is not tied to the claim. With one: them, in this role.",
  ),
  assigned: z.boolean().optional().describe("As if the claim were assigned to them."),
  draftId: z.string().optional().describe("A draft of the roles, in place of those in use."),
}).meta({ id: "Viewpoint" });
export type Viewpoint = z.infer<typeof Viewpoint>;

export const Sight = z.object({
  claimId: z.string(),
  number: z.string(),
  who: z.string(),
  rules: z.string().describe("Which version or draft of the roles decided."),
  at: z.string(),
  actions: z.array(z.object({ action: keyOf(CLAIM_ACTIONS), allowed: z.boolean(), reason: z.string() })),
  subjects: z.array(z.object({ subject: Subject, access: keyOf(ACCESS), reason: z.string() })),
  claim: ClaimView.nullable().describe("What they would get from GET /claims/{id}. Null if they may not see it."),
}).meta({ id: "Sight" });
export type Sight = z.infer<typeof Sight>;

export const NewSnapshot = Viewpoint.extend({ hours: z.number().int().min(1).max(720).default(168) });
export type NewSnapshot = z.infer<typeof NewSnapshot>;

export const Snapshot = z.object({ id: z.string(), who: z.string(), expiresAt: z.string(), url: z.string().optional() })
  .meta({ id: "Snapshot" });
export type Snapshot = z.infer<typeof Snapshot>;

export const Impact = z.object({
  member: Named,
  role: z.string(),
  gains: z.array(z.string()),
  losses: z.array(z.string()),
  disrupts: z.boolean().describe("They lose something that they used in the last 30 days."),
}).meta({ id: "RoleImpact" });
export type Impact = z.infer<typeof Impact>;

export const RoleView = z.object({
  key: z.string(),
  name: z.string(),
  summary: z.string(),
  permissions: z.array(keyOf(PERMISSIONS)),
}).meta({ id: "RoleSummary" });
export type RoleView = z.infer<typeof RoleView>;
