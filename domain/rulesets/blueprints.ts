import type { z } from "zod";
import { CLAIM_PERMISSIONS, type WorkspaceAction } from "../access/actions.ts";
import type { Test, Tie } from "../access/scope.ts";
import { LINES } from "../claims/terms.ts";
import { inSentence } from "../format.ts";
import { keysOf } from "../keys.ts";
import { Role, type Roles } from "./roles.ts";

type Sketch = z.input<typeof Role>;

const tie = (...values: Tie[]): Test => ({ on: "tie", is: "one_of", values });
const notTheirs: Test = { ...tie("assigned"), is: "none_of" };
const OWN_WORK = [tie("assigned", "unassigned", "filed")];
const LOOKS: WorkspaceAction[] = ["people.read", "policy.read", "rules.read"];
const OVERSEES: WorkspaceAction[] = ["audit.read", "quality.read", "reports.read", "access.review"];

const MANAGER: Sketch = {
  key: "manager",
  name: "Manager",
  summary: "Works and assigns every claim, and keeps policies and rules.",
  grants: [{ actions: keysOf(CLAIM_PERMISSIONS) }],
  workspace: [
    ...[...LOOKS, ...OVERSEES],
    ...[
      "claim.file",
      "policy.write",
      "claims.import",
      "rules.draft",
      "rules.publish",
      "messages.manage",
      "access.approve",
    ] as const,
  ],
};
const ADJUSTER: Sketch = {
  key: "adjuster",
  name: "Adjuster",
  summary: "Works claims that they filed, that are theirs, or that are unassigned.",
  grants: [{
    actions: ["claim.inspect", "claim.add", "claim.edit", "claim.decide", "claim.share", "claim.reveal"],
    when: OWN_WORK,
  }],
  workspace: [...LOOKS, "claim.file"],
};
const INVESTIGATOR: Sketch = {
  ...ADJUSTER,
  key: "investigator",
  name: "Investigator",
  summary: "Sees every claim, and works those that are theirs or unassigned.",
  grants: [{ actions: ["claim.inspect"] }, ...ADJUSTER.grants ?? []],
};
const AUDITOR: Sketch = {
  key: "auditor",
  name: "Auditor",
  summary: "Sees every claim and the audit log, and changes nothing.",
  grants: [{ actions: ["claim.inspect"] }],
  workspace: [...LOOKS, ...OVERSEES],
};

const SMALL: Sketch[] = [{
  key: "clerk",
  name: "Intake clerk",
  summary: "Takes reports and completes them, and decides nothing.",
  inherits: ["adjuster"],
  without: ["claim.decide", "claim.share", "claim.reveal"],
  fields: [{ access: "read", subjects: ["settlement"] }],
}];
const MID_SIZE: Sketch[] = [...SMALL, {
  key: "team_lead",
  name: "Team lead",
  summary: "Works and assigns every claim, and approves temporary access.",
  inherits: ["adjuster"],
  grants: [{ actions: ["claim.decide", "claim.assign"] }],
  workspace: ["reports.read", "access.approve"],
}, {
  key: "independent",
  name: "Independent adjuster",
  summary: "Works only the open claims that they are given.",
  grants: [{
    actions: ["claim.edit"],
    when: [tie("assigned"), { on: "status", values: ["submitted", "under_review"] }],
  }],
  fields: [{ access: "read", subjects: ["settlement"] }],
}, {
  key: "service",
  name: "Customer service",
  summary: "Answers questions about any claim, without its injury details, notes, amount or settlement.",
  grants: [{ actions: ["claim.add"] }],
  workspace: ["claim.file", "policy.read"],
  fields: [{ access: "mask", subjects: ["injuryDetails", "amount"] }, {
    access: "hide",
    subjects: ["notes", "settlement"],
  }],
}];
const LARGE: Sketch[] = [
  ...MID_SIZE,
  ...keysOf(LINES).map((line): Sketch => ({
    key: `${line}_adjuster`,
    name: `${LINES[line]} adjuster`,
    summary: `Works ${inSentence(LINES[line])} claims, and sees contact and medical details only on their own.`,
    // They are staffed and given authority as adjusters, but on these claims alone.
    inherits: ["adjuster"],
    without: ["claim.inspect"],
    grants: [
      { actions: ["claim.decide", "claim.share", "claim.reveal"], when: [...OWN_WORK, { on: "line", values: [line] }] },
      { actions: ["claim.add"], when: [tie("filed")] },
    ],
    fields: [{ access: "mask", subjects: ["phone", "email", "injuryDetails"], when: [notTheirs] }],
  })),
  {
    key: "analyst",
    name: "Analyst",
    summary: "Reports on every claim, without knowing whose it is.",
    grants: [{ actions: ["claim.inspect"] }],
    workspace: ["reports.read"],
    fields: [{
      access: "mask",
      subjects: [
        "policyNumber",
        "insuredName",
        "phone",
        "email",
        "lossLocation",
        "vin",
        "licensePlate",
        "injuryDetails",
        "otherParties",
      ],
    }, { access: "hide", subjects: ["files", "notes"] }],
  },
];

const drawn = (sketches: Sketch[]): Role[] => sketches.map((sketch) => Role.parse(sketch));

export const DEFAULT_ROLES: Roles = { roles: drawn([MANAGER, ADJUSTER, INVESTIGATOR, AUDITOR]) };

/** Roles to start from, beside the built-in ones, by the size of the carrier. */
export const BLUEPRINTS = {
  small: { name: "Small carrier", roles: drawn(SMALL) },
  mid_size: { name: "Mid-size carrier", roles: drawn(MID_SIZE) },
  large: { name: "Large carrier", roles: drawn(LARGE) },
};
