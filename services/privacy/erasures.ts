import { and, desc, eq, lt, sql } from "drizzle-orm";
import { z } from "zod";
import { newId } from "../../db/ids.ts";
import { type ErasureRow, erasures } from "../../db/schema/privacy.ts";
import { jobs } from "../../db/schema/work.ts";
import type { Page, Paging } from "../../domain/parse.ts";
import { tracerOf } from "../../domain/privacy/traces.ts";
import { Erasure, type ErasureSubject, type NewErasure, Traces } from "../../domain/privacy/views.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import { RetryLater } from "../../domain/work/jobs.ts";
import { authorize } from "../access/authorize.ts";
import { Change } from "../change.ts";
import { type ClaimFile, loadFile } from "../claims/claim-file.ts";
import { reachClaim } from "../claims/reach.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { eraseClaim, filesNaming } from "./erase-claim.ts";
import { discardSheets, eraseFromWorkspace } from "./erase-workspace.ts";
import { RETENTION } from "./retention.ts";
import { type Sought, traceOf, tracerOn, widened } from "./trace.ts";

function requestIn({ vault }: Context, { request }: ErasureRow): (NewErasure & { sought: Sought }) | undefined {
  return request ? JSON.parse(vault.decrypt(request)) : undefined;
}

function present(ctx: Context, row: ErasureRow): Erasure {
  const { position: _, tenantId: __, request: ___, ...rest } = row;
  return { ...rest, name: requestIn(ctx, row)?.name ?? null };
}

async function loadErasure({ db, tenant }: Context, id: string): Promise<ErasureRow> {
  const row = await db.sql.select().from(erasures).where(and(eq(erasures.tenantId, tenant.id), eq(erasures.id, id)))
    .get();
  if (!row) throw notFound("erasure");
  return row;
}

export async function showErasure(ctx: Context, id: string): Promise<Erasure> {
  authorize(ctx, "privacy.erase");
  return present(ctx, await loadErasure(ctx, id));
}

export async function listErasures(ctx: Context, paging: Paging): Promise<Page<Erasure>> {
  authorize(ctx, "privacy.erase");
  const before = readCursor(paging, z.number());
  const rows = await ctx.db.sql.select().from(erasures)
    .where(and(eq(erasures.tenantId, ctx.tenant.id), before === undefined ? undefined : lt(erasures.position, before)))
    .orderBy(desc(erasures.position)).limit(paging.limit + 1);
  const { data, nextCursor } = pageOf(rows, paging, (last) => last.position);
  return { data: data.map((row) => present(ctx, row)), nextCursor };
}

/** What erasing a person would touch. It changes nothing. */
export async function previewErasure(ctx: Context, person: ErasureSubject): Promise<Traces> {
  authorize(ctx, "privacy.erase");
  return await traceOf(ctx, await widened(ctx, person));
}

export async function requestErasure(ctx: Context, request: NewErasure): Promise<Erasure> {
  authorize(ctx, "privacy.erase");
  const sought = await widened(ctx, request, request.except);
  const id = await commit(ctx, async (change) => {
    const [id, reason] = [newId("ers"), tracerOf([request]).erase(request.reason)];
    const row = {
      id,
      tenantId: ctx.tenant.id,
      request: ctx.vault.encrypt(JSON.stringify({ ...request, sought })),
      reason,
      createdAt: change.at,
    };
    change.write(ctx.db.sql.insert(erasures).values({ ...row, state: "queued", askedBy: ctx.actor.name }));
    (await change.workspace())("erasure.changed", { erasureId: id, state: "queued" });
    change.enqueue("erasure.run", id);
    return id;
  });
  return await showErasure(ctx, id);
}

async function move(
  ctx: Context,
  change: Change,
  id: string,
  edit: Partial<ErasureRow> & Pick<ErasureRow, "state">,
): Promise<void> {
  (await change.workspace())("erasure.changed", { erasureId: id, state: edit.state });
  change.write(ctx.db.sql.update(erasures).set({ waitsFor: null, ...edit }).where(eq(erasures.id, id)));
}

