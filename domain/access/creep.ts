import { z } from "zod";
import { counted, daysBetween } from "../format.ts";
import { keysOf } from "../keys.ts";
import { keyOf, Paging } from "../parse.ts";
import { goesWith, type Permission, PERMISSIONS } from "./actions.ts";
import { Named } from "./people.ts";

/** The harm that a misused permission can do, from 1 to 5. */
const HARM: Record<Permission, number> = {
  ...{ "claim.inspect": 3, "claim.add": 1, "claim.edit": 3, "claim.decide": 5, "claim.assign": 3, "claim.share": 4 },
  ...{ "claim.hold": 5, "claim.file": 1, "people.read": 1, "policy.read": 3, "policy.write": 4, "rules.read": 1 },
  ...{ "rules.draft": 2, "rules.publish": 5, "claims.import": 3, "reports.read": 3, "messages.manage": 4 },
  ...{
    "audit.read": 3,
    "claim.reveal": 4,
    "privacy.erase": 5,
    "quality.read": 2,
    "access.approve": 4,
    "access.review": 2,
    "people.manage": 5,
    "workspace.manage": 5,
  },
};

export const ADVICE = { remove: "Remove", review: "Ask first", keep: "Keep" } as const;

export const Finding = z.object({
  id: z.string(),
  kind: z.enum(["dormant", "unused", "overlong"]),
  member: Named,
  title: z.string(),
  reasons: z.array(z.string()),
  risk: z.number().describe("Of leaving it, from 0 to 100."),
  disruption: z.number().describe("Of removing it, from 0 to 100."),
  advice: keyOf(ADVICE),
  revokesAt: z.string().nullable().describe("Set once the member has had notice that it will go by itself."),
}).meta({ id: "AccessFinding" });
export type Finding = z.infer<typeof Finding>;

export const Remedy = z.object({
  id: z.string().describe("That of its finding."),
  member: Named,
  title: z.string(),
  state: z.enum(["applied", "kept"]),
  at: z.string(),
  canUndo: z.boolean(),
}).meta({ id: "AccessRemedy" });
export type Remedy = z.infer<typeof Remedy>;

export const UsageQuery = Paging.extend({
  days: z.coerce.number().int().min(1).max(365).default(90),
  by: z.enum(["role", "member"]).default("role"),
  q: z.string().max(200).optional(),
});
export type UsageQuery = z.infer<typeof UsageQuery>;

export const UsageRow = Named.extend({
  role: z.string(),
  members: z.number(),
  permissions: z.partialRecord(
    keyOf(PERMISSIONS),
    z.object({ held: z.boolean(), uses: z.number(), denials: z.number() }),
  ),
}).meta({ id: "PermissionUsage" });
export type UsageRow = z.infer<typeof UsageRow>;

/** One member, as the review of access sees them. */
export interface Conduct extends Named {
  role: string;
  /** What they have had for the whole of the dormant period, and may lose. */
  held: Permission[];
  /** The day of each permission's last use. A use also counts for all that the permission needs. */
  lastUsed: Partial<Record<Permission, string>>;
  openClaims: number;
}

export type Scored = Omit<Finding, "revokesAt">;

function scored(finding: Omit<Scored, "advice">): Scored {
  const [risk, disruption] = [finding.risk, finding.disruption].map((score) => Math.round(Math.min(100, score)));
  const margin = Number(risk) - Number(disruption);
  return {
    ...finding,
    risk: Number(risk),
    disruption: Number(disruption),
    advice: margin >= 25 ? "remove" : margin > -10 ? "review" : "keep",
  };
}

export function remedyTitle(subject: string): string {
  const permission = keysOf(PERMISSIONS).find((key) => key === subject);
  return permission
    ? `Withdraw “${PERMISSIONS[permission]}”`
    : subject === "all"
    ? "End all access"
    : "Revoke temporary access";
}

/** Access that has gone unused since `cutoff`, each with the risk of leaving it and the disruption of taking it. */
export function findCreep(staff: Conduct[], cutoff: string, today: string): Scored[] {
  const uses = ({ lastUsed }: Conduct, permission: Permission): boolean => (lastUsed[permission] ?? "") >= cutoff;
  const since = (day?: string): string =>
    day
      ? `last used ${counted(daysBetween(day, today), "day")} ago`
      : `not used in the ${daysBetween(cutoff, today)} days or more that they have had it`;

  return staff.flatMap((one) => {
    const { id, name, held, lastUsed, openClaims } = one;
    const about = (subject: string) => ({ id: `${id}:${subject}`, member: { id, name }, title: remedyTitle(subject) });
    const holds = `They hold ${counted(openClaims, "open claim")}, which would go to others.`;
    if (held.length > 0 && !keysOf(PERMISSIONS).some((permission) => uses(one, permission))) {
      return scored({
        ...{ ...about("all"), kind: "dormant", risk: 50 + 10 * Math.max(...held.map((key) => HARM[key])) },
        disruption: openClaims > 0 ? 80 : 10,
        reasons: [
          `Their access was ${since(Object.values(lastUsed).sort().at(-1))}.`,
          ...openClaims > 0 ? [holds] : [],
        ],
      });
    }
    const peers = staff.filter((other) => other !== one && other.role === one.role);
    return held.filter((permission) => HARM[permission] > 2 && !uses(one, permission)).map((permission) => {
      const users = peers.filter((peer) => uses(peer, permission)).length;
      const needed = openClaims > 0 && goesWith("claim.decide", [permission]);
      return scored({
        ...{ ...about(permission), kind: "unused", risk: 16 * HARM[permission] },
        disruption: 10 + 50 * users / Math.max(1, peers.length) + (lastUsed[permission] ? 15 : 0) + (needed ? 60 : 0),
        reasons: [
          `It was ${since(lastUsed[permission])}.`,
          ...peers.length > 0
            ? [`${users} of ${counted(peers.length, "other")} in their role ${users === 1 ? "uses" : "use"} it.`]
            : [],
          ...needed ? [`They need it for ${counted(openClaims, "open claim")}.`] : [],
        ],
      });
    });
  });
}

/** A pass in force that, with those before it for the same thing, has become standing access. */
export function overlong(
  pass: { id: string; member: Named; permission: Permission; what: string },
  times: number,
  hours: number,
): Scored {
  return scored({
    ...{ id: `${pass.member.id}:${pass.id}`, kind: "overlong", member: pass.member, title: remedyTitle(pass.id) },
    ...{ risk: 30 + 12 * HARM[pass.permission], disruption: 50 },
    reasons: [
      `They have been allowed ${counted(times, "time")} to ${pass.what}, for ${
        counted(Math.round(hours), "hour")
      } in all.`,
      "If the need is lasting, assign them the claim or change their role.",
    ],
  });
}
