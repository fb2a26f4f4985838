import { setImmediate } from "node:timers/promises";
import type { JobRow } from "../db/schema/work.ts";
import { rootCause } from "../domain/faults.ts";
import { withoutSecrets } from "../domain/privacy/mask.ts";
import { type Lane, mostAttempts, OutsideFailure, RetryLater } from "../domain/work/jobs.ts";
import { findTenant } from "../services/access/actors.ts";
import { revokeUnused } from "../services/access/remedies.ts";
import { watchRoles, whereChanged } from "../services/access/tripwire.ts";
import { dropExpiredUploads } from "../services/capture/uploads.ts";
import { asSystem, type Platform } from "../services/context.ts";
import { forgetOldRequests } from "../services/idempotency.ts";
import { dropAbandonedImports } from "../services/imports/imports.ts";
import { HANDLERS } from "../services/jobs/handlers.ts";
import { failJob, finishJob, LEASE_MS, leaseJob, postponeJob, releaseJob, renewLease } from "../services/jobs/queue.ts";
import { checkpointAll } from "../services/ledger/checkpoints.ts";
import { forgetOldAnswers } from "../services/llm/ask.ts";
import { forgetOldEvents } from "../services/messaging/deliver.ts";
import { keepRegulations } from "../services/privacy/retention.ts";
import { JOBS_TOPIC } from "../services/pulse.ts";
import { purgeFeedback } from "../services/quality/feedback.ts";

const POLL_MS = 1000;
const CHECKPOINT_EVERY_MS = 5 * 60_000;
const HOUR_MS = 3_600_000;

async function perform(platform: Platform, job: JobRow, stopping: AbortSignal): Promise<void> {
  const tenant = await findTenant(platform, { id: job.tenantId });
  if (!tenant) throw new Error("The job's workspace is gone.");
  const [ctx, handler] = [asSystem(platform, tenant), HANDLERS[job.kind]];
  const renew = (): void =>
    void renewLease(platform, job).catch((error) => platform.report("A lease was not renewed", error));
  const heartbeat = setInterval(renew, LEASE_MS / 3);
  try {
    // Its earlier attempts all ended with the process. Trying again could take this one down too.
    if (job.attempts > mostAttempts(job.kind)) throw new Error("The server stopped each time that it ran this job.");
    await handler.run(ctx, job.subject, stopping).finally(() => clearInterval(heartbeat));
    await finishJob(platform, job);
    platform.metrics.job({ kind: job.kind, outcome: "done" });
  } catch (error) {
    clearInterval(heartbeat);
    if (stopping.aborted) return await releaseJob(platform, job);
    // A service that says "later" for a whole day is failing, and from then on it costs attempts.
    const patient = platform.now().getTime() - Date.parse(job.createdAt) < 24 * HOUR_MS;
    if (error instanceof RetryLater && patient) return await postponeJob(platform, job, error);
    platform.metrics.job({ kind: job.kind, outcome: "failed" });
    if (!(error instanceof OutsideFailure)) platform.report(`The job ${job.kind} failed`, error);
    if (job.attempts >= mostAttempts(job.kind)) {
      await handler.giveUp?.(ctx, job.subject).catch((error) => platform.report("Giving up failed too", error));
      // What it was working on now says that it failed, and is tried again from there.
      if (error instanceof OutsideFailure && handler.giveUp) return await finishJob(platform, job);
    }
    await failJob(platform, job, withoutSecrets(rootCause(error).message).slice(0, 500));
  }
}

async function work(platform: Platform, lane: Lane, stopping: AbortSignal): Promise<void> {
  while (!stopping.aborted) {
    try {
      const job = await leaseJob(platform, lane);
      if (job) await perform(platform, job, stopping);
      // The local database answers without yielding, so a long run of jobs would otherwise starve requests.
      await (job ? setImmediate() : platform.pulse.wait(JOBS_TOPIC, POLL_MS, stopping));
    } catch (error) {
      platform.report("The job runner could not reach the database", error);
      await platform.pulse.wait("never", POLL_MS, stopping);
    }
  }
}

async function tidy(platform: Platform, stopping: AbortSignal): Promise<void> {
  while (!stopping.aborted) {
    const dayAgo = new Date(platform.now().getTime() - 24 * HOUR_MS);
    await Promise.all([forgetOldRequests(platform), dropExpiredUploads(platform), platform.blobs.sweep(dayAgo)])
      .then(() =>
        Promise.all([
          purgeFeedback(platform),
          forgetOldAnswers(platform),
          forgetOldEvents(platform),
          dropAbandonedImports(platform),
          whereChanged(platform, "regulations", null, keepRegulations),
          whereChanged(platform, "access", null, revokeUnused),
        ])
      )
      .catch((error) => platform.report("Tidying failed", error));
    await platform.pulse.wait("never", HOUR_MS, stopping);
  }
}

async function signLedgers(platform: Platform, stopping: AbortSignal): Promise<void> {
  while (!stopping.aborted) {
    await checkpointAll(platform, stopping).catch((error) => platform.report("The ledger was not signed", error));
    await platform.pulse.wait("never", CHECKPOINT_EVERY_MS, stopping);
  }
}

async function watchDenials(platform: Platform, stopping: AbortSignal): Promise<void> {
  while (!stopping.aborted) {
    await whereChanged(platform, "roles", 168, watchRoles).catch((error) =>
      platform.report("Denials were not checked", error)
    );
    await platform.pulse.wait("never", 60_000, stopping);
  }
}

/** Runs jobs until `stopping` aborts, then resolves once each one under way has finished or been handed back. */
export async function runJobs(platform: Platform, stopping: AbortSignal): Promise<void> {
  const lanes: Lane[] = [
    "quick",
    "outside",
    "llm",
    "llm",
    "messages",
    "events",
    "events",
    "bulk",
    ...Array<Lane>(platform.compute.size).fill("compute"),
  ];
  await Promise.all([
    ...lanes.map((lane) => work(platform, lane, stopping)),
    tidy(platform, stopping),
    signLedgers(platform, stopping),
    watchDenials(platform, stopping),
  ]);
}
