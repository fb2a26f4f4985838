import { CLAIM_FIELDS, type Field } from "../facts/fields.ts";
import { listed } from "../format.ts";
import { keysOf } from "../keys.ts";
import type { Protected } from "../privacy/kinds.ts";
import type { UsePurpose } from "../rulesets/privacy.ts";
import { ancestry, type FieldRule, type Role, Roles } from "../rulesets/roles.ts";
import {
  type Action,
  ACTIONS,
  goesWith,
  type Permission,
  PERMISSIONS,
  withNeeds,
  type WorkspaceAction,
} from "./actions.ts";
import { Scope, type Test } from "./scope.ts";
import { ACCESS, isShown } from "./subjects.ts";

/** A field rule, with the name of the role or the purpose that it comes from. */
export interface SourcedRule extends FieldRule {
  role: string;
  /** A purpose's rule gives its own reason. */
  because?: string;
  /** It holds only on claims that have this tag of consent, or that lack it. */
  consent?: { tag: string; present: boolean };
}

/** A role with its inheritance worked out. */
export interface RoleRights {
  name: string;
  summary: string;
  /** Its own key, and then those of the roles that it inherits from. */
  lineage: string[];
  /** The claims on which each action may be done: those in any of its scopes. A workspace action has one empty scope. */
  may: Partial<Record<Action, Scope[]>>;
  /** The first that holds decides. */
  fields: SourcedRule[];
}

/** Temporary access that is in force. With no claim, it is for an action in the workspace. */
export interface Pass {
  claimId: string | null;
  actions: Action[];
  unmask: boolean;
  endsAt: string;
}

/** Some kinds of masked data that are shown on one claim, for a few minutes. */
export interface Reveal {
  claimId: string;
  kinds: Protected[];
  endsAt: string;
}

/** All that one member may do, as of one request. */
export interface Rights extends RoleRights {
  /** Of the roles. */
  version: number;
  /** Taken from this member alone, because they did not use it. */
  withheld: Permission[];
  passes: Pass[];
  /** The kinds of data that are masked wherever they are written. */
  masks: Protected[];
  reveals: Reveal[];
  purpose?: UsePurpose;
  /** What would show the data that the purpose does not use. */
  barred: Permission[];
}

/** The part of some rights that the privacy rules have not yet narrowed. */
export const UNLIMITED: Pick<Rights, "masks" | "reveals" | "barred"> = { masks: [], reveals: [], barred: [] };

const FIXED: Record<string, RoleRights> = {
  admin: {
    name: "Admin",
    summary: "Everything, including people, roles, API keys and settings.",
    lineage: ["admin"],
    may: Object.fromEntries(keysOf(ACTIONS).map((action) => [action, [[]]])),
    fields: [],
  },
  claimant: {
    name: "Claimant",
    summary: "Reports losses, follows them and adds documents.",
    lineage: ["claimant"],
    may: {
      "claim.file": [[]],
      "claim.read": [[{ on: "tie", is: "one_of", values: ["filed"] }]],
      "claim.add": [[{ on: "tie", is: "one_of", values: ["filed"] }]],
    },
    fields: [{ access: "mask", subjects: ["otherParties"], when: [], role: "Claimant" }],
  },
};

const GONE: RoleRights = { name: "Removed", summary: "This role no longer exists.", lineage: [], may: {}, fields: [] };

/** These show values with no claim around them, or let one get them, so a role that conceals those values lacks them. */
const SHOWS_VALUES: [WorkspaceAction[], Field[]][] = [
  [["policy.read"], ["policyNumber", "insuredName", "vin", "lossLocation"]],
  [["audit.read", "quality.read", "claims.import", "privacy.erase", "people.manage", "workspace.manage"], CLAIM_FIELDS],
];

