import { z } from "zod";
import { CLAIM_PERMISSIONS, type Permission, PERMISSIONS, WORKSPACE_PERMISSIONS } from "../access/actions.ts";
import { describeScope, Scope } from "../access/scope.ts";
import { ACCESS, Subject, subjectName } from "../access/subjects.ts";
import { inSentence, listed } from "../format.ts";
import { keyOf, line } from "../parse.ts";
import { fault, Key, KEY_ADVICE, noRepeats } from "./faults.ts";
import { type Outline, sentences } from "./outline.ts";

/** These are not in the document, so that no change to it can lock the admins out, or let a claimant in. */
export const FIXED_ROLES = ["admin", "claimant"];

/** Routing and API keys name these, so they can be changed but not removed. */
export const KEPT_ROLES = ["manager", "adjuster", "investigator", "auditor"];

export const RoleKey = z.string().regex(Key, KEY_ADVICE).describe("A role's key, as in GET /roles.");

const Grant = z.object({
  actions: z.array(keyOf(CLAIM_PERMISSIONS)).min(1, "Choose at least one."),
  when: Scope.default([]),
});
export type Grant = z.infer<typeof Grant>;

const FieldRule = z.object({
  access: keyOf(ACCESS),
  subjects: z.array(Subject).min(1, "Choose at least one."),
  when: Scope.default([]),
});
export type FieldRule = z.infer<typeof FieldRule>;

export const Role = z.object({
  key: RoleKey,
  name: line(60),
  summary: z.string().trim().max(200).default(""),
  inherits: z.array(RoleKey).max(5).default([]),
  grants: z.array(Grant).max(20).default([]),
  workspace: z.array(keyOf(WORKSPACE_PERMISSIONS)).default([]),
  without: z.array(keyOf(PERMISSIONS)).default([]).describe("What it does not inherit."),
  fields: z.array(FieldRule).max(40).default([]).describe(
    "Of the rules that hold, a nearer role's wins, and then the strictest. With none, a field can be edited.",
  ),
}).meta({ id: "Role" });
export type Role = z.infer<typeof Role>;

/** A role and those that it inherits from, in generations, the nearest first. */
export function ancestry(roles: Role[], key: string): Role[][] {
  const [generations, seen]: [Role[][], Set<string>] = [[], new Set()];
  for (let keys = [key]; keys.length > 0;) {
    const found = roles.filter((role) => keys.includes(role.key) && !seen.has(role.key));
    for (const role of found) seen.add(role.key);
    generations.push(found);
    keys = found.flatMap(({ inherits }) => inherits);
  }
  return generations;
}

export const Roles = z.object({ roles: z.array(Role).max(100) }).superRefine(({ roles }, context) => {
  noRepeats(context, roles, ["key", "name"], "roles");
  const has = (key: string): boolean => roles.some((role) => role.key === key);
  for (const key of KEPT_ROLES) if (!has(key)) fault(context, `The ${key} role cannot be removed.`, "roles");
  roles.forEach(({ key, name, inherits }, at) => {
    if (FIXED_ROLES.includes(key) || FIXED_ROLES.includes(name.toLowerCase())) {
      fault(context, "Admin and Claimant are fixed. Choose another name.", "roles", at, "name");
    }
    if (!inherits.every(has)) fault(context, "It inherits from a role that is not here.", "roles", at, "inherits");
    if (ancestry(roles, key).flat().some((role) => role.inherits.includes(key))) {
      fault(context, "A role cannot inherit from itself, even through others.", "roles", at, "inherits");
    }
  });
}).meta({ id: "RoleRules" });
export type Roles = z.infer<typeof Roles>;

const named = (permissions: Permission[]): string => listed(permissions.map((key) => inSentence(PERMISSIONS[key])));

export function describeFieldRule({ access, subjects, when }: FieldRule): string {
  return `${ACCESS[access]}: ${listed(subjects.map((subject) => inSentence(subjectName(subject))))}, ${
    describeScope(when)
  }.`;
}

export function outlineRoles({ roles }: Roles): Outline {
  const nameOf = (key: string): string => roles.find((role) => role.key === key)?.name ?? key;
  return roles.flatMap(({ name, summary, inherits, grants, workspace, without, fields }) => {
    const parts: Outline = [
      [name, sentences(summary || "A role.", inherits.length > 0 && `Inherits from ${listed(inherits.map(nameOf))}.`)],
      [
        `${name}: claims`,
        sentences(...grants.map(({ actions, when }) => `May ${named(actions)}, ${describeScope(when)}.`)),
      ],
      [`${name}: workspace`, workspace.length > 0 ? `May ${named(workspace)}.` : ""],
      [`${name}: not inherited`, without.length > 0 ? `May not ${named(without)}.` : ""],
      [`${name}: fields`, sentences(...fields.map(describeFieldRule))],
    ];
    return parts.filter(([, text]) => text);
  });
}
