import { sha256Hex } from "../wasm/sha256.ts";
import { callServer, refusedWith } from "./server.ts";

export interface Progress {
  id: string;
  offset: number;
}

interface Sending {
  owner: string;
  /** An upload that was begun before, to go on with if the server still has it. */
  resume?: Progress;
  /** Saves how far it has got. It may throw to stop the upload. */
  onProgress(progress: Progress): Promise<void>;
}

/** Small, so that a weak signal still finishes each piece; doubled while pieces go quickly. */
const PIECE = { first: 128 * 1024, most: 4 * 1024 * 1024, quickMs: 1000 };
const TUS = { "Tus-Resumable": "1.0.0" };

const checksumOf = (bytes: Uint8Array): string =>
  `sha256 ${btoa(sha256Hex(bytes).replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16))))}`;

async function begin(length: number, { owner, resume }: Sending): Promise<Progress> {
  if (resume) {
    try {
      // GET, where tus has HEAD: the answer is the same, and a refusal comes with its reason.
      const { headers } = await callServer("GET", `/uploads/${resume.id}`, { owner, headers: TUS });
      return { id: resume.id, offset: Number(headers.get("Upload-Offset")) };
    } catch (error) {
      if (!refusedWith(error, "not_found")) throw error;
    }
  }
  const { headers } = await callServer("POST", "/uploads", {
    owner,
    headers: { ...TUS, "Upload-Length": String(length) },
  });
  return { id: headers.get("Location")?.split("/").at(-1) ?? "", offset: 0 };
}

/** Uploads bytes by tus, from where the server says that it is, and gives the upload's id. It needs only `fetch`. */
export async function upload(bytes: Uint8Array<ArrayBuffer>, sending: Sending): Promise<string> {
  const { id, offset: held } = await begin(bytes.length, sending);
  for (let [offset, size] = [held, PIECE.first]; offset < bytes.length;) {
    await sending.onProgress({ id, offset });
    const [piece, started] = [bytes.subarray(offset, offset + size), performance.now()];
    const { headers } = await callServer("PATCH", `/uploads/${id}`, {
      owner: sending.owner,
      bytes: piece,
      headers: {
        ...TUS,
        "Content-Type": "application/offset+octet-stream",
        "Upload-Offset": String(offset),
        "Upload-Checksum": checksumOf(piece),
      },
    });
    offset = Number(headers.get("Upload-Offset"));
    size = performance.now() - started < PIECE.quickMs
      ? Math.min(PIECE.most, size * 2)
      : Math.max(PIECE.first, size / 2);
  }
  await sending.onProgress({ id, offset: bytes.length });
  return id;
}
