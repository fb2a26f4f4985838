import { Buffer } from "node:buffer";
import { deserialize, serialize } from "node:v8";

const HEADER_BYTES = 4;

/** Writes one message to a pipe: its length, then its structured clone, so that file bytes travel as they are. */
export async function writeFrame<T>(writer: WritableStreamDefaultWriter<Uint8Array>, message: T): Promise<void> {
  const body = serialize(message);
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32BE(body.length);
  // Both writes are queued before either is awaited, so that two messages never interleave.
  await Promise.all([writer.write(header), writer.write(body)]);
}

/** The messages that `writeFrame` put on a pipe, until it closes. A message cut short is dropped. */
export async function* readFrames<T>(pipe: ReadableStream<Uint8Array>): AsyncGenerator<T, void> {
  let chunks: Uint8Array[] = [];
  let held = 0;
  let bodyBytes: number | undefined;

  function take(count: number): Buffer {
    const all = Buffer.concat(chunks);
    chunks = [Uint8Array.from(all.subarray(count))];
    held -= count;
    return all.subarray(0, count);
  }

  for await (const chunk of pipe) {
    chunks.push(chunk);
    held += chunk.length;
    while (held >= (bodyBytes ?? HEADER_BYTES)) {
      if (bodyBytes === undefined) {
        bodyBytes = take(HEADER_BYTES).readUInt32BE();
      } else {
        yield deserialize(take(bodyBytes));
        bodyBytes = undefined;
      }
    }
  }
}
