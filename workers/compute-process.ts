import type { OnProgress } from "../domain/evidence/reading.ts";
import { type ComputeJob, type ComputeOutcome, type ComputeReply, OUT_OF_MEMORY_EXIT } from "./compute-protocol.ts";
import { sandboxedCommand } from "./compute-sandbox.ts";
import { readFrames, writeFrame } from "./frames.ts";

export interface ProcessLimits {
  /** How long a job may go without finishing or reporting progress. */
  timeoutMs: number;
  /** The most resident memory that one worker may hold. */
  memoryBytes: number;
}

const ADVICE = "Try a smaller or freshly saved copy of the file, or enter its details by hand.";

/** One child process, which takes one job at a time. */
export class ComputeProcess {
  readonly #limits: ProcessLimits;
  readonly #child: Deno.ChildProcess;
  readonly #jobs: WritableStreamDefaultWriter<Uint8Array>;
  readonly #replies: AsyncGenerator<ComputeReply, void>;
  #alive = true;

  constructor(entry: string, limits: ProcessLimits) {
    this.#limits = limits;
    this.#child = sandboxedCommand(entry, limits.memoryBytes).spawn();
    this.#jobs = this.#child.stdin.getWriter();
    this.#replies = readFrames<ComputeReply>(this.#child.stdout);
    void this.#child.status.then(() => this.#alive = false);
  }

  /** False once it has ended or been told to. */
  get alive(): boolean {
    return this.#alive;
  }

  /** Runs a job. A hang or a crash ends the process and gives a failure; it does not throw. */
  async run(job: ComputeJob, onProgress?: OnProgress): Promise<ComputeOutcome> {
    let timedOut = false;
    const startClock = (): ReturnType<typeof setTimeout> =>
      setTimeout(() => {
        timedOut = true;
        this.#kill();
      }, this.#limits.timeoutMs);

    let clock = startClock();
    try {
      // A write fails only when the child has gone, which the end of its replies reports below.
      writeFrame(this.#jobs, job).catch(() => this.#kill());
      for (let reply = await this.#nextReply(); reply; reply = await this.#nextReply()) {
        if (reply.type === "done") {
          if (reply.spent) await this.stop();
          return reply.outcome;
        }
        clearTimeout(clock);
        clock = startClock();
        if (reply.type === "progress") onProgress?.(reply.done, reply.total);
      }
    } catch (error) {
      await this.stop();
      throw error;
    } finally {
      clearTimeout(clock);
    }
    await this.stop();
    return this.#failure(timedOut, (await this.#child.status).code);
  }

  /** Ends the process and releases its pipes. */
  async stop(): Promise<void> {
    this.#kill();
    await this.#child.status;
    await Promise.allSettled([this.#jobs.close(), this.#replies.return()]);
  }

  async #nextReply(): Promise<ComputeReply | undefined> {
    const next = await this.#replies.next().catch(() => undefined);
    return next?.value ?? undefined;
  }

  #kill(): void {
    if (!this.#alive) return;
    this.#alive = false;
    try {
      this.#child.kill("SIGKILL");
    } catch {
      // It ended by itself a moment ago.
    }
  }

  #failure(timedOut: boolean, exitCode: number): ComputeOutcome {
    if (timedOut) {
      const seconds = Math.ceil(this.#limits.timeoutMs / 1000);
      return { type: "failure", code: "reader_timeout", message: `Reading stalled for ${seconds} seconds. ${ADVICE}` };
    }
    const cause = exitCode === OUT_OF_MEMORY_EXIT
      ? `Reading needed more than ${Math.round(this.#limits.memoryBytes / 2 ** 20)} MB of memory.`
      : "The reader stopped unexpectedly on this file.";
    return { type: "failure", code: "reader_crashed", message: `${cause} ${ADVICE}` };
  }
}
