import { streamSSE } from "hono/streaming";
import { z } from "zod";
import type { Exchange } from "../_env.ts";
import { asProblem } from "../_problem.ts";

/** Browsers reconnect by themselves, and a reconnection checks the session again. */
const STREAM_MS = 60_000;

export const A_STREAM = {
  200: { description: "An event stream", content: { "text/event-stream": { schema: z.string() } } },
};

/** Sends what a watcher yields as server-sent events, and a refusal as a `problem` event. */
export function streamEvents(
  c: Exchange,
  event: string,
  watch: (signal: AbortSignal) => AsyncIterable<unknown>,
): Response {
  return streamSSE(c, async (stream) => {
    const closed = new AbortController();
    stream.onAbort(() => closed.abort());
    const timer = setTimeout(() => closed.abort(), STREAM_MS);
    try {
      for await (const data of watch(AbortSignal.any([closed.signal, c.var.host.stopping]))) {
        await stream.writeSSE({ event, data: JSON.stringify(data), retry: 1000 });
      }
    } catch (error) {
      await stream.writeSSE({ event: "problem", data: JSON.stringify(asProblem(c, error)) });
    } finally {
      clearTimeout(timer);
    }
  });
}
