import { type OnProgress, ReadError, type Reading } from "../domain/evidence/reading.ts";
import type { Box } from "../domain/facts/fact.ts";
import { isBundled, shippedPath } from "../paths.ts";
import { ComputeProcess, type ProcessLimits } from "./compute-process.ts";
import type { ComputeJob, ComputeOutcome, ComputePool } from "./compute-protocol.ts";

export interface PoolSettings extends ProcessLimits {
  /** How many worker processes may run at once. */
  size: number;
  /** How long a worker waits for another job before it is ended. */
  idleMs: number;
  /** The path of the module that each worker runs. */
  entry: string;
}

interface Resting {
  worker: ComputeProcess;
  timer: ReturnType<typeof setTimeout>;
}

function failureOf(outcome: ComputeOutcome): ReadError {
  if (outcome.type === "failure") return new ReadError(outcome.code, outcome.message);
  throw new TypeError(`A worker answered with a ${outcome.type}, which the job did not ask for.`);
}

/** A pool of sandboxed processes, started when there is work and ended when there is none. */
export function createComputePool(settings: Partial<PoolSettings> = {}): ComputePool {
  const {
    size = Math.min(4, Math.max(1, navigator.hardwareConcurrency - 1)),
    timeoutMs = 120_000,
    memoryBytes = 2.5 * 2 ** 30,
    idleMs = 120_000,
    entry = shippedPath(isBundled ? "dist/server/compute.js" : "workers/compute.ts"),
  } = settings;
  if (!Number.isInteger(size) || size < 1) throw new RangeError(`A pool needs at least one worker, not ${size}.`);

  const workers = new Set<ComputeProcess>();
  const resting: Resting[] = [];
  const waiting: (() => void)[] = [];
  let busy = 0;
  let closed = false;

  function assertOpen(): void {
    if (closed) throw new Error("The compute pool is closed.");
  }

  async function dismiss(worker: ComputeProcess): Promise<void> {
    await worker.stop();
    workers.delete(worker);
  }

  /** Prefers the worker used last, whose models are loaded, so that the others run out their idle time. */
  function hire(): ComputeProcess {
    for (let rested = resting.pop(); rested; rested = resting.pop()) {
      clearTimeout(rested.timer);
      if (rested.worker.alive) return rested.worker;
      void dismiss(rested.worker);
    }
    const worker = new ComputeProcess(entry, { timeoutMs, memoryBytes });
    workers.add(worker);
    return worker;
  }

  function release(worker: ComputeProcess): void {
    if (!worker.alive) return void dismiss(worker);
    const timer = setTimeout(() => {
      resting.splice(resting.findIndex((rested) => rested.worker === worker), 1);
      void dismiss(worker);
    }, idleMs);
    resting.push({ worker, timer });
  }

  async function run(job: ComputeJob, onProgress?: OnProgress): Promise<ComputeOutcome> {
    if (busy < size) busy++;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      assertOpen();
      const worker = hire();
      const outcome = await worker.run(job, onProgress).finally(() => release(worker));
      assertOpen();
      return outcome;
    } finally {
      const next = waiting.shift();
      if (next) next();
      else busy--;
    }
  }

  async function bytesFrom(job: ComputeJob): Promise<Uint8Array> {
    const outcome = await run(job);
    if (outcome.type === "bytes") return outcome.bytes;
    throw failureOf(outcome);
  }

  return {
    size,
    async read(file, options, onProgress): Promise<Reading> {
      const started = performance.now();
      const outcome = await run({ type: "read", file, options }, onProgress);
      if (outcome.type === "reading") return outcome.reading;
      const { code, message } = failureOf(outcome);
      const ms = Math.round(performance.now() - started);
      const mediaType = "application/octet-stream";
      return { kind: "unknown", mediaType, text: "", candidates: [], ms, error: { code, message } };
    },
    preview: (request) => bytesFrom({ type: "preview", request }),
    async faces(request): Promise<Box[]> {
      const outcome = await run({ type: "faces", request });
      if (outcome.type === "boxes") return outcome.boxes;
      throw failureOf(outcome);
    },
    table: (file) => bytesFrom({ type: "table", file }),
    async close(): Promise<void> {
      closed = true;
      for (const { timer } of resting.splice(0)) clearTimeout(timer);
      await Promise.all([...workers].map(dismiss));
    },
  };
}
