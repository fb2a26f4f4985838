import { and, eq, getTableColumns, inArray } from "drizzle-orm";
import { rulesets } from "../../db/schema/rulesets.ts";
import { notFound } from "../../domain/problems.ts";
import { type Rules, type Ruleset, type RulesetKind, RULESETS } from "../../domain/rulesets/kinds.ts";
import { inForce, stateOf, type Subject } from "../../domain/rulesets/rollout.ts";
import type { Queue } from "../../domain/rulesets/routing.ts";
import { authorize } from "../access/authorize.ts";
import type { Context } from "../context.ts";

export type VersionRow = Omit<typeof rulesets.$inferSelect, "document">;

/** Parsed documents by workspace and version. A published one never changes, so none goes stale. */
export type RulesetCache = { [K in RulesetKind]?: Map<string, Ruleset<K>> };

type Reader = Pick<Context, "db" | "tenant" | "now" | "rulesetCache">;

const MOST_CACHED = 2000;
const { document: _, ...VERSION_COLUMNS } = getTableColumns(rulesets);

/** Every version of some kinds, oldest first, without its document. */
export function versionsOf({ db, tenant }: Reader, ...kinds: RulesetKind[]): Promise<VersionRow[]> {
  return db.sql.select(VERSION_COLUMNS).from(rulesets)
    .where(and(eq(rulesets.tenantId, tenant.id), inArray(rulesets.kind, kinds))).orderBy(rulesets.version);
}

/** The time to judge versions by. A clock that was set back must not unpublish one. */
export function presentFor(ctx: Reader, versions: VersionRow[]): string {
  return versions.reduce(
    (latest, { publishedAt }) => (publishedAt > latest ? publishedAt : latest),
    ctx.now().toISOString(),
  );
}

async function loadVersion<K extends RulesetKind>(ctx: Reader, kind: K, version: number): Promise<Ruleset<K>> {
  const { db, tenant } = ctx;
  // A workspace that is older than a kind of rules has its defaults, as version 0, until it publishes its own.
  if (version === 0) {
    return { kind, version, document: RULESETS[kind].defaults, note: null, publishedAt: tenant.createdAt };
  }
  const caches: { [P in K]?: Map<string, Ruleset<P>> } = ctx.rulesetCache;
  const [cache, key] = [caches[kind] ??= new Map<string, Ruleset<K>>(), `${tenant.id} ${version}`];
  const known = cache.get(key);
  if (known) return known;
  const row = await db.sql.select().from(rulesets)
    .where(and(eq(rulesets.tenantId, tenant.id), eq(rulesets.kind, kind), eq(rulesets.version, version))).get();
  if (!row) throw notFound("version of these rules");
  const { note, publishedAt } = row;
  const ruleset = { kind, version, document: RULESETS[kind].schema.parse(row.document), note, publishedAt };
  if (cache.size >= MOST_CACHED) cache.clear();
  cache.set(key, ruleset);
  return ruleset;
}

/** The version of one kind, among those given, that applies to a subject. */
export function chooseRuleset<K extends RulesetKind>(
  ctx: Reader,
  versions: VersionRow[],
  kind: K,
  subject?: Subject,
): Promise<Ruleset<K>> {
  const own = versions.filter((row) => row.kind === kind);
  return loadVersion(ctx, kind, inForce(own, presentFor(ctx, own), subject)?.version ?? 0);
}

/**
 * For ClaimFlow's own decisions; people read rules through `showRuleset`. Gives the version named, or the one that
 * applies to a claim, or the one in use for everyone.
 */
export async function loadRuleset<K extends RulesetKind>(
  ctx: Reader,
  kind: K,
  which?: number | Subject,
): Promise<Ruleset<K>> {
  if (typeof which === "number") return await loadVersion(ctx, kind, which);
  return await chooseRuleset(ctx, await versionsOf(ctx, kind), kind, which);
}

/** The workflows that a claim would get if it were first routed now. */
export function newestWorkflows(ctx: Reader, { serial }: Subject): Promise<Ruleset<"workflows">> {
  return loadRuleset(ctx, "workflows", { serial, reportedAt: ctx.now().toISOString() });
}

export async function loadRules(ctx: Reader, claim: Subject & { workflowVersion: number | null }): Promise<Rules> {
  const versions = await versionsOf(ctx, "routing", "requirements", "thresholds");
  return {
    routing: await chooseRuleset(ctx, versions, "routing", claim),
    requirements: await chooseRuleset(ctx, versions, "requirements", claim),
    thresholds: await chooseRuleset(ctx, versions, "thresholds", claim),
    workflows:
      await (claim.workflowVersion === null
        ? newestWorkflows(ctx, claim)
        : loadVersion(ctx, "workflows", claim.workflowVersion)),
  };
}

/** The queues in use or on trial; with `ever`, also those of other versions, which claims may still be in. */
export async function loadQueues(ctx: Reader, which: "current" | "ever"): Promise<Queue[]> {
  const versions = await versionsOf(ctx, "routing");
  const now = presentFor(ctx, versions);
  const queues = [...(await chooseRuleset(ctx, versions, "routing")).document.queues];
  for (const row of versions.toReversed()) {
    if (which === "current" && (row.percent === null || stateOf(row, versions, now) !== "trial")) continue;
    const { document } = await loadVersion(ctx, "routing", row.version);
    queues.push(...document.queues.filter(({ key }) => !queues.some((known) => known.key === key)));
  }
  return queues;
}

export async function showRuleset<K extends RulesetKind>(ctx: Context, kind: K, version?: number): Promise<Ruleset<K>> {
  authorize(ctx, "rules.read");
  return await loadRuleset(ctx, kind, version);
}
