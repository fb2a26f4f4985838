import { z } from "zod";
import { counted } from "../format.ts";
import { keysOf } from "../keys.ts";
import { keyOf, line, Paging } from "../parse.ts";
import { ACTIONS, type Permission, PERMISSIONS } from "./actions.ts";
import { Named } from "./people.ts";

/** Whoever had one of these for an hour could keep it for good, or hand out what outlasts the hour. */
const NEVER_LENT: Permission[] = [
  "claim.share",
  "claim.assign",
  "claim.reveal",
  "privacy.erase",
  "access.approve",
  "rules.publish",
  "people.manage",
  "workspace.manage",
];

export const LENT: Permission[] = keysOf(PERMISSIONS).filter((permission) => !NEVER_LENT.includes(permission));

export const PASS_STATES = {
  pending: "Waits for approval",
  active: "In force",
  expired: "Ended",
  declined: "Declined",
  revoked: "Revoked",
} as const;
export type PassState = keyof typeof PASS_STATES;

export const NewRequest = z.object({
  permission: z.enum(LENT, "This cannot be given for a while. Ask an admin for another role."),
  claimId: z.string().optional().describe("Needed for a permission on a claim."),
  unmask: z.boolean().default(false).describe("Also show the claim's masked and hidden fields."),
  purpose: line(60).describe("One of those in the access rules."),
  reason: line(300),
  minutes: z.number("Enter a number of minutes.").int().min(1),
}).meta({ id: "NewAccessRequest" });
export type NewRequest = z.infer<typeof NewRequest>;

export const AccessRequest = NewRequest.extend({
  id: z.string(),
  claimId: z.string().nullable(),
  claimNumber: z.string().nullable(),
  member: Named,
  state: keyOf(PASS_STATES),
  decidedBy: Named.nullable(),
  note: z.string().nullable().describe("Why it was declined or revoked."),
  createdAt: z.string(),
  endsAt: z.string().nullable().describe("The time runs from approval."),
}).meta({ id: "AccessRequest" });
export type AccessRequest = z.infer<typeof AccessRequest>;

export const RequestQuery = Paging.extend({ state: keyOf(PASS_STATES).optional(), q: z.string().max(200).optional() });
export type RequestQuery = z.infer<typeof RequestQuery>;

/** What is asked for, as it would follow “to”. */
export function describePass(
  { permission, unmask, claimNumber }: Pick<AccessRequest, "permission" | "unmask" | "claimNumber">,
): string {
  return ACTIONS[permission].replace("see how this claim is being handled", "see this claim").replace(
    "this claim",
    claimNumber ?? "",
  ) +
    (unmask ? ", unmasked" : "");
}

export function formatMinutes(minutes: number): string {
  return minutes % 1440 === 0
    ? counted(minutes / 1440, "day")
    : minutes % 60 === 0
    ? counted(minutes / 60, "hour")
    : counted(minutes, "minute");
}
