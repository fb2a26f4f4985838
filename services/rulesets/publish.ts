import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { rulesets } from "../../db/schema/rulesets.ts";
import { SYSTEM } from "../../domain/access/decision.ts";
import { formatInstant, inSentence } from "../../domain/format.ts";
import { keysOf } from "../../domain/keys.ts";
import type { Page, Paging } from "../../domain/parse.ts";
import { invalidField, notFound, Problem } from "../../domain/problems.ts";
import { needsSecondPerson } from "../../domain/rulesets/approvals.ts";
import { type Ruleset, type RulesetKind, RULESETS } from "../../domain/rulesets/kinds.ts";
import { RULESET_NAMES } from "../../domain/rulesets/names.ts";
import { AT_ONCE, clashing, inForce, type Reign, type Rollout, stateOf } from "../../domain/rulesets/rollout.ts";
import type { DraftContent, VersionView } from "../../domain/rulesets/views.ts";
import { namesOf } from "../access/names.ts";
import { authorize, can } from "../access/authorize.ts";
import type { Change, Recorder } from "../change.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { acceptDocument } from "./review.ts";
import { loadRuleset, presentFor, type VersionRow, versionsOf } from "./rulesets.ts";

interface Publication extends DraftContent {
  rollout?: Rollout;
  /** The version that it is a copy of. */
  restores?: number;
  rolledBack?: boolean;
  /** Set when the actor is approving someone else's change. */
  proposedBy?: string;
}

/** Stores the defaults as version 1, so that a later release's defaults never change a workspace's decisions. */
export function publishDefaults({ db, tenant, actor }: Context, change: Change): void {
  const first = { tenantId: tenant.id, version: 1, note: "The defaults", publishedBy: actor.id, openClaims: true };
  change.write(
    db.sql.insert(rulesets).values(
      keysOf(RULESETS).map((kind) => ({
        ...first,
        kind,
        document: RULESETS[kind].defaults,
        publishedAt: change.at,
        startsAt: change.at,
      })),
    ),
  );
}

/** Some rules take more to change than the right to change rules: whoever changes the roles can give themself anything. */
export function authorizeKind(ctx: Context, kind: RulesetKind): void {
  const { needs } = RULESETS[kind];
  if (needs) authorize(ctx, needs);
}

export function mayChange(
  ctx: Pick<Context, "actor">,
  kind: RulesetKind,
  action: "rules.draft" | "rules.publish",
): boolean {
  return can(ctx, action) && can(ctx, RULESETS[kind].needs ?? action);
}

export async function isGuarded(ctx: Context, kind: RulesetKind): Promise<boolean> {
  return needsSecondPerson((await loadRuleset(ctx, "approvals")).document, kind);
}

export async function refuseIfGuarded(ctx: Context, kind: RulesetKind): Promise<void> {
  if (!await isGuarded(ctx, kind)) return;
  const rule = `Changes to ${inSentence(RULESET_NAMES[kind])} need a second person.`;
  throw new Problem("needs_approval", `${rule} Save a draft, and ask for approval.`);
}

/** Checks a rollout against its kind and the other versions. A start that has passed means now. */
export function planReign(ctx: Context, kind: RulesetKind, versions: VersionRow[], rollout: Rollout): Reign {
  const [{ perClaim, perMember }, { endsAt, percent }, now] = [RULESETS[kind], rollout, presentFor(ctx, versions)];
  if (percent !== null && !perClaim && !perMember) {
    throw invalidField("percent", "These rules apply to everyone or to nobody.");
  }
  if (rollout.openClaims && perClaim === "kept") {
    throw invalidField("openClaims", "A claim in flight keeps its workflow.");
  }
  const startsAt = rollout.startsAt && rollout.startsAt > now ? rollout.startsAt : now;
  if (endsAt !== null && endsAt <= startsAt) throw invalidField("endsAt", "It must end after it starts.");
  const openClaims = !perClaim || (perClaim === "chosen" && (rollout.openClaims ?? percent === null));
  const reign = { version: (versions.at(-1)?.version ?? 0) + 1, startsAt, endsAt, percent, openClaims };
  const other = clashing(versions, reign, now);
  if (!other) return reign;
  const [from, to] = [other.startsAt, other.endsAt].map((time) => time && formatInstant(time, ctx.tenant));
  const dates = `Version ${other.version} applies from ${from}${to ? ` to ${to}` : ""}.`;
  throw invalidField("startsAt", `${dates} Choose dates that do not overlap, or cancel it.`);
}

/** Adds the next version within a commit that is under way. Open claims are assessed again when it starts and ends. */
export async function publish<K extends RulesetKind>(
  ctx: Context,
  change: Change,
  record: Recorder,
  kind: K,
  { document: given, note = null, rollout = AT_ONCE, restores, rolledBack, proposedBy }: Publication,
): Promise<Ruleset<K>> {
  const { db, tenant, actor } = ctx;
  authorizeKind(ctx, kind);
  const document = await acceptDocument(ctx, kind, given);
  const reign = planReign(ctx, kind, await versionsOf(ctx, kind), rollout);
  const by = { publishedBy: proposedBy ?? actor.id, approvedBy: proposedBy && actor.id, publishedAt: change.at };
  change.write(
    db.sql.insert(rulesets).values({ tenantId: tenant.id, kind, document, note, rolledBack, ...by, ...reign }),
  );
  record("ruleset.published", { kind, ...reign, restores, proposedBy });
  for (
    const time of (RULESETS[kind].perClaim || RULESETS[kind].perMember) && reign.openClaims
      ? [reign.startsAt, reign.endsAt]
      : []
  ) {
    if (time) change.enqueue("workspace.reassess", tenant.id, Date.parse(time) - Date.parse(change.at));
  }
  return { kind, version: reign.version, document, note, publishedAt: change.at };
}

