/** What can be done to one claim, as it would follow “lets you”. */
export const CLAIM_ACTIONS = {
  "claim.read": "see this claim",
  "claim.inspect": "see how this claim is being handled",
  "claim.add": "add evidence to this claim",
  "claim.edit": "change this claim",
  "claim.decide": "approve, reject or close this claim",
  "claim.assign": "move, assign or reopen this claim",
  "claim.share": "share this claim outside",
  "claim.reveal": "reveal masked data on this claim",
  "claim.hold": "place holds on this claim, or delete its evidence",
} as const;

/** What can be done in a workspace as a whole. */
export const WORKSPACE_ACTIONS = {
  "claim.file": "report a loss",
  "people.read": "see the people in this workspace",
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
  "access.approve": "approve temporary access",
  "access.review": "review who has access",
  "privacy.erase": "erase people, and set how long data is kept",
  "people.manage": "manage people, roles and API keys",
  "workspace.manage": "manage this workspace",
} as const;

export type ClaimAction = keyof typeof CLAIM_ACTIONS;
export type WorkspaceAction = keyof typeof WORKSPACE_ACTIONS;
export type Action = ClaimAction | WorkspaceAction;

export const ACTIONS: Readonly<Record<Action, string>> = { ...CLAIM_ACTIONS, ...WORKSPACE_ACTIONS };

/** What a role can be given on claims. Only claimants see a claim without seeing how it is handled. */
export const CLAIM_PERMISSIONS = {
  "claim.inspect": "See",
  "claim.add": "Add evidence",
  "claim.edit": "Work",
  "claim.decide": "Decide",
  "claim.assign": "Assign",
  "claim.share": "Share",
  "claim.reveal": "Reveal",
  "claim.hold": "Hold and delete",
} as const;

export const WORKSPACE_PERMISSIONS: Readonly<Record<WorkspaceAction, string>> = {
  "claim.file": "Report losses",
  "people.read": "See people",
  "policy.read": "See policies",
  "policy.write": "Change policies",
  "rules.read": "See rules",
  "rules.draft": "Draft rules",
  "rules.publish": "Publish rules",
  "claims.import": "Import claims",
  "reports.read": "See reports",
  "messages.manage": "Manage messages",
  "audit.read": "See the audit log",
  "quality.read": "See reading quality",
  "access.approve": "Approve access",
  "access.review": "Review access",
  "privacy.erase": "Erase people",
  "people.manage": "Manage people",
  "workspace.manage": "Manage the workspace",
};

export const PERMISSIONS = { ...CLAIM_PERMISSIONS, ...WORKSPACE_PERMISSIONS };
export type Permission = keyof typeof PERMISSIONS;

/** What each action cannot be done without. Giving one gives these, and taking one of these away takes it too. */
const NEEDS: Partial<Record<Action, Action[]>> = {
  "claim.inspect": ["claim.read"],
  "claim.add": ["claim.inspect"],
  "claim.edit": ["claim.add"],
  "claim.decide": ["claim.edit"],
  "claim.assign": ["claim.edit"],
  "claim.share": ["claim.inspect"],
  "claim.reveal": ["claim.inspect"],
  "claim.hold": ["claim.inspect"],
  "policy.write": ["policy.read"],
  "rules.draft": ["rules.read"],
  "rules.publish": ["rules.draft"],
  "audit.read": ["people.read"],
  "access.review": ["people.read", "rules.read"],
  "people.manage": ["people.read"],
};

export function isClaimAction(action: Action): action is ClaimAction {
  return action in CLAIM_ACTIONS;
}

/** Some actions, with all that they need. */
export function withNeeds(actions: readonly Action[]): Action[] {
  return [...new Set(actions.flatMap((action) => [action, ...withNeeds(NEEDS[action] ?? [])]))];
}

/** The permission under which an action is given, counted and taken away. */
export function permissionOf(action: Action): Permission {
  return action === "claim.read" ? "claim.inspect" : action;
}

export function goesWith(action: Action, removed: readonly Permission[]): boolean {
  return removed.length > 0 && withNeeds([action]).some((needed) => removed.includes(permissionOf(needed)));
}
