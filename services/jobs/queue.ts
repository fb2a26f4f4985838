import { and, eq, gt, inArray, isNotNull, isNull, lte, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { type JobRow, jobs } from "../../db/schema/work.ts";
import { keysOf } from "../../domain/keys.ts";
import { type Page, Paging } from "../../domain/parse.ts";
import { notFound } from "../../domain/problems.ts";
import { backoffMs, JOBS, type JobView, type Lane, mostAttempts, type RetryLater } from "../../domain/work/jobs.ts";
import { authorize } from "../access/authorize.ts";
import { commit } from "../commit.ts";
import type { Context, Platform } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";
import { JOBS_TOPIC } from "../pulse.ts";

/** Short, and renewed while the job runs, so that work cut off by a crash is taken up again within seconds. */
export const LEASE_MS = 10_000;

export const JobQuery = Paging.extend({ state: z.enum(["waiting", "dead"]).optional() });
export type JobQuery = z.infer<typeof JobQuery>;

const after = ({ now }: Platform, ms: number): string => new Date(now().getTime() + ms).toISOString();
const stillHeld = ({ id, attempts }: JobRow): SQL | undefined => and(eq(jobs.id, id), eq(jobs.attempts, attempts));

/** Leases the next due job of a lane. Two runners never get the same one. */
export async function leaseJob(platform: Platform, lane: Lane): Promise<JobRow | undefined> {
  const { db } = platform;
  const due = and(
    inArray(jobs.kind, keysOf(JOBS).filter((kind) => JOBS[kind].lane === lane)),
    lte(jobs.availableAt, after(platform, 0)),
  );
  for (;;) {
    const next = await db.sql.select().from(jobs).where(due).orderBy(jobs.priority, jobs.availableAt).limit(1).get();
    if (!next) return undefined;
    const lease = { attempts: next.attempts + 1, availableAt: after(platform, LEASE_MS) };
    const [leased] = await db.writeOne(db.sql.update(jobs).set(lease).where(and(stillHeld(next), due)).returning());
    if (leased) return leased;
  }
}

function updateHeld({ db }: Platform, job: JobRow, edit: Partial<JobRow>): Promise<void> {
  return db.write([db.sql.update(jobs).set(edit).where(stillHeld(job))]);
}

export function renewLease(platform: Platform, job: JobRow): Promise<void> {
  return updateHeld(platform, job, { availableAt: after(platform, LEASE_MS) });
}

export function finishJob({ db }: Platform, job: JobRow): Promise<void> {
  return db.write([db.sql.delete(jobs).where(eq(jobs.id, job.id))]);
}

/** Hands back a job that a shutdown interrupted. The attempt is not counted. */
export function releaseJob(platform: Platform, job: JobRow): Promise<void> {
  return updateHeld(platform, job, { attempts: job.attempts - 1, availableAt: after(platform, 0) });
}

/** Puts off a job that was told to wait, and the others of its kind, which would be told the same. No attempt is used. */
export function postponeJob(platform: Platform, job: JobRow, { waitMs, message }: RetryLater): Promise<void> {
  const { db } = platform;
  const availableAt = after(platform, waitMs);
  return db.write([
    db.sql.update(jobs).set({ attempts: job.attempts - 1, availableAt, lastError: message }).where(stillHeld(job)),
    db.sql.update(jobs).set({ availableAt }).where(and(eq(jobs.kind, job.kind), lte(jobs.availableAt, availableAt))),
  ]);
}

/** Puts a failed job back with a delay, or after its last attempt moves it to the dead-letter list. */
export function failJob(platform: Platform, job: JobRow, lastError: string): Promise<void> {
  const availableAt = job.attempts >= mostAttempts(job.kind) ? null : after(platform, backoffMs(job.attempts));
  return updateHeld(platform, job, { availableAt, lastError });
}

export async function listJobs(ctx: Context, query: JobQuery): Promise<Page<JobView>> {
  authorize(ctx, "workspace.manage");
  const position = sql<number>`rowid`;
  const rows = await ctx.db.sql.select({ job: jobs, position }).from(jobs)
    .where(and(
      eq(jobs.tenantId, ctx.tenant.id),
      gt(position, readCursor(query, z.number()) ?? 0),
      query.state && (query.state === "dead" ? isNull : isNotNull)(jobs.availableAt),
    )).orderBy(position).limit(query.limit + 1);
  const { data, nextCursor } = pageOf(rows, query, (last) => last.position);
  return {
    nextCursor,
    data: data.map(({ job: { id, kind, availableAt, attempts, lastError, createdAt } }) => {
      return { id, title: JOBS[kind].title, dead: availableAt === null, attempts, lastError, createdAt };
    }),
  };
}

export async function retryJob(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "workspace.manage");
  await commit(ctx, async (change) => {
    const record = await change.workspace();
    const dead = and(eq(jobs.tenantId, ctx.tenant.id), eq(jobs.id, id), isNull(jobs.availableAt));
    const job = await ctx.db.sql.select().from(jobs).where(dead).get();
    if (!job) throw notFound("failed job");
    change.write(ctx.db.sql.update(jobs).set({ attempts: 0, availableAt: change.at }).where(dead));
    change.topics.add(JOBS_TOPIC);
    record("job.retried", { jobId: id, title: JOBS[job.kind].title });
  });
}