export async function cancelErasure(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "privacy.erase");
  await commit(ctx, async (change) => {
    await move(ctx, change, id, { state: "cancelled", request: null });
    if ((await loadErasure(ctx, id)).state !== "waiting") {
      throw new Problem("wrong_state", "Only an erasure that waits can be cancelled.");
    }
  });
}

/** When a hold is lifted, each erasure that waits looks again. */
export async function wakeErasures({ db, tenant }: Context, change: Change): Promise<void> {
  const waiting = await db.sql.select({ id: erasures.id }).from(erasures).where(
    and(eq(erasures.tenantId, tenant.id), eq(erasures.state, "waiting")),
  );
  for (const { id } of waiting) change.enqueue("erasure.run", id);
}

/** The job that erases a person, a claim at a time. What is done is no longer found, so after a crash it goes on from there. */
export async function runErasure(ctx: Context, id: string): Promise<void> {
  const request = requestIn(ctx, await loadErasure(ctx, id));
  if (!request) return;
  await ctx.accessLog.flush();
  const traces = await traceOf(ctx, request.sought);
  const goes = ({ id, sure }: { id: string; sure: boolean }): boolean =>
    (sure || request.include.includes(id)) && !request.except.includes(id);
  const [found, policyIds] = [traces.claims.filter(goes), traces.policies.filter(goes).map((one) => one.id)];
  const spared = [...traces.claims, ...traces.policies].filter((one) => !goes(one)).map((one) => one.id);
  const holds = found.filter(({ hold }) => hold !== null).map(({ number, hold }) =>
    `${number} is on legal hold: ${hold}`
  );
  if (holds.length > 0) {
    return await commit(ctx, (change) => move(ctx, change, id, { state: "waiting", waitsFor: holds.join(" · ") }));
  }

  await discardSheets(ctx, tracerOf([request]));
  // The policies go first, or a claim would take the name from its policy again.
  await commit(ctx, (change) => eraseFromWorkspace(ctx, change, request, policyIds, spared));
  for (const { id: claimId, number, theirs: whole, sure } of found) {
    const tracer = tracerOn(request.sought, sure);
    const load = async (): Promise<ClaimFile> => loadFile(ctx, await reachClaim(ctx, claimId, "claim.hold"));
    const seen = await load();
    if (seen.evidence.some(({ state }) => state === "pending")) {
      throw new RetryLater("Files of a claim are still being read.", 2000);
    }
    const doomed = whole ? seen.evidence.map((row) => row.id) : await filesNaming(ctx, seen, tracer);
    await commit(ctx, async (change) => {
      const file = await load();
      if (file.claim.version !== seen.claim.version || file.claim.legalHold) {
        throw new RetryLater("A claim changed while it was being erased.", 500);
      }
      await eraseClaim(ctx, change, file, { tracer, whole, doomed, why: "request" });
      const tally = {
        claims: sql`json_insert(${erasures.claims}, '$[#]', ${number})`,
        files: sql`${erasures.files} + ${doomed.length}`,
      };
      change.write(ctx.db.sql.update(erasures).set(tally).where(eq(erasures.id, id)));
    });
  }
  await commit(ctx, (change) => {
    change.write(
      ctx.db.sql.update(erasures).set({ request: null, state: "queued", waitsFor: null }).where(eq(erasures.id, id)),
    );
    return Promise.resolve(change.enqueue("erasure.finish", id));
  });
}

/** The job that comes after the files are shredded. It rewrites the database, in whose free pages the old rows still lie. */
export async function finishErasure(ctx: Context, id: string): Promise<void> {
  if (
    await ctx.db.sql.select().from(jobs).where(and(eq(jobs.tenantId, ctx.tenant.id), eq(jobs.kind, "evidence.shred")))
      .get()
  ) {
    throw new RetryLater("Files are still being removed.", 500);
  }
  if (!await ctx.db.compact()) throw new RetryLater("Another process is reading the database.", 2000);
  if (id !== RETENTION) await commit(ctx, (change) => move(ctx, change, id, { state: "done" }));
}