/** The actions that would show what some field rules conceal. */
export function atOddsWith(rules: FieldRule[]): WorkspaceAction[] {
  const isConcealed = (field: Field): boolean => {
    const deciding = rules.filter(({ subjects }) => subjects.includes(field));
    const last = deciding.findIndex(({ when }) => when.length === 0);
    return deciding.slice(0, last < 0 ? undefined : last + 1).some(({ access }) => !isShown(access));
  };
  return SHOWS_VALUES.flatMap(([actions, fields]) => (fields.some(isConcealed) ? actions : []));
}

/** What each role gives, of its own and by inheritance, before its field rules are held against that. */
export function givenBy(
  roles: Role[],
  key: string,
  known = new Map<string, Map<Action, Set<Scope>>>(),
): Map<Action, Set<Scope>> {
  const [role, given] = [roles.find((one) => one.key === key), known.get(key) ?? new Map<Action, Set<Scope>>()];
  if (!role || known.has(key)) return given;
  known.set(key, given);
  const give = (action: Action, scope: Scope): unknown =>
    given.set(action, (given.get(action) ?? new Set<Scope>()).add(scope));
  for (const [action, scopes] of role.inherits.flatMap((base) => [...givenBy(roles, base, known)])) {
    if (!goesWith(action, role.without)) scopes.forEach((scope) => give(action, scope));
  }
  for (const { actions, when } of [...role.grants, { actions: role.workspace, when: [] }]) {
    for (const action of withNeeds(actions)) give(action, when);
  }
  return given;
}

/** What a role comes to. One that is not there gives nothing. */
export function compileRole({ roles }: Roles, key: string): RoleRights {
  const [generations, fixed] = [ancestry(roles, key), Object.hasOwn(FIXED, key) && FIXED[key]];
  const [role] = generations.flat();
  if (fixed || !role) return fixed || GONE;

  const strictness = ({ access }: FieldRule): number => keysOf(ACCESS).indexOf(access);
  const fields = generations.flatMap((generation) =>
    generation.flatMap(({ name, fields }) => fields.map((rule) => ({ ...rule, role: name })))
      .sort((a, b) => strictness(b) - strictness(a))
  );
  const barred = atOddsWith(fields);
  const may = [...givenBy(roles, key)].filter(([action]) => !goesWith(action, barred))
    .map(([action, scopes]) => [action, [...scopes].some((scope) => scope.length === 0) ? [[]] : [...scopes]]);
  const lineage = generations.flat().map((one) => one.key);
  return { name: role.name, summary: role.summary, lineage, may: Object.fromEntries(may), fields };
}

export function fixedRights(key: "admin" | "claimant"): Rights {
  return { ...compileRole({ roles: [] }, key), ...UNLIMITED, version: 0, withheld: [], passes: [] };
}

/** The permissions that a member has on at least some claims, or in the workspace, temporary access aside. */
export function permissionsIn({ may, withheld = [] }: RoleRights & { withheld?: Permission[] }): Permission[] {
  return keysOf(PERMISSIONS).filter((permission) => may[permission] && !goesWith(permission, withheld));
}

const holdsOfOwnReport = ({ on, is, values }: Test): boolean =>
  on === "tie" && is === "one_of" && values.includes("filed");

/** What is worth a second look in some roles, though they are valid. */
export function roleWarnings(document: Roles, about = document.roles): string[] {
  return about.flatMap(({ key, name }) => {
    const [{ may }, given] = [compileRole(document, key), givenBy(document.roles, key)];
    const lost = keysOf(PERMISSIONS).filter((one) => given.has(one) && !may[one]).map((one) => `“${PERMISSIONS[one]}”`);
    return [
      lost.length > 0 && `${name} does not get ${listed(lost)}, which would show the fields that it masks or hides.`,
      may["people.manage"] && `${name} manages people, and so can give anyone any role.`,
      may["claim.file"] && !may["claim.read"]?.some((scope) => scope.every(holdsOfOwnReport)) &&
      `${name} may report a loss, but may not always see the claim that they reported.`,
      given.size === 0 && `${name} may do nothing.`,
    ].flatMap((warning) => warning || []);
  });
}
