import { z } from "zod";

/** Jobs that hold a reader, or wait on an outside service, have lanes of their own, so quick ones never wait for them. */
export type Lane = "compute" | "llm" | "outside" | "messages" | "events" | "bulk" | "quick";

/** Every kind of background work. Within a lane, the lowest priority goes first. */
export const JOBS = {
  "evidence.read": { title: "Read a file", lane: "compute", priority: 1 },
  "evidence.preview": { title: "Make previews", lane: "compute", priority: 2 },
  "evidence.llm": { title: "Have a language model read a file", lane: "llm", priority: 1 },
  "plate.lookup": { title: "Look up a plate", lane: "outside", priority: 1 },
  "seal.timestamp": { title: "Time-stamp a seal", lane: "outside", priority: 2 },
  "claim.geocode": { title: "Find a place of loss", lane: "outside", priority: 1 },
  "evidence.purge": { title: "Remove a deleted file's bytes", lane: "quick", priority: 3 },
  "claim.crosscheck": { title: "Look for duplicates", lane: "quick", priority: 1 },
  "claim.reassess": { title: "Assess a claim again", lane: "quick", priority: 2 },
  "policy.rematch": { title: "Match claims to a policy", lane: "quick", priority: 1 },
  "workspace.reassess": { title: "Apply new rules to open claims", lane: "quick", priority: 3 },
  "pass.expire": { title: "Record the end of temporary access", lane: "quick", priority: 2 },
  "consent.remind": { title: "Give notice that a consent ends", lane: "quick", priority: 2 },
  "consent.expire": { title: "End a consent", lane: "quick", priority: 1 },
  "erasure.run": { title: "Erase a person", lane: "bulk", priority: 1 },
  "evidence.shred": { title: "Remove an erased file's bytes", lane: "quick", priority: 3 },
  "erasure.finish": { title: "Rewrite the database after an erasure", lane: "bulk", priority: 3 },
  "message.send": { title: "Send a message", lane: "messages", priority: 1, attempts: 14 },
  "event.send": { title: "Tell another system of an event", lane: "events", priority: 1, attempts: 14 },
  "message.file": { title: "File a text message", lane: "outside", priority: 1 },
  "import.survey": { title: "Read a sheet", lane: "bulk", priority: 1 },
  "import.run": { title: "Import a sheet", lane: "bulk", priority: 2 },
} as const satisfies Record<string, { title: string; lane: Lane; priority: number; attempts?: number }>;
export type JobKind = keyof typeof JOBS;

export function mostAttempts(kind: JobKind): number {
  const job = JOBS[kind];
  return "attempts" in job ? job.attempts : 6;
}

/** How long to wait after a failed attempt: 1 s, 4 s, 16 s and so on, up to 12 hours. */
export function backoffMs(attempts: number): number {
  return Math.min(1000 * 4 ** (attempts - 1), 12 * 3_600_000);
}

/** Thrown by a job whose outside service is failing. It costs an attempt, but is no fault of ours to report. */
export class OutsideFailure extends Error {}

/** Thrown by a job that an outside service has told to wait. */
export class RetryLater extends Error {
  constructor(message: string, readonly waitMs: number) {
    super(message);
  }
}

export const JobView = z.object({
  id: z.string(),
  title: z.string(),
  dead: z.boolean().describe("It was given up on, and waits for someone to retry it."),
  attempts: z.number(),
  lastError: z.string().nullable(),
  createdAt: z.string(),
}).meta({ id: "Job" });
export type JobView = z.infer<typeof JobView>;
