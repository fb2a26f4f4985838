import type { Field } from "../facts/fields.ts";

/** What can be done to one claim. */
export const CLAIM_ACTIONS = {
  "claim.read": "see this claim",
  "claim.inspect": "see how this claim is being handled",
  "claim.add": "add evidence to this claim",
  "claim.edit": "change this claim",
  "claim.decide": "approve, reject or close this claim",
  "claim.assign": "move, assign or reopen this claim",
  "claim.hold": "place holds on this claim, or delete its evidence",
} as const;

/** What can be done in a workspace as a whole. */
export const WORKSPACE_ACTIONS = {
  "claim.file": "report a loss",
  "people.read": "see the people in this workspace",
  "people.manage": "manage people and API keys",
  "policy.read": "see policies",
  "policy.write": "change policies",
  "rules.read": "see the rules",
  "rules.draft": "draft changes to the rules",
  "rules.publish": "change the rules",
  "claims.import": "import past claims",
  "reports.read": "see dashboards and reports",
  "messages.manage": "see and resend every message",
  "audit.read": "see the audit log",
  "quality.read": "see and export reading quality",
  "workspace.manage": "manage this workspace",
} as const;

export type ClaimAction = keyof typeof CLAIM_ACTIONS;
export type WorkspaceAction = keyof typeof WORKSPACE_ACTIONS;
export type Action = ClaimAction | WorkspaceAction;

/** Which claims a grant covers: all, those the member filed or added to, those given to them, or those given to nobody. */
export type Reach = "all" | "filed" | "assigned" | "unassigned";

export type FieldAccess = "allow" | "mask" | "deny";

export interface Role {
  name: string;
  summary: string;
  claims: Partial<Record<ClaimAction, Reach[]>>;
  workspace: WorkspaceAction[];
  /** Fields that are not plainly shown. */
  fields?: Partial<Record<Field, FieldAccess>>;
}

function handles(reach: Reach[]): Role["claims"] {
  return {
    "claim.read": reach,
    "claim.inspect": reach,
    "claim.add": reach,
    "claim.edit": reach,
    "claim.decide": reach,
  };
}

const LOOKS: WorkspaceAction[] = ["people.read", "policy.read", "rules.read"];
const OVERSEES: WorkspaceAction[] = [...LOOKS, "audit.read", "quality.read", "reports.read"];
const LEADS: WorkspaceAction[] = [
  ...OVERSEES,
  "claim.file",
  "policy.write",
  "claims.import",
  "rules.draft",
  "rules.publish",
  "messages.manage",
];
const OWN_WORK: Reach[] = ["filed", "assigned", "unassigned"];

const BUILT_IN = {
  admin: {
    name: "Admin",
    summary: "Everything, including people, API keys and settings.",
    claims: { ...handles(["all"]), "claim.assign": ["all"], "claim.hold": ["all"] },
    workspace: [...LEADS, "people.manage", "workspace.manage"],
  },
  manager: {
    name: "Manager",
    summary: "Works and assigns every claim, and keeps policies and rules.",
    claims: { ...handles(["all"]), "claim.assign": ["all"], "claim.hold": ["all"] },
    workspace: LEADS,
  },
  adjuster: {
    name: "Adjuster",
    summary: "Works claims that they filed, that are theirs, or that are unassigned.",
    claims: handles(OWN_WORK),
    workspace: [...LOOKS, "claim.file"],
  },
  investigator: {
    name: "Investigator",
    summary: "Sees every claim, and works those that are theirs or unassigned.",
    claims: { ...handles(OWN_WORK), "claim.read": ["all"], "claim.inspect": ["all"] },
    workspace: [...LOOKS, "claim.file"],
  },
  auditor: {
    name: "Auditor",
    summary: "Sees every claim and the audit log, and changes nothing.",
    claims: { "claim.read": ["all"], "claim.inspect": ["all"] },
    workspace: OVERSEES,
  },
  claimant: {
    name: "Claimant",
    summary: "Reports losses, follows them and adds documents.",
    claims: { "claim.read": ["filed"], "claim.add": ["filed"] },
    workspace: ["claim.file"],
    fields: { otherParties: "mask" },
  },
} satisfies Record<string, Role>;

export type RoleKey = keyof typeof BUILT_IN;
export const ROLES: Readonly<Record<RoleKey, Role>> = BUILT_IN;
