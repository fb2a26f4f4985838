import { and, desc, eq } from "drizzle-orm";
import { newId } from "../../db/ids.ts";
import { type DraftRow, rulesetDrafts as drafts } from "../../db/schema/rulesets.ts";
import { inSentence } from "../../domain/format.ts";
import { parse } from "../../domain/parse.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import { type Documents, type Ruleset, type RulesetKind, RULESETS } from "../../domain/rulesets/kinds.ts";
import { RULESET_NAMES } from "../../domain/rulesets/names.ts";
import type { Rollout } from "../../domain/rulesets/rollout.ts";
import type { Draft, DraftContent } from "../../domain/rulesets/views.ts";
import { authorize } from "../access/authorize.ts";
import { peopleWhoMay } from "../access/members.ts";
import { namesOf } from "../access/names.ts";
import type { Change, Recorder } from "../change.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { notify } from "../messaging/notifications.ts";
import { authorizeKind, planReign, publish, refuseIfGuarded } from "./publish.ts";
import { acceptDocument } from "./review.ts";
import { loadRuleset, versionsOf } from "./rulesets.ts";

const MOST_DRAFTS = 20;

async function present(ctx: Context, { tenantId: _, editorIds, ...draft }: DraftRow): Promise<Draft> {
  return { ...draft, editors: await namesOf(ctx, editorIds) };
}

async function loadDraft({ db, tenant }: Context, id: string): Promise<DraftRow> {
  const row = await db.sql.select().from(drafts).where(and(eq(drafts.tenantId, tenant.id), eq(drafts.id, id))).get();
  if (!row) throw notFound("draft");
  return row;
}

export async function showDraft(ctx: Context, id: string): Promise<Draft> {
  authorize(ctx, "rules.read");
  return await present(ctx, await loadDraft(ctx, id));
}

export async function listDrafts(ctx: Context, kind?: RulesetKind): Promise<Draft[]> {
  authorize(ctx, "rules.read");
  const rows = await ctx.db.sql.select().from(drafts)
    .where(and(eq(drafts.tenantId, ctx.tenant.id), kind && eq(drafts.kind, kind))).orderBy(desc(drafts.updatedAt));
  return await Promise.all(rows.map((row) => present(ctx, row)));
}

export async function startDraft(
  ctx: Context,
  kind: RulesetKind,
  { document, note = null, basedOn }: DraftContent,
): Promise<Draft> {
  authorizeKind(ctx, kind);
  authorize(ctx, "rules.draft");
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    if ((await listDrafts(ctx, kind)).length >= MOST_DRAFTS) {
      throw new Problem("wrong_state", `These rules have ${MOST_DRAFTS} drafts already. Discard one first.`);
    }
    const row: DraftRow = {
      id: newId("dft"),
      tenantId: ctx.tenant.id,
      kind,
      document: parse<Documents[RulesetKind]>(RULESETS[kind].schema, document),
      note,
      basedOn: basedOn ?? (await loadRuleset(ctx, kind)).version,
      editorIds: [ctx.actor.id],
      proposal: null,
      declined: null,
      updatedAt: change.at,
      version: 1,
    };
    change.write(ctx.db.sql.insert(drafts).values(row));
    record("ruleset.drafted", { kind, draftId: row.id });
    return await present(ctx, row);
  });
}

function onDraft<T>(
  ctx: Context,
  id: string,
  ifMatch: string | undefined,
  act: (draft: DraftRow, change: Change, record: Recorder) => T | Promise<T>,
): Promise<T> {
  return commit(ctx, async (change) => {
    const record = await change.workspace();
    const draft = await loadDraft(ctx, id);
    authorizeKind(ctx, draft.kind);
    expectVersion(ifMatch, draft.version);
    return await act(draft, change, record);
  });
}

function update(ctx: Context, change: Change, draft: DraftRow, edit: Partial<DraftRow>): Promise<Draft> {
  const next = { ...edit, updatedAt: change.at, version: draft.version + 1 };
  change.write(ctx.db.sql.update(drafts).set(next).where(eq(drafts.id, draft.id)));
  return present(ctx, { ...draft, ...next });
}

const withActor = ({ actor }: Context, ids: string[]): string[] => [...ids.filter((id) => id !== actor.id), actor.id];

/** A draft is a whole document, so one that was saved before the version in use would undo that version unseen. */
async function requireCurrent(ctx: Context, { kind, basedOn }: DraftRow): Promise<void> {
  const { version } = await loadRuleset(ctx, kind);
  if (version === basedOn) return;
  throw new Problem(
    "wrong_state",
    `Version ${version} came into use after this draft was begun. Check that the draft undoes nothing of it, and save the draft again.`,
  );
}