/** Publishes a document with no draft before it. */
export async function publishRuleset<K extends RulesetKind>(
  ctx: Context,
  kind: K,
  { document, note, rollout }: Publication,
  ifMatch?: string,
): Promise<Ruleset<K>> {
  authorize(ctx, "rules.publish");
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    await refuseIfGuarded(ctx, kind);
    expectVersion(ifMatch, (await loadRuleset(ctx, kind)).version);
    return await publish(ctx, change, record, kind, { document, note, rollout });
  });
}

/** The version on trial if there is one, and else the one in use. */
export function latestLive(ctx: Context, versions: VersionRow[]): VersionRow | undefined {
  const now = presentFor(ctx, versions);
  return versions.findLast((row) => stateOf(row, versions, now) === "trial") ?? inForce(versions, now);
}

/**
 * Undoes the latest change by publishing a copy of what was in use before it, for the same claims. That was approved
 * once, so it needs no second person, unless it would undo the need for one.
 */
export async function rollBack<K extends RulesetKind>(ctx: Context, kind: K, ifMatch?: string): Promise<Ruleset<K>> {
  authorize(ctx, "rules.publish");
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    if (kind === "approvals") await refuseIfGuarded(ctx, kind);
    const versions = await versionsOf(ctx, kind);
    const last = latestLive(ctx, versions);
    const before = inForce(versions.filter((row) => row !== last), presentFor(ctx, versions));
    if (!last || !before) throw new Problem("wrong_state", "There is no earlier version to go back to.");
    expectVersion(ifMatch, last.version);
    return await publish(ctx, change, record, kind, {
      document: (await loadRuleset(ctx, kind, before.version)).document,
      note: `Rolled back from version ${last.version} to version ${before.version}`,
      rollout: { ...AT_ONCE, openClaims: last.openClaims && RULESETS[kind].perClaim !== "kept" },
      restores: before.version,
      rolledBack: true,
    });
  });
}

/** Gives the version on trial to every claim, as a copy. */
export async function promoteTrial<K extends RulesetKind>(
  ctx: Context,
  kind: K,
  ifMatch?: string,
): Promise<Ruleset<K>> {
  authorize(ctx, "rules.publish");
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    await refuseIfGuarded(ctx, kind);
    const trial = latestLive(ctx, await versionsOf(ctx, kind));
    if (!trial?.percent) throw new Problem("wrong_state", "No version is on trial.");
    expectVersion(ifMatch, trial.version);
    return await publish(ctx, change, record, kind, {
      document: (await loadRuleset(ctx, kind, trial.version)).document,
      note: `Version ${trial.version}, for all`,
      rollout: { ...AT_ONCE, endsAt: trial.endsAt, openClaims: trial.openClaims },
      restores: trial.version,
    });
  });
}

export async function cancelVersion(ctx: Context, kind: RulesetKind, version: number): Promise<void> {
  authorizeKind(ctx, kind);
  authorize(ctx, "rules.publish");
  await commit(ctx, async (change) => {
    const record = await change.workspace();
    const versions = await versionsOf(ctx, kind);
    const row = versions.find((one) => one.version === version);
    if (!row) throw notFound("version of these rules");
    if (stateOf(row, versions, presentFor(ctx, versions)) !== "scheduled") {
      throw new Problem("wrong_state", "Only a version that has not started can be cancelled. Roll back instead.");
    }
    const named = and(eq(rulesets.tenantId, ctx.tenant.id), eq(rulesets.kind, kind), eq(rulesets.version, version));
    change.write(ctx.db.sql.update(rulesets).set({ endsAt: row.startsAt }).where(named));
    record("ruleset.cancelled", { kind, version });
  });
}

export async function listVersions(ctx: Context, kind: RulesetKind, paging: Paging): Promise<Page<VersionView>> {
  authorize(ctx, "rules.read");
  const [versions, before = Infinity] = [await versionsOf(ctx, kind), readCursor(paging, z.number())];
  const rows = versions.filter(({ version }) => version < before).reverse().slice(0, paging.limit + 1);
  const people = await namesOf(ctx, rows.flatMap(({ publishedBy, approvedBy }) => [publishedBy, approvedBy]));
  const nameOf = (id: string): string => people.find((one) => one.id === id)?.name ?? SYSTEM.name;
  const views = rows.map((
    { tenantId: _, kind: __, rolledBack: ___, tripped: ____, publishedBy, approvedBy, ...row },
  ) => ({
    ...row,
    state: stateOf(row, versions, presentFor(ctx, versions)),
    publishedBy: nameOf(publishedBy),
    approvedBy: approvedBy && nameOf(approvedBy),
  }));
  return pageOf(views, paging, (last) => last.version);
}
