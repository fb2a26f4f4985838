import { and, desc, eq, lt, type SQL } from "drizzle-orm";
import { z } from "zod";
import { members } from "../../db/schema/access.ts";
import { rulesets } from "../../db/schema/rulesets.ts";
import { SYSTEM } from "../../domain/access/decision.ts";
import { keysOf } from "../../domain/keys.ts";
import { type Page, type Paging, parse } from "../../domain/parse.ts";
import { notFound } from "../../domain/problems.ts";
import { type Rules, type Ruleset, type RulesetKind, RULESETS } from "../../domain/rulesets/kinds.ts";
import { authorize } from "../access/authorize.ts";
import type { Change } from "../change.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";

export interface RulesetVersion {
  version: number;
  note: string | null;
  publishedBy: string;
  publishedAt: string;
}

const ofKind = (ctx: Context, kind: RulesetKind): SQL | undefined =>
  and(eq(rulesets.tenantId, ctx.tenant.id), eq(rulesets.kind, kind));

/** For ClaimFlow's own decisions; people read rules through `showRuleset`. The newest, unless a version is named. */
export async function loadRuleset<K extends RulesetKind>(ctx: Context, kind: K, version?: number): Promise<Ruleset<K>> {
  const row = await ctx.db.sql.select().from(rulesets)
    .where(and(ofKind(ctx, kind), version === undefined ? undefined : eq(rulesets.version, version)))
    .orderBy(desc(rulesets.version)).limit(1).get();
  if (!row && version) throw notFound("version of these rules");
  // A workspace that is older than a kind of rules has its defaults, as version 0, until it publishes its own.
  if (!row) {
    return { kind, version: 0, document: RULESETS[kind].defaults, note: null, publishedAt: ctx.tenant.createdAt };
  }
  const document = RULESETS[kind].schema.parse(row.document);
  return { kind, version: row.version, document, note: row.note, publishedAt: row.publishedAt };
}

export async function loadRules(ctx: Context): Promise<Rules> {
  return {
    routing: await loadRuleset(ctx, "routing"),
    requirements: await loadRuleset(ctx, "requirements"),
    thresholds: await loadRuleset(ctx, "thresholds"),
    capture: await loadRuleset(ctx, "capture"),
  };
}

function insert(ctx: Context, change: Change, ruleset: Omit<Ruleset<RulesetKind>, "publishedAt">): void {
  const row = { ...ruleset, tenantId: ctx.tenant.id, publishedBy: ctx.actor.id, publishedAt: change.at };
  change.write(ctx.db.sql.insert(rulesets).values(row));
}

/** Stores the defaults as version 1, so that a later release's defaults never change a workspace's decisions. */
export function publishDefaults(ctx: Context, change: Change): void {
  for (const kind of keysOf(RULESETS)) {
    insert(ctx, change, { kind, version: 1, document: RULESETS[kind].defaults, note: "The defaults" });
  }
}

export async function showRuleset<K extends RulesetKind>(ctx: Context, kind: K, version?: number): Promise<Ruleset<K>> {
  authorize(ctx, "rules.read");
  return await loadRuleset(ctx, kind, version);
}

export async function listVersions(ctx: Context, kind: RulesetKind, paging: Paging): Promise<Page<RulesetVersion>> {
  authorize(ctx, "rules.read");
  const before = readCursor(paging, z.number());
  const { version, note, publishedAt } = rulesets;
  const rows = await ctx.db.sql.select({ version, note, publishedAt, name: members.name }).from(rulesets)
    .leftJoin(members, eq(members.id, rulesets.publishedBy))
    .where(and(ofKind(ctx, kind), before === undefined ? undefined : lt(version, before)))
    .orderBy(desc(version)).limit(paging.limit + 1);
  const versions = rows.map(({ name, ...row }) => ({ ...row, publishedBy: name ?? SYSTEM.name }));
  return pageOf(versions, paging, (last) => last.version);
}

/** Publishes the next version, and has the open claims assessed under it. */
export async function publishRuleset<K extends RulesetKind>(
  ctx: Context,
  kind: K,
  draft: { document?: unknown; note?: string | null },
  ifMatch?: string,
): Promise<Ruleset<K>> {
  authorize(ctx, "rules.publish");
  const document = parse(RULESETS[kind].schema, draft.document);
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    const current = await loadRuleset(ctx, kind);
    expectVersion(ifMatch, current.version);
    const next = { kind, version: current.version + 1, document, note: draft.note ?? null };
    insert(ctx, change, next);
    record("ruleset.published", { kind, version: next.version });
    change.enqueue("workspace.reassess", ctx.tenant.id);
    return { ...next, publishedAt: change.at };
  });
}
