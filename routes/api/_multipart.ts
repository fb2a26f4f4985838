import { make, type MultipartError, type PartInfo } from "multipasta";
import { Buffer } from "node:buffer";
import type { BlobStore, StagedBlob, StoredBlob } from "../../db/blobs.ts";
import { plainFileName } from "../../domain/evidence/file-name.ts";
import { LIMITS, type UploadLimits } from "../../domain/evidence/limits.ts";
import { formatBytes } from "../../domain/format.ts";
import { Problem } from "../../domain/problems.ts";
import { HEAD_BYTES } from "../../services/evidence/arrival.ts";

export interface ReceivedPart extends StoredBlob {
  field: string;
  filename?: string;
  /** The first bytes, from which the type is told. */
  head: Uint8Array;
  staged: StagedBlob;
}

const malformed = (): Problem =>
  new Problem("bad_request", "The upload was cut off or malformed. Nothing was stored; send it again.");
const tooMuch = (what: string): Problem => new Problem("too_large", `${what} Nothing was stored.`);
const tooBig = (limits: UploadLimits): Problem =>
  tooMuch(`One request may hold ${formatBytes(limits.requestBytes)}. Send the rest afterwards.`);

function refusal(error: MultipartError, limits: UploadLimits): Problem {
  if (error._tag !== "ReachedLimit") return malformed();
  return error.limit === "MaxTotalSize" ? tooBig(limits) : tooMuch("The form has too many parts.");
}

/** Browsers percent-encode the three characters that would break the header (WHATWG HTML, multipart/form-data). */
function sentName({ filename }: PartInfo): string | undefined {
  return filename?.replace(/%(22|0D|0A)/g, (code) => decodeURIComponent(code));
}

/**
 * Streams a multipart body into staged blobs, holding one chunk in memory at a time, and gives them to `use`.
 * Whatever `use` does not keep is removed afterwards.
 */
export async function receiveUpload<T>(
  request: Request,
  blobs: BlobStore,
  use: (parts: ReceivedPart[]) => Promise<T>,
  limits: UploadLimits = LIMITS,
): Promise<T> {
  const contentType = request.headers.get("Content-Type") ?? "";
  if (!/^multipart\/form-data/i.test(contentType) || !request.body) {
    throw new Problem("unsupported_media_type", "Send `multipart/form-data`, with a `message`, `files` or both.");
  }
  if (Number(request.headers.get("Content-Length")) > limits.requestBytes) throw tooBig(limits);

  const parts: ReceivedPart[] = [];
  // The parser calls back synchronously; what it asks for is done, in order, before it gets the next chunk.
  const steps: (() => Promise<void>)[] = [];
  let files = 0;

  function beginPart(info: PartInfo): (chunk: Uint8Array | null) => void {
    const filename = sentName(info);
    let part: ReceivedPart;
    steps.push(async () => {
      if (filename && ++files > limits.filesPerRequest) {
        throw tooMuch(`One request may hold ${limits.filesPerRequest} files.`);
      }
      part = { field: info.name, filename, head: new Uint8Array(), sha256: "", size: 0, staged: await blobs.stage() };
      parts.push(part);
    });
    return (chunk) =>
      steps.push(async () => {
        if (!chunk) return void Object.assign(part, await part.staged.finish());
        part.size += chunk.length;
        if (part.size > limits.fileBytes) {
          throw tooMuch(
            `${plainFileName(filename ?? info.name)} is over the limit of ${formatBytes(limits.fileBytes)} a file.`,
          );
        }
        if (part.head.length < HEAD_BYTES) part.head = Buffer.concat([part.head, chunk.subarray(0, HEAD_BYTES)]);
        await part.staged.write(chunk);
      });
  }

  const parser = make({
    headers: { "content-type": contentType },
    maxParts: limits.filesPerRequest + 20,
    maxTotalSize: limits.requestBytes,
    // Text is staged like a file, since a pasted message can be as long as one.
    isFile: () => true,
    onFile: beginPart,
    onField(): void {},
    onError: (error) => void steps.push(() => Promise.reject(refusal(error, limits))),
    onDone(): void {},
  });

  try {
    const body = request.body.getReader();
    for (let done = false; !done;) {
      try {
        const next = await body.read();
        done = next.done;
        if (next.done) parser.end();
        else parser.write(next.value);
      } catch {
        throw malformed();
      }
      for (const step of steps.splice(0)) await step();
    }
    if (parts.some(({ sha256 }) => !sha256)) throw malformed();
    return await use(parts);
  } finally {
    await Promise.all(parts.map(({ staged }) => staged.discard()));
  }
}
