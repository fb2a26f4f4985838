import { deserialize, serialize } from "node:v8";
import { isMainThread, type MessagePort, parentPort, Worker } from "node:worker_threads";
import { type OnProgress, ReadError, type Reading, type ReadOptions } from "../domain/evidence/reading.ts";
import type { Box } from "../domain/facts/fact.ts";
import type { SourceFile } from "../readers/engines.ts";
import {
  type ComputeJob,
  type ComputeOutcome,
  type ComputeReply,
  OUT_OF_MEMORY_EXIT,
  type PageOf,
  type PreviewRequest,
} from "./compute-protocol.ts";
import { readFrames, writeFrame } from "./frames.ts";

export interface ComputeHandlers {
  read(file: SourceFile, options: ReadOptions, onProgress: OnProgress): Promise<Reading>;
  preview(request: PreviewRequest): Promise<Uint8Array>;
  faces(request: PageOf): Promise<Box[]>;
  table(file: SourceFile): Promise<Uint8Array>;
}

/** `onActivity` renews the time limit without reporting progress. */
export type LoadHandlers = (onActivity: () => void) => Promise<ComputeHandlers>;

const MEMORY_POLL_MS = 50;
/** WebAssembly memory never shrinks, so a worker this full would leave the next file too little. */
const SPENT_SHARE = 0.6;

// Deno visits each byte of a typed array that passes between threads, at 50 bytes of memory each, but not of a buffer.
const pack = (message: ComputeJob | ComputeReply): ArrayBuffer => new Uint8Array(serialize(message)).buffer;
const unpack = <T>(packed: ArrayBuffer): T => deserialize(new Uint8Array(packed));

/** Relays jobs and replies. It does no reading, so it sees the pipe close or memory run out even if a reader spins. */
async function supervise(entry: string, memoryBytes: number): Promise<void> {
  const output = Deno.stdout.writable.getWriter();
  const reader = new Worker(new URL(entry));
  reader.on("message", (packed: ArrayBuffer) => {
    const reply = unpack<ComputeReply>(packed);
    if (reply.type === "done") reply.spent ||= Deno.memoryUsage().rss > memoryBytes * SPENT_SHARE;
    writeFrame(output, reply).catch(() => Deno.exit(0));
  });
  reader.on("error", (error) => {
    console.error(error);
    Deno.exit(1);
  });
  reader.on("exit", () => Deno.exit(1));
  setInterval(() => Deno.memoryUsage().rss > memoryBytes && Deno.exit(OUT_OF_MEMORY_EXIT), MEMORY_POLL_MS);

  for await (const job of readFrames<ComputeJob>(Deno.stdin.readable)) reader.postMessage(pack(job));
  // The system closes the pipe however the parent ended, kill -9 included.
  Deno.exit(0);
}

async function perform(job: ComputeJob, handlers: ComputeHandlers, onProgress: OnProgress): Promise<ComputeOutcome> {
  try {
    if (job.type === "faces") return { type: "boxes", boxes: await handlers.faces(job.request) };
    return job.type === "read"
      ? { type: "reading", reading: await handlers.read(job.file, job.options, onProgress) }
      : {
        type: "bytes",
        bytes: await (job.type === "table" ? handlers.table(job.file) : handlers.preview(job.request)),
      };
  } catch (error) {
    if (error instanceof ReadError) return { type: "failure", code: error.code, message: error.message };
    throw error;
  }
}

/** A decoder that failed to start, or gave up on a damaged file, may have left its WebAssembly heap in a bad state. */
function spoilsWorker(outcome: ComputeOutcome): boolean {
  if (outcome.type === "bytes" || outcome.type === "boxes") return false;
  const code = (outcome.type === "reading" ? outcome.reading.error : outcome)?.code;
  return code === "damaged_file" || code === "reader_crashed";
}

function work(port: MessagePort, loadHandlers: LoadHandlers): void {
  // Standard output carries the replies, and some decoders print their complaints to it.
  console.log = console.info = console.debug = console.error;
  const reply = (message: ComputeReply): void => port.postMessage(pack(message));
  const handlers = loadHandlers(() => reply({ type: "active" }));
  port.on("message", async (packed: ArrayBuffer) => {
    const job = unpack<ComputeJob>(packed);
    const outcome = await perform(job, await handlers, (done, total) => reply({ type: "progress", done, total }));
    // A sheet can leave a heap of hundreds of megabytes, which the import that follows has better use for.
    reply({ type: "done", outcome, spent: spoilsWorker(outcome) || job.type === "table" });
  });
}

/** Makes the module at the URL `entry` a worker process of the pool. That module runs twice, once on each thread. */
export function serveCompute(entry: string, loadHandlers: LoadHandlers): void {
  if (isMainThread) void supervise(entry, Number(Deno.args[0]));
  else if (parentPort) work(parentPort, loadHandlers);
}
