import type { Field } from "../facts/fields.ts";
import {
  type Action,
  CLAIM_ACTIONS,
  type ClaimAction,
  type FieldAccess,
  type Reach,
  type RoleKey,
  ROLES,
  WORKSPACE_ACTIONS,
} from "./roles.ts";

/** A person with an account, an API key, an outside contact who has only links, or ClaimFlow's own background work. */
export interface Actor {
  id: string;
  kind: "person" | "key" | "contact" | "system";
  name: string;
  role: RoleKey;
}

export const SYSTEM: Actor = { id: "system", kind: "system", name: "ClaimFlow", role: "admin" };

/** Who is tied to a claim. */
export interface ClaimTies {
  /** Whoever reported it, sent any of its evidence, or is a party to it. A merge therefore keeps both reports' senders. */
  filerIds: string[];
  assigneeId: string | null;
  /** Whoever holds one of its open tasks counts as assigned. */
  taskAssigneeIds: string[];
}

export interface Decision {
  allowed: boolean;
  reason: string;
  field(field: Field): FieldAccess;
}

export function isClaimAction(action: Action): action is ClaimAction {
  return action in CLAIM_ACTIONS;
}

/** The claims on which an actor may do something. Lists turn this into SQL; `decide` applies it to one claim. */
export function reachOf(actor: Pick<Actor, "role">, action: ClaimAction): Reach[] {
  return ROLES[actor.role].claims[action] ?? [];
}

function covers(reach: Reach, actor: Actor, claim: ClaimTies): boolean {
  switch (reach) {
    case "all":
      return true;
    case "filed":
      return claim.filerIds.includes(actor.id);
    case "assigned":
      return claim.assigneeId === actor.id || claim.taskAssigneeIds.includes(actor.id);
    case "unassigned":
      return claim.assigneeId === null;
  }
}

/**
 * The one access check: whatever a role does not grant is denied. A claim action with no claim asks whether the
 * actor may do it to any claim at all.
 */
export function decide(actor: Actor, action: Action, claim?: ClaimTies): Decision {
  const role = ROLES[actor.role];
  const granted = isClaimAction(action) ? reachOf(actor, action).length > 0 : role.workspace.includes(action);
  const inReach = !claim || !isClaimAction(action) ||
    reachOf(actor, action).some((reach) => covers(reach, actor, claim));
  const allowed = granted && inReach;
  const deed = isClaimAction(action) ? CLAIM_ACTIONS[action] : WORKSPACE_ACTIONS[action];
  const because = granted && !inReach ? ", because it belongs to someone else" : "";
  return {
    allowed,
    reason: `The ${role.name} role ${allowed ? "lets you" : "does not let you"} ${deed}${because}.`,
    field: (field) => (allowed ? role.fields?.[field] ?? "allow" : "deny"),
  };
}