/** Changing a draft takes back any request for its approval. */
export async function changeDraft(ctx: Context, id: string, content: DraftContent, ifMatch?: string): Promise<Draft> {
  authorize(ctx, "rules.draft");
  return await onDraft(ctx, id, ifMatch, async (draft, change, record) => {
    const { kind, editorIds, note } = draft;
    const document = parse<Documents[RulesetKind]>(RULESETS[kind].schema, content.document);
    record("ruleset.drafted", { kind, draftId: id });
    const edit = { document, note: content.note ?? note, editorIds: withActor(ctx, editorIds), proposal: null };
    return await update(ctx, change, draft, {
      ...edit,
      basedOn: content.basedOn ?? (await loadRuleset(ctx, kind)).version,
    });
  });
}

export async function discardDraft(ctx: Context, id: string, ifMatch?: string): Promise<void> {
  authorize(ctx, "rules.draft");
  await onDraft(ctx, id, ifMatch, ({ kind }, change, record) => {
    change.write(ctx.db.sql.delete(drafts).where(eq(drafts.id, id)));
    record("ruleset.discarded", { kind, draftId: id });
  });
}

/** Asks everyone else who may publish to approve a draft, with the rollout that it is to have. */
export async function proposeDraft(ctx: Context, id: string, rollout: Rollout, ifMatch?: string): Promise<Draft> {
  authorize(ctx, "rules.draft");
  return await onDraft(ctx, id, ifMatch, async (draft, change, record) => {
    const [{ kind }, editorIds] = [draft, withActor(ctx, draft.editorIds)];
    await requireCurrent(ctx, draft);
    await acceptDocument(ctx, kind, draft.document);
    planReign(ctx, kind, await versionsOf(ctx, kind), rollout);
    record("ruleset.proposed", { kind, draftId: id });
    const approvers = (await peopleWhoMay(ctx, RULESETS[kind].needs ?? "rules.publish")).map(({ id }) => id).filter((
      id,
    ) => !editorIds.includes(id));
    const text = `${ctx.actor.name} asks you to approve a change to ${inSentence(RULESET_NAMES[kind])}`;
    await notify(ctx, change, approvers, { text, path: `/admin/rules/drafts/${id}` });
    return await update(ctx, change, draft, { proposal: rollout, declined: null, editorIds });
  });
}

function proposalFor({ actor }: Context, { proposal, editorIds }: DraftRow): Rollout {
  if (!proposal) throw new Problem("wrong_state", "Nobody has asked for this draft to be approved.");
  // Whoever can make a key could otherwise be their own second person.
  if (actor.kind !== "person") throw new Problem("forbidden", "A person must approve this, not an API key.");
  if (editorIds.includes(actor.id)) {
    throw new Problem("forbidden", "You worked on this draft. Someone else must judge it.");
  }
  return proposal;
}

export async function approveDraft(ctx: Context, id: string, ifMatch?: string): Promise<Ruleset<RulesetKind>> {
  authorize(ctx, "rules.publish");
  return await onDraft(ctx, id, ifMatch, async (draft, change, record) => {
    const { kind, document, note, editorIds } = draft;
    const rollout = proposalFor(ctx, draft);
    await requireCurrent(ctx, draft);
    const ruleset = await publish(ctx, change, record, kind, { document, note, rollout, proposedBy: editorIds.at(-1) });
    change.write(ctx.db.sql.delete(drafts).where(eq(drafts.id, id)));
    const text = `${ctx.actor.name} approved your change to ${inSentence(RULESET_NAMES[kind])}`;
    await notify(ctx, change, editorIds, { text, path: `/admin/rules/${kind}` });
    return ruleset;
  });
}

export async function declineDraft(ctx: Context, id: string, reason: string, ifMatch?: string): Promise<Draft> {
  authorize(ctx, "rules.publish");
  return await onDraft(ctx, id, ifMatch, async (draft, change, record) => {
    proposalFor(ctx, draft);
    record("ruleset.declined", { kind: draft.kind, draftId: id, reason });
    const text = `${ctx.actor.name} sent back your change to ${inSentence(RULESET_NAMES[draft.kind])}`;
    await notify(ctx, change, draft.editorIds, { text, path: `/admin/rules/drafts/${id}` });
    return await update(ctx, change, draft, { proposal: null, declined: `${ctx.actor.name}: ${reason}` });
  });
}

export async function publishDraft(
  ctx: Context,
  id: string,
  rollout: Rollout,
  ifMatch?: string,
): Promise<Ruleset<RulesetKind>> {
  authorize(ctx, "rules.publish");
  return await onDraft(ctx, id, ifMatch, async (draft, change, record) => {
    const { kind, document, note } = draft;
    await refuseIfGuarded(ctx, kind);
    await requireCurrent(ctx, draft);
    change.write(ctx.db.sql.delete(drafts).where(eq(drafts.id, id)));
    return await publish(ctx, change, record, kind, { document, note, rollout });
  });
}
