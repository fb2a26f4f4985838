import { roleWarnings } from "../../domain/access/rights.ts";
import { formatInstant } from "../../domain/format.ts";
import { parse } from "../../domain/parse.ts";
import { type FieldError, Problem, refuseFaults } from "../../domain/problems.ts";
import { type Documents, type RulesetKind, RULESETS } from "../../domain/rulesets/kinds.ts";
import { type Difference, differences } from "../../domain/rulesets/outline.ts";
import { FIXED_ROLES } from "../../domain/rulesets/roles.ts";
import { stateOf } from "../../domain/rulesets/rollout.ts";
import type { Review } from "../../domain/rulesets/views.ts";
import { routingWarnings, workflowWarnings } from "../../domain/rulesets/warnings.ts";
import { authorize, can } from "../access/authorize.ts";
import { claimHandlers, staffOf } from "../access/members.ts";
import type { Context } from "../context.ts";
import { loadRuleset, presentFor, versionsOf } from "./rulesets.ts";

interface Findings {
  errors?: FieldError[];
  warnings?: string[];
}

/** What a schema cannot know: whether a document fits this workspace's people and its other rules. */
const CHECKS: { [K in RulesetKind]?: (ctx: Context, document: Documents[K]) => Findings | Promise<Findings> } = {
  async routing(ctx, routing) {
    const handlers = await claimHandlers(ctx);
    const roles = new Set(routing.queues.flatMap(({ assignTo }) => assignTo ?? []));
    const unstaffed = [...roles].filter((role) => !handlers.some((person) => person.rights.lineage.includes(role)))
      .map((role) => `Nobody has the ${role} role, so claims for it will wait to be taken.`);
    return { warnings: [...routingWarnings(routing, (await loadRuleset(ctx, "workflows")).document), ...unstaffed] };
  },
  workflows: (_, workflows) => ({ warnings: workflowWarnings(workflows) }),
  async roles(ctx, document) {
    const held = (await staffOf(ctx)).filter(({ role, active }) => active && !FIXED_ROLES.includes(role));
    const orphans = held.filter(({ role, rights }) =>
      rights.lineage.length > 0 && !document.roles.some(({ key }) => key === role)
    );
    const errors = orphans.map(({ name, rights }) => ({
      field: "roles",
      message: `${name} has the ${rights.name} role. Give them another first.`,
    }));
    return { errors, warnings: roleWarnings(document) };
  },
  async approvals(ctx, { byMember, secondPerson }) {
    const staff = await staffOf(ctx);
    const errors = Object.keys(byMember).filter((id) => !staff.some((member) => member.id === id))
      .map((id) => ({ field: `byMember.${id}`, message: "One of these people is not in this workspace." }));
    const publishers = staff.filter((actor) =>
      actor.kind === "person" && actor.active && can({ actor }, "rules.publish")
    );
    if (
      secondPerson.some((kind) =>
        publishers.filter((actor) => can({ actor }, RULESETS[kind].needs ?? "rules.publish")).length < 2
      )
    ) {
      errors.push({
        field: "secondPerson",
        message: "This needs two people who may change each of those rules. Invite another.",
      });
    }
    return { errors };
  },
};

async function check<K extends RulesetKind>(ctx: Context, kind: K, document: Documents[K]): Promise<Findings> {
  return await CHECKS[kind]?.(ctx, document) ?? {};
}

/** A document in its kind's own type, or a refusal that names each fault. */
export async function acceptDocument<K extends RulesetKind>(
  ctx: Context,
  kind: K,
  given: unknown,
): Promise<Documents[K]> {
  const document = parse(RULESETS[kind].schema, given);
  refuseFaults((await check(ctx, kind, document)).errors ?? []);
  return document;
}

async function compare<K extends RulesetKind>(
  ctx: Context,
  kind: K,
  before: Documents[K],
  after: Documents[K],
): Promise<Difference[]> {
  const people = Object.fromEntries((await staffOf(ctx)).map(({ id, name }) => [id, name]));
  const [{ outline }, glossary] = [RULESETS[kind], { ...ctx.tenant, people }];
  return differences(outline(before, glossary), outline(after, glossary));
}

/** What changed between two published versions. */
export async function compareVersions(
  ctx: Context,
  kind: RulesetKind,
  from?: number,
  to?: number,
): Promise<Difference[]> {
  authorize(ctx, "rules.read");
  return await compare(
    ctx,
    kind,
    (await loadRuleset(ctx, kind, from)).document,
    (await loadRuleset(ctx, kind, to)).document,
  );
}

async function otherVersions(ctx: Context, kind: RulesetKind): Promise<string[]> {
  const versions = await versionsOf(ctx, kind);
  return versions.flatMap((row) => {
    const state = stateOf(row, versions, presentFor(ctx, versions));
    if (state === "trial") return [`Version ${row.version} is on trial. Publishing for all ends the trial.`];
    if (state !== "scheduled") return [];
    return [`Version ${row.version} takes over on ${formatInstant(row.startsAt, ctx.tenant)}, without this change.`];
  });
}

/** Validates a document, and says how it differs from the version in use. It changes nothing. */
export async function reviewDocument(ctx: Context, kind: RulesetKind, given: unknown): Promise<Review> {
  authorize(ctx, "rules.draft");
  try {
    const document = parse<Documents[RulesetKind]>(RULESETS[kind].schema, given);
    const { errors = [], warnings = [] } = await check(ctx, kind, document);
    return {
      valid: errors.length === 0,
      errors,
      warnings: [...warnings, ...await otherVersions(ctx, kind)],
      differences: await compare(ctx, kind, (await loadRuleset(ctx, kind)).document, document),
    };
  } catch (error) {
    if (!(error instanceof Problem && error.errors)) throw error;
    return { valid: false, errors: error.errors, warnings: [], differences: [] };
  }
}
